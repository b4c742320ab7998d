// Reads the module's options from nuxt.config.*, with Nuxt's own loader so that its layers and environments apply.

import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { causeOf, fail } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import type { Options } from '../../project/options/types.ts'

const NUXT_CONFIGS = ['ts', 'js', 'mjs', 'mts'].map((extension) => `nuxt.config.${extension}`)

/** Returns nothing unless the folder has a Nuxt app that uses the module. */
export async function optionsInNuxtConfig(folder: string): Promise<Options | undefined> {
  const file = NUXT_CONFIGS.map((name) => path.join(folder, name)).find(fs.existsSync)
  // Loading the config takes a second, and needs Nuxt to be installed.
  if (!file || !/fluent-inline\/nuxt|fluentInline/.test(fs.readFileSync(file, 'utf8'))) return undefined
  try {
    const kit: typeof import('nuxt/kit') = await import(
      pathToFileURL(createRequire(file).resolve('nuxt/kit')).href
    )
    const { modules, fluentInline } = await kit.loadNuxtConfig({ cwd: folder })
    // A module is listed by its name, or as a pair of its name and its options.
    const entry = modules.map((module) => [module].flat()).find(([name]) => name === 'fluent-inline/nuxt')
    return entry && { ...fluentInline, ...(entry[1] as Options | undefined) }
  } catch (error) {
    return fail('unsupported-setup', new Source(file, '').at(0), {
      message: `The file cannot be loaded, so the module's options are unknown: ${causeOf(error).split('\n')[0]}`,
      fix: "Install the project's packages, or correct the file. If it gives the module no options, pass --skip-vite-config.",
    })
  }
}
