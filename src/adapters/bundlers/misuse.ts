// Refuses a plugin that cannot work where it is listed. Left alone, it would do nothing or crash in the bundler.

import { fail } from '../../core/diagnostics/diagnostic.ts'

function failUncalled(): never {
  return fail('unsupported-setup', undefined, {
    message: 'The plugin is listed without being called.',
    fix: 'Write plugins: [fluent()], with the parentheses.',
  })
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
  return fail('unsupported-setup', undefined, {
    message: `fluent-inline needs ${tool} ${lowest} or later.`,
    fix: `Update ${tool}.${more}`,
  })
}

export function requireRspack({ rspack }: { rspack: { rspackVersion: string } }): void {
  if (/^(?:0|1\.[01])\./.test(rspack.rspackVersion)) failTooOld('Rspack', '1.2')
}
