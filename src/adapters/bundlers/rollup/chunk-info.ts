// What plugins and callers of the build read from a chunk, beside its code. A chunk that a plugin emits has none of it,
// so each locale's copy gets it from the bundler's own chunk.

import type { OutputBundle, OutputChunk } from 'rollup'
import type { Renames } from '../../../emit/output/assemble.ts'

interface ViteMetadata {
  importedCss: Set<string>
  importedAssets: Set<string>
  /** Vite on Rolldown answers `chunk.modules` from here. */
  __modules?: OutputChunk['modules']
}

export type ChunkInfo = Partial<OutputChunk> & { viteMetadata?: ViteMetadata }

/** The chunk's facts, with the names that the files have in one locale. */
export function chunkInfoOf(chunk: ChunkInfo, renames: Renames = new Map()): ChunkInfo {
  const rename = (name: string): string => renames.get(name) ?? name
  const { name, isEntry, isDynamicEntry, isImplicitEntry, facadeModuleId, modules, moduleIds } = chunk
  const { importedBindings, viteMetadata } = chunk
  const info: ChunkInfo = {
    ...{ name, isEntry, isDynamicEntry, isImplicitEntry, facadeModuleId, modules, moduleIds },
    imports: chunk.imports?.map(rename),
    dynamicImports: chunk.dynamicImports?.map(rename),
    referencedFiles: chunk.referencedFiles?.map(rename),
    implicitlyLoadedBefore: chunk.implicitlyLoadedBefore?.map(rename),
    importedBindings:
      importedBindings &&
      Object.fromEntries(Object.entries(importedBindings).map(([file, names]) => [rename(file), names])),
    viteMetadata: viteMetadata && {
      ...viteMetadata,
      importedCss: new Set([...viteMetadata.importedCss].map(rename)),
      importedAssets: new Set([...viteMetadata.importedAssets].map(rename)),
    },
  }
  return Object.fromEntries(Object.entries(info).filter(([, value]) => value !== undefined))
}

/** Rolldown shows an emitted chunk only to the next plugin, and of these facts it keeps only the imports. */
export function applyChunkInfo(bundle: OutputBundle, infos: Map<string, ChunkInfo>): void {
  for (const [name, { viteMetadata, ...info }] of infos) {
    const item = bundle[name]
    if (item?.type !== 'chunk') continue
    const chunk: ChunkInfo = item
    Object.assign(chunk, info)
    if (chunk.viteMetadata) Object.assign(chunk.viteMetadata, viteMetadata)
    else if (viteMetadata) chunk.viteMetadata = viteMetadata
  }
}
