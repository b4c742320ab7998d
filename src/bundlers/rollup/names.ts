// File-name patterns without a hash would give every locale's file the same name.

import type { OutputOptions, PreRenderedChunk } from 'rollup'
import { UNHASHED, withSuffix } from '../../output/files.ts'

export function isPageEntry({ facadeModuleId }: Pick<PreRenderedChunk, 'facadeModuleId'>): boolean {
  return facadeModuleId?.endsWith('.html') ?? false
}

/**
 * Linking tells references to a file by its hash, so each name gets one for the time being. A separate run, which has
 * its `locale`, gets the names that linking ends with: the locale for an entry that programs load, else a hash.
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
      return withSuffix(name, !locale ? `${UNHASHED}[hash]` : isLoadedByName ? `.${locale}` : '-[hash]')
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
