// Refuses a plugin that cannot work where it is listed. Left alone, it would do nothing or crash in the bundler.

import type { Compiler } from 'webpack'
import { failSetup } from '../../core/diagnostics/diagnostic.ts'

function failUncalled(): never {
  return failSetup(
    'The plugin is listed without being called.',
    'Write plugins: [fluent()], with the parentheses.',
  )
}

/** Vite, Rollup and Rolldown take an uncalled function for a plugin, and run the hooks that it has. */
export function refuseAsPlugin(factory: object): void {
  Object.assign(factory, { config: failUncalled, options: failUncalled })
}

/** webpack and Rspack call an uncalled function themselves, with the compiler in place of the options. */
export function refuseCompiler(options: object): void {
  if ('hooks' in Object(options) && 'webpack' in options) failUncalled()
}

export function failTooOld(tool: string, lowest: string, more = ''): never {
  return failSetup(`fluent-inline needs ${tool} ${lowest} or later.`, `Update ${tool}.${more}`)
}

/** The peer ranges admit any version, since npm holds them against a copy that only another package uses. */
const LOWEST = { esbuild: '0.21', Rolldown: '1', Rollup: '3', Rsbuild: '2', Rspack: '1.2', webpack: '5.61' }

/** A release that does not tell its version is older than any that we support. */
export function requireVersion(tool: keyof typeof LOWEST, version = '0'): void {
  const [major, minor] = version.split('.').map(Number) as [number, number]
  const [lowestMajor, lowestMinor = 0] = LOWEST[tool].split('.').map(Number) as [number, number?]
  const isPrerelease = version.startsWith(`${lowestMajor}.${lowestMinor}.0-`)
  if ((major - lowestMajor || minor - lowestMinor) < 0 || isPrerelease) failTooOld(tool, LOWEST[tool])
}

export function requireCompiler(compiler: Compiler & { rspack?: { rspackVersion: string } }): void {
  if (compiler.rspack) requireVersion('Rspack', compiler.rspack.rspackVersion)
  else requireVersion('webpack', compiler.webpack?.version)
}
