// File-name patterns without a hash would give every locale's file the same name.

import type { OutputOptions, PreRenderedChunk } from 'rollup'
import { TEMPORARY_HASH, withSuffix } from '../../../emit/output/files.ts'

export function isPageEntry({ facadeModuleId }: Pick<PreRenderedChunk, 'facadeModuleId'>): boolean {
  return facadeModuleId?.endsWith('.html') ?? false
}

/**
 * Linking finds references to a file by its hash, so a name without one gets a temporary hash. A run of the `separate`
 * strategy passes its `locale`, and gets the final names: with the locale for an entry that programs load, else a hash.
 */
export function withDistinctNames(
  options: OutputOptions,
  locale: string | undefined,
  isWorker: boolean,
): OutputOptions {
  const adapt =
    (pattern: NonNullable<OutputOptions['entryFileNames']>) =>
    (chunk: PreRenderedChunk): string => {
      const name = typeof pattern === 'function' ? pattern(chunk) : pattern
      if (name.includes('[hash')) return name
      const isLoadedByName = chunk.isEntry && !isPageEntry(chunk) && !isWorker
      return withSuffix(name, !locale ? `${TEMPORARY_HASH}[hash]` : isLoadedByName ? `.${locale}` : '-[hash]')
    }
  const adapted = { ...options }
  for (const [key, fallback] of [
    ['entryFileNames', '[name].js'],
    ['chunkFileNames', '[name]-[hash].js'],
  ] as const) {
    const pattern = options[key] ?? fallback
    if (typeof pattern === 'function' || !pattern.includes('[hash')) adapted[key] = adapt(pattern)
  }
  return adapted
}
