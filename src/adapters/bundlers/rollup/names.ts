// File-name patterns without a hash would give every locale's file the same name.

import type { OutputOptions, PreRenderedChunk } from 'rollup'
import { keysOf } from '../../../core/objects.ts'
import { TEMPORARY_HASH, withSuffix } from '../../../emit/output/files.ts'

const DEFAULT_PATTERNS = { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' }

export function isPageEntry({ facadeModuleId }: Pick<PreRenderedChunk, 'facadeModuleId'>): boolean {
  return facadeModuleId?.endsWith('.html') ?? false
}

/**
 * Linking finds references to a file by its hash, so a name without one gets a temporary hash. A run of the `separate`
 * strategy passes its `locale`, and gets the final names: with the locale for an entry that programs load, else a hash.
 */
export function withDistinctNames(options: OutputOptions, locale?: string, isWorker = false): OutputOptions {
  const adapt =
    (pattern: NonNullable<OutputOptions['entryFileNames']>) =>
    (chunk: PreRenderedChunk): string => {
      const name = typeof pattern === 'function' ? pattern(chunk) : pattern
      if (name.includes('[hash')) return name
      const isLoadedByName = chunk.isEntry && !isPageEntry(chunk) && !isWorker
      return withSuffix(name, !locale ? `${TEMPORARY_HASH}[hash]` : isLoadedByName ? `.${locale}` : '-[hash]')
    }
  const adapted = { ...options }
  for (const key of keysOf(DEFAULT_PATTERNS)) {
    const pattern = options[key] ?? DEFAULT_PATTERNS[key]
    if (typeof pattern === 'function' || !pattern.includes('[hash')) adapted[key] = adapt(pattern)
  }
  return adapted
}
