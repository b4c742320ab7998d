// Works out which of a bundle's files linking must rewrite: those with marks, and those that refer to one of them.

import type { Range } from '../../../core/range.ts'
import { escapeRegExp } from '../../../core/regexp.ts'
import type { ChunkMarks, LocaleRange } from '../../inline/fill.ts'
import { chunkNamingOf, isScript, textOf, type ChunkNaming, type OutputFile } from '../files.ts'
import { fixedNameFinder, hasFixedName } from '../fixed-names.ts'

/**
 * What linking does with a file.
 * - `copy-per-locale`: it has marks, is a page, or refers to such a file, so each locale gets a copy.
 * - `rewrite-once`: it is the same in all locales, but it has or refers to a name with a temporary hash.
 * - `keep`: it stays as the bundler made it.
 */
export type LinkAction = 'copy-per-locale' | 'rewrite-once' | 'keep'

/** A text file of the bundle. */
export interface LinkNode {
  file: OutputFile
  text: string
  /** It is absent for a file that is not a chunk, or has no hash. */
  naming: ChunkNaming | undefined
  action: LinkAction
  marks: LocaleRange[]
  references: FileReference[]
}

/** A range of a file that holds part of another file's name. For a fixed name it is empty. */
export interface FileReference extends Range {
  to: LinkNode
}

/** Returns a file's marks if each locale needs a copy of it, whatever it refers to. */
export type MarksOf = (file: OutputFile, text: string) => ChunkMarks | undefined

/** Returns the files that are rewritten, sorted by name, and the locales that calls name in their options. */
export function buildLinkGraph(
  files: OutputFile[],
  base: string,
  marksOf: MarksOf,
): { nodes: LinkNode[]; locales: string[] } {
  const maps = new Set(files.map(({ map }) => map))
  const locales: string[] = []
  const all = files.flatMap((file): LinkNode[] => {
    const text = maps.has(file.name) ? undefined : textOf(file)
    if (text === undefined) return []
    const naming = chunkNamingOf(file)
    const found = marksOf(file, text)
    locales.push(...(found?.locales ?? []))
    const unmarked = naming?.kind === 'temporary' ? 'rewrite-once' : 'keep'
    const action = found ? 'copy-per-locale' : unmarked
    return [{ file, text, naming, action, marks: found?.slots ?? [], references: [] }]
  })

  // An action spreads to the files that refer to a file. The stronger one goes last, and so wins.
  const referrers = findReferences(all, base)
  const spreading = (['rewrite-once', 'copy-per-locale'] as const).map(
    (action) => [action, new Set(all.filter((node) => node.action === action))] as const,
  )
  for (const [action, reached] of spreading) {
    for (const node of reached) {
      node.action = action
      for (const referrer of referrers.get(node)!) reached.add(referrer)
    }
  }

  const nodes = all.filter(({ action }) => action !== 'keep')
  for (const node of nodes) node.references = node.references.filter(({ to }) => to.action !== 'keep')
  return { nodes: nodes.sort((a, b) => (a.file.name < b.file.name ? -1 : 1)), locales }
}

/** Fills in each node's `references`, and returns the nodes that refer to each node. */
function findReferences(nodes: LinkNode[], base: string): Map<LinkNode, Set<LinkNode>> {
  const byReference = new Map(
    nodes.flatMap((node) =>
      node.naming && isScript(node.file.name) ? [[node.naming.reference, node] as const] : [],
    ),
  )
  const anyReference = new RegExp([...byReference.keys()].map(escapeRegExp).join('|') || '(?!)', 'g')
  const byName = new Map(nodes.map((node) => [node.file.name, node]))
  const findFixed = fixedNameFinder(nodes.map(({ file }) => file).filter(hasFixedName), base)
  const referrers = new Map(nodes.map((node) => [node, new Set<LinkNode>()]))
  for (const node of nodes) {
    for (const { 0: reference, index } of node.text.matchAll(anyReference)) {
      const to = byReference.get(reference)!
      node.references.push({ start: index, end: index + reference.length, to })
    }
    for (const { name, at } of findFixed(node.file.name, node.text))
      node.references.push({ start: at, end: at, to: byName.get(name)! })
    for (const { to } of node.references) referrers.get(to)!.add(node)
  }
  return referrers
}
