// Gives `fluent-inline/server` Node's modules without importing them. An edge host's bundler fails on such an import,
// and a bundler for Node needs no export condition and no `require` for a module that has none.
import { failHosting } from './errors.ts'

export const nodeModule = ((name: string) => {
  if (!globalThis.process?.getBuiltinModule) {
    failHosting('needs-node', {
      message: 'createMiddleware() reads a build folder, which needs Node 20.19 or later.',
      fix: 'On an edge host, use createHandler().',
    })
  }
  return process.getBuiltinModule(`node:${name}`)
}) as typeof process.getBuiltinModule
