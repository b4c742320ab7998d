// Joins the options of a Nuxt app's layers. Nuxt has merged them already, but without regard to where a path starts.

import path from 'node:path'
import type { NuxtLayer } from 'nuxt/schema'
import { isFolder } from '../../core/file-system.ts'
import { defaultFolder } from '../../messages/catalog/catalog.ts'
import { loadConfig } from './config-file.ts'
import { functionModule } from './function-modules.ts'
import { isLibrary, readPackageJson } from './package-json.ts'
import type { Options } from './types.ts'

export interface LayeredOptions {
  options: Options
  /** The folders of the layers that the app extends. */
  extendedRoots: string[]
}

/** The options beside the module's name in `modules`, or undefined if it is not listed. */
export function inlineOptions(modules: unknown[] = []): Options | undefined {
  const entry = modules.map((module) => [module].flat()).find(([name]) => name === 'fluent-inline/nuxt')
  return entry && { ...(entry[1] as Options | undefined) }
}

/** Nuxt lists the app first, and then each layer before those that it overrides. */
export async function optionsOfLayers(merged: Options, all: NuxtLayer[]): Promise<LayeredOptions> {
  // A layer that is a library has catalogues of its own, apart from the app's.
  const layers = all.filter(({ cwd }, at) => at === 0 || !isLibrary(readPackageJson(cwd)))
  if (layers.length === 1) return { options: merged, extendedRoots: [] }

  let inFiles: Options = {}
  const paths: Options[] = []
  for (const { cwd, config } of layers.toReversed()) {
    const { options: inFile } = await loadConfig(cwd)
    inFiles = { ...inFiles, ...inFile }
    paths.push(resolvePaths(cwd, { ...inFile, ...config.fluentInline, ...inlineOptions(config.modules) }))
  }
  const listOf = <Key extends 'messages' | 'include' | 'exclude'>(key: Key): Options[Key] => {
    const items = paths.flatMap((options) => options[key] ?? [])
    return (
      items.length ? items.filter((item, at) => items.lastIndexOf(item) === at) : undefined
    ) as Options[Key]
  }
  const appHasInclude = [paths.at(-1)!.include].flat().length > 0
  const options: Options = {
    ...inFiles,
    ...merged,
    messages: listOf('messages'),
    // A layer cannot narrow the files of an app that includes all.
    include: appHasInclude ? listOf('include') : undefined,
    exclude: listOf('exclude'),
    functions: Object.assign({}, ...paths.map(({ functions }) => functions)),
    overrides: Object.assign({}, ...paths.map(({ overrides }) => overrides)),
  }
  return { options, extendedRoots: layers.slice(1).map(({ cwd }) => path.resolve(cwd)) }
}

function resolvePaths(root: string, options: Options): Options {
  const resolve = <Item>(items: Item | Item[] = []): Item[] =>
    ([items].flat() as Item[]).map((item) =>
      typeof item === 'string' && !item.startsWith('**') ? (path.resolve(root, item) as Item) : item,
    )
  const usual = resolve(defaultFolder(root)).filter(isFolder)
  const functions = Object.entries(options.functions ?? {})
  const overrides = Object.entries(options.overrides ?? {})
  return {
    messages: resolve(options.messages ?? usual),
    include: resolve(options.include),
    exclude: resolve(options.exclude),
    functions: Object.fromEntries(
      functions.map(([name, fn]) => [name, typeof fn === 'string' ? functionModule(root, name, fn) : fn]),
    ),
    overrides: Object.fromEntries(overrides.map(([name, where]) => [name, resolve(where)])),
  }
}
