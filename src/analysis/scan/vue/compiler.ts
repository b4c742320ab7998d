// Chooses the @vue/compiler-sfc that parses an app's components. The app's own copy reads them exactly as the app's
// build does, and the bundler's Vue plugin has loaded it already.

import { createRequire } from 'node:module'
import path from 'node:path'
import { vueCompiler } from '../../../core/lazy.ts'

type VueCompiler = ReturnType<typeof vueCompiler>

const compilersByRoot = new Map<string, VueCompiler>()

/** Falls back to this package's own copy if the app has none that the scanner can use. */
export function vueCompilerOf(root: string): VueCompiler {
  if (!compilersByRoot.has(root)) compilersByRoot.set(root, loadFromApp(root) ?? vueCompiler())
  return compilersByRoot.get(root)!
}

function loadFromApp(root: string): VueCompiler | undefined {
  try {
    // The compiler is a dependency of Vue, so under pnpm it can only be resolved from there.
    const require = createRequire(
      createRequire(path.resolve(root, 'package.json')).resolve('vue/package.json'),
    )
    const { version } = require('@vue/compiler-sfc/package.json') as { version: string }
    const [major, minor = 0] = version.split('.').map(Number)
    // The template's syntax tree has had its present shape since 3.4.
    return major === 3 && minor >= 4 ? (require('@vue/compiler-sfc') as VueCompiler) : undefined
  } catch {
    return undefined
  }
}
