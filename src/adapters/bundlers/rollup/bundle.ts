// Reads and changes the bundle that Rollup and Rolldown hand to generateBundle.

import type { NormalizedOutputOptions, OutputAsset, OutputBundle, OutputChunk, PluginContext } from 'rollup'
import type { Output, Renames } from '../../../emit/output/assemble.ts'
import { chunkNaming, FINAL_HASH, TEMPORARY_HASH, type OutputFile } from '../../../emit/output/files.ts'
import { chunkInfoOf, type ChunkInfo } from './chunk-info.ts'
import { isPageEntry } from './names.ts'
import { isRecent } from './older.ts'

/** The hash is wherever the final name differs from the one with a placeholder. */
export function hashOf({ fileName, preliminaryFileName }: OutputChunk): string | undefined {
  const placeholder = /!~\{[\w$]+\}~/.exec(preliminaryFileName)
  return placeholder
    ? fileName.slice(placeholder.index, placeholder.index + placeholder[0].length)
    : undefined
}

/** `workers` has the hashes of the scripts that were bundled apart, and come as assets. `locale` is in the names of a separate run. */
export function readBundle(
  bundle: OutputBundle,
  options: NormalizedOutputOptions,
  workers: Map<string, string>,
  locale?: string,
): OutputFile[] {
  const hashesAssets = typeof options.assetFileNames === 'string' && options.assetFileNames.includes('[hash')
  const mapOf = (name: string | null | undefined): string | undefined =>
    name && name in bundle ? name : undefined
  const files = Object.entries(bundle).map(([name, item]): OutputFile => {
    if (item.type === 'asset') {
      const [content, hash] = [item.source, workers.get(name)]
      if (hash) return { name, content, naming: chunkNaming(name, hash), map: mapOf(`${name}.map`) }
      const isHashed = hashesAssets && (item.names ? item.names.length : item.name)
      return { name, content, naming: isHashed ? FINAL_HASH : undefined }
    }
    const hash = hashOf(item)
    const stableName =
      hash === undefined
        ? name.replace(new RegExp(`\\.${locale}(?=\\.\\w+$)`), '')
        : name.replace(TEMPORARY_HASH + hash, '')
    const key =
      hash !== undefined && stableName === name ? item.name + name.slice(name.lastIndexOf('.')) : stableName
    return {
      name,
      content: item.code,
      naming: hash === undefined ? undefined : chunkNaming(name, hash),
      map: mapOf(item.sourcemapFileName) ?? mapOf(`${name}.map`),
      entry: item.isEntry && !isPageEntry(item) ? key : undefined,
    }
  })
  const owners = new Map(files.map((file) => [file.map, file]))
  return files.map((file) => (owners.get(file.name)?.naming ? { ...file, naming: FINAL_HASH } : file))
}

export interface BundleOutput extends Omit<Output, 'base' | 'files'> {
  /** Adds a file of another run, unless this one has a file of that name. */
  adopt(item: OutputChunk | OutputAsset): void
  /** Returns the facts of the chunks that were added or changed, by their names. */
  finish(): Map<string, ChunkInfo>
}

/** Removing waits for `finish`, because Rolldown cannot emit a name that was removed. */
export function bundleOutput(context: PluginContext, bundle: OutputBundle): BundleOutput {
  const items = new Map(Object.entries(bundle))
  const removed = new Set<string>()
  const added = new Set<string>()
  const infos = new Map<string, ChunkInfo>()
  /** Those of the locale whose files are being put. */
  let renames: Renames | undefined

  const emit = ({ name: fileName, content, map }: OutputFile, original?: OutputChunk | OutputAsset): void => {
    added.add(fileName)
    if (original?.type !== 'chunk' || !isRecent(context))
      return void context.emitFile({ type: 'asset', fileName, source: content })
    const { name, exports, isEntry, isDynamicEntry, facadeModuleId } = original
    const origin = { name, exports, isEntry, isDynamicEntry, facadeModuleId: facadeModuleId ?? undefined }
    const code = content as string
    context.emitFile({ type: 'prebuilt-chunk', fileName, code, sourcemapFileName: map, ...origin })
  }

  return {
    remove: (name) => void removed.add(name),
    put(file) {
      const existing = items.get(file.name)
      const original = items.get(file.from ?? '')
      removed.delete(file.name)
      if (original?.type === 'chunk') infos.set(file.name, chunkInfoOf(original, renames))
      if (existing?.type === 'chunk') existing.code = file.content as string
      else if (existing) existing.source = file.content
      else emit(file, original)
    },
    onLinked: (_, ofLocale) => void (renames = ofLocale),
    adopt(item) {
      const { fileName: name } = item
      if (items.has(name) || added.has(name)) return
      if (item.type === 'asset') return emit({ name, content: item.source })
      emit({ name, content: item.code, map: item.sourcemapFileName ?? undefined }, item)
      infos.set(name, chunkInfoOf(item))
    },
    finish() {
      for (const name of removed) delete bundle[name]
      return infos
    },
  }
}
