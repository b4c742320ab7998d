// Reads our options from nuxt.config.* or vite.config.*. The tool's own loader does it, so that the file is evaluated as
// in a build, with its layers and environments.

import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { inlineOptions, optionsOfLayers, type LayeredOptions } from '../../project/options/nuxt-layers.ts'
import { causeOf, fail } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import type { Options } from '../../project/options/types.ts'

export interface ToolConfig extends Partial<LayeredOptions> {
  root: string
}

const TOOLS = [
  { name: 'nuxt', ends: ['ts', 'js', 'mjs', 'mts'], ours: 'module', read: readNuxtConfig },
  { name: 'vite', ends: ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'], ours: 'plugin', read: readViteConfig },
]

/** Returns undefined unless a config in the folder uses fluent-inline. */
export async function readToolConfig(folder: string): Promise<ToolConfig | undefined> {
  for (const { name, ends, ours, read } of TOOLS) {
    const file = ends.map((end) => path.join(folder, `${name}.config.${end}`)).find(fs.existsSync)
    if (!file) continue
    // With the default options in place of the real ones, a command would give wrong advice.
    const config = await read(file, folder).catch((error: unknown) =>
      fail('unsupported-setup', new Source(file, '').at(0), {
        message: `The file cannot be loaded, so the ${ours}'s options are unknown: ${causeOf(error)}`,
        fix: `Install the project's packages, or correct the file. If it gives the ${ours} no options, pass --skip-vite-config.`,
      }),
    )
    if (config) return config
  }
  return undefined
}

async function readNuxtConfig(file: string, folder: string): Promise<ToolConfig | undefined> {
  // Loading the config takes a second, and needs Nuxt to be installed.
  const mayUseModule = /fluent-inline\/nuxt|fluentInline|\bextends\b/.test(fs.readFileSync(file, 'utf8'))
  if (!mayUseModule && !fs.existsSync(path.join(folder, 'layers'))) return undefined
  const url = pathToFileURL(createRequire(file).resolve('nuxt/kit'))
  const kit: typeof import('nuxt/kit') = await import(url.href)
  const { modules, fluentInline, _layers: layers } = await kit.loadNuxtConfig({ cwd: folder })
  const inline = inlineOptions(modules)
  return inline && { root: folder, ...(await optionsOfLayers({ ...fluentInline, ...inline }, layers)) }
}

async function readViteConfig(file: string, folder: string): Promise<ToolConfig | undefined> {
  const manifest = pathToFileURL(createRequire(file).resolve('vite/package.json'))
  const vite: typeof import('vite') = await import(new URL('dist/node/index.js', manifest).href)
  const env = { command: 'build', mode: 'production' } as const
  const loaded = await vite.loadConfigFromFile(env, file, folder, 'silent')
  const plugin = (await flatten(loaded?.config.plugins)).find(({ name }) => name === 'fluent-inline:config')
  return plugin && { root: path.resolve(folder, loaded?.config.root ?? ''), options: plugin.api?.options }
}

async function flatten(option: unknown): Promise<{ name?: string; api?: { options?: Options } }[]> {
  const settled = await option
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flatten))).flat()
  return settled ? [settled] : []
}
