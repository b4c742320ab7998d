// Chooses the @vue/compiler-sfc that parses an app's components. The app's own copy reads them exactly as the app's
// build does, and the bundler's Vue plugin has loaded it already.

import { createRequire } from 'node:module'
import path from 'node:path'
import { tryReading } from '../../../core/file-system.ts'
import { vueCompiler } from '../../../core/lazy.ts'
import { cached } from '../../../core/objects.ts'

type VueCompiler = ReturnType<typeof vueCompiler>

/** Falls back to this package's own copy if the app has none that the scanner can use. */
export const vueCompilerOf = cached((root: string): VueCompiler => loadFromApp(root) ?? vueCompiler())

function loadFromApp(root: string): VueCompiler | undefined {
  return tryReading(() => {
    // The compiler is a dependency of Vue, so under pnpm it can only be resolved from there.
    const require = createRequire(
      createRequire(path.resolve(root, 'package.json')).resolve('vue/package.json'),
    )
    const { version } = require('@vue/compiler-sfc/package.json') as { version: string }
    const [major, minor = 0] = version.split('.').map(Number)
    // The template's syntax tree has had its present shape since 3.4.
    return major === 3 && minor >= 4 ? (require('@vue/compiler-sfc') as VueCompiler) : undefined
  })
}
