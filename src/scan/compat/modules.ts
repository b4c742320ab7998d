// Finds the file behind an import, without a bundler.

import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

const ENDINGS = [
  '',
  '.ts',
  '.tsx',
  '.js',
  '.jsx',
  '.mjs',
  '/index.ts',
  '/index.tsx',
  '/index.js',
  '/index.jsx',
]

/** A bundler's aliases are out of sight, so these are the customary ones: `@/`, `~/`, and a path from the root. */
export function findModule(specifier: string, importer: string, root: string): string | undefined {
  const bare = specifier.replace(/^[@~]?\//, '')
  const bases = specifier.startsWith('.')
    ? [path.resolve(path.dirname(importer), specifier)]
    : [path.join(root, 'src', bare), path.join(root, bare)]
  return bases
    .flatMap((base) => [...ENDINGS.map((ending) => base + ending), base.replace(/\.js(x?)$/, '.ts$1')])
    .find((found) => /\.[cm]?[jt]sx?$/.test(found) && fs.existsSync(found) && fs.statSync(found).isFile())
}

/** Whether this is someone else's package, and neither an alias nor a linked package of the app's own workspace. */
export function isPackage(specifier: string, importer: string): boolean {
  const name = /^(@[\w.-]+\/)?\w[\w.-]*/.exec(specifier)?.[0]
  const folders = name === undefined ? [] : (createRequire(importer).resolve.paths(name) ?? [])
  const found = folders.map((folder) => path.join(folder, name!)).find((folder) => fs.existsSync(folder))
  return found !== undefined && fs.realpathSync(found).split(path.sep).includes('node_modules')
}
