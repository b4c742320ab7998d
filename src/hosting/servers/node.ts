// Node's modules without an import, which an edge host's bundler would fail on even if it were dynamic.

interface NodeModules {
  fs: typeof import('node:fs')
  path: typeof import('node:path')
  stream: typeof import('node:stream')
}

export function node(): NodeModules {
  if (!globalThis.process?.getBuiltinModule) {
    throw new Error('Reading a build folder needs Node 20.19 or later. On an edge host, use createHandler().')
  }
  return {
    fs: process.getBuiltinModule('node:fs'),
    path: process.getBuiltinModule('node:path'),
    stream: process.getBuiltinModule('node:stream'),
  }
}
