// One file of a marked bundle, cut at the ranges that differ by locale, so that each copy is only a join of strings.

import path from 'node:path'
import { sha256 } from '../../../core/hash.ts'
import { gapsOf } from '../../../core/range.ts'
import type { LocaleRange } from '../../inline/fill.ts'
import {
  FINAL_HASH,
  isPage,
  isScript,
  textOf,
  withSuffix,
  type LinkedFile,
  type OutputFile,
} from '../files.ts'
import { debugIdReplacer, debugIdsIn } from './debug-id.ts'
import type { FileReference, LinkNode } from './graph.ts'
import { ShiftableMap } from './source-map.ts'

/** How a chunk is named in one locale. */
export interface FinalName {
  /**
   * What takes the place of the `reference` of its naming, in its own name and in the files that refer to it.
   * A fixed name has no such part, and gets this text before its extension.
   */
  reference: string
  isHashed: boolean
}

/** The comment must be a line of its own, so that the same words in a string are not taken for it. */
const MAP_COMMENT = /(?<=^\n\/\/# sourceMappingURL=)(\S+)\s*$/
const INLINE_MAP = /^data:application\/json;(?:charset=utf-8;)?base64,/

export class FileTemplate {
  readonly digest: string

  readonly #node: LinkNode
  readonly #holes: (LocaleRange | FileReference)[]
  /** For each hole, the file that it refers to, unless it is a mark. */
  readonly #targets: (LinkNode | undefined)[]
  /** The text around the holes, without the URL of the source map. Each copy puts its own text at the odd indexes. */
  readonly #pieces: string[]
  readonly #mapUrl: string | undefined
  readonly #map: ShiftableMap | undefined
  readonly #debugIds: string[]

  constructor(node: LinkNode, mapFile: OutputFile | undefined) {
    const comment = isPage(node.file.name)
      ? null
      : MAP_COMMENT.exec(node.text.slice(Math.max(0, node.text.lastIndexOf('\n//# sourceMappingURL='))))
    this.#node = node
    this.#mapUrl = comment?.[1]
    this.#debugIds =
      node.action === 'copy-per-locale' && isScript(node.file.name) ? debugIdsIn(node.text) : []
    const whole = { start: 0, end: node.text.length - (comment?.[0].length ?? 0) }
    const references = node.references.filter(({ end }) => end <= whole.end)
    this.#holes = [...node.marks, ...references].sort((a, b) => a.start - b.start)
    this.#targets = this.#holes.map((hole) => ('to' in hole ? hole.to : undefined))
    this.#pieces = gapsOf(whole, this.#holes).flatMap(({ start, end }) => [node.text.slice(start, end), ''])
    this.digest = sha256(node.text)
    const inline =
      this.#mapUrl && INLINE_MAP.test(this.#mapUrl)
        ? Buffer.from(this.#mapUrl.replace(INLINE_MAP, ''), 'base64').toString()
        : undefined
    const json = inline ?? (mapFile && textOf(mapFile))
    this.#map = json ? new ShiftableMap(json, node.text) : undefined
  }

  /** Returns one locale's copy of the file, and its source map if that is a file too. */
  fill(markTexts: string[], names: Map<LinkNode, FinalName>): LinkedFile[] {
    const { file, naming } = this.#node
    const pieces = this.#pieces
    let mark = 0
    for (let at = 0; at < this.#targets.length; at++) {
      const target = this.#targets[at]
      pieces[2 * at + 1] = target ? names.get(target)!.reference : markTexts[mark++]!
    }
    const filled = pieces.join('')
    const withOwnId = debugIdReplacer(this.#debugIds, filled)
    const code = withOwnId(filled)

    const final = names.get(this.#node)
    const rename = (text: string): string => text.replace(naming!.reference, () => final!.reference)
    const suffix = isPage(file.name) ? '' : final!.reference
    const name = naming ? rename(file.name) : withSuffix(file.name, suffix)
    const linked = {
      name,
      from: file.name,
      entry: file.entry,
      filledText: markTexts.join(''),
      naming: final?.isHashed ? FINAL_HASH : undefined,
    }

    const texts = this.#map ? this.#holes.map((_, at) => pieces[2 * at + 1]!) : []
    const map = this.#map && withOwnId(this.#map.shifted(path.posix.basename(name), code, this.#holes, texts))
    if (!map) return [{ ...linked, content: code + (this.#mapUrl ?? '') }]
    if (!file.map) {
      const url = `data:application/json;charset=utf-8;base64,${Buffer.from(map).toString('base64')}`
      return [{ ...linked, content: code + url }]
    }
    const followsName = naming !== undefined && file.map.includes(naming.reference)
    const mapName = followsName ? rename(file.map) : `${name}.map`
    const url = this.#mapUrl && (followsName ? rename(this.#mapUrl) : path.posix.basename(mapName))
    return [
      { ...linked, content: code + (url ?? ''), map: mapName },
      { name: mapName, content: map, from: file.map, naming: linked.naming },
    ]
  }
}
