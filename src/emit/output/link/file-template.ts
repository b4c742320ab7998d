// One file of a marked bundle, cut at the ranges that differ by locale, so that each copy is only a join of strings.

import path from 'node:path'
import { sha256 } from '../../../core/hash.ts'
import { gapsOf } from '../../../core/range.ts'
import {
  FINAL_HASH,
  isPage,
  isScript,
  textOf,
  withSuffix,
  type LinkedFile,
  type OutputFile,
} from '../files.ts'
import type { LinkNode } from './graph.ts'
import { mapShifter } from './source-map.ts'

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

/** A debug id: in the comment that bundlers write, or in the constant that Sentry's plugins put into the code. */
const DEBUG_ID = /(?:^\/\/# debugId=|sentry-dbid-)([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})/gm

export interface FileTemplate {
  digest: string
  /** Returns one locale's copy of the file, and its source map if that is a file too. */
  fill(markTexts: string[], names: Map<LinkNode, FinalName>): LinkedFile[]
}

export function fileTemplate(node: LinkNode, mapFile: OutputFile | undefined): FileTemplate {
  const { file, text, naming } = node
  const lastComment = text.slice(Math.max(0, text.lastIndexOf('\n//# sourceMappingURL=')))
  const [comment = '', mapUrl = ''] = (!isPage(file.name) && MAP_COMMENT.exec(lastComment)) || []
  const whole = { start: 0, end: text.length - comment.length }
  const references = node.references.filter(({ end }) => end <= whole.end)
  const holes = [...node.marks, ...references].sort((a, b) => a.start - b.start)
  const needsOwnId = node.action === 'copy-per-locale' && isScript(file.name) && holes.length > 0
  const debugIds = needsOwnId ? Array.from(text.matchAll(DEBUG_ID), ([, id]) => id!) : []
  // The text around the holes, without the URL of the source map. Each copy puts its own text at the odd indexes.
  const pieces = gapsOf(whole, holes).flatMap(({ start, end }) => [text.slice(start, end), ''])
  const json = INLINE_MAP.test(mapUrl)
    ? Buffer.from(mapUrl.replace(INLINE_MAP, ''), 'base64').toString()
    : mapFile && textOf(mapFile)
  const shiftMap = json ? mapShifter(json, text) : undefined

  const fill: FileTemplate['fill'] = (markTexts, names) => {
    let mark = 0
    const texts = holes.map((hole) => ('to' in hole ? names.get(hole.to)!.reference : markTexts[mark++]!))
    texts.forEach((each, at) => (pieces[2 * at + 1] = each))
    const filled = pieces.join('')
    const withOwnId = debugIdReplacer(debugIds, filled)
    const code = withOwnId(filled)

    const final = names.get(node)
    const rename = (text: string): string => text.replace(naming!.reference, () => final!.reference)
    const suffix = isPage(file.name) ? '' : final!.reference
    const name = naming ? rename(file.name) : withSuffix(file.name, suffix)
    const linked = {
      name,
      from: file.name,
      entry: file.entry,
      filledTexts: markTexts,
      naming: final?.isHashed ? FINAL_HASH : undefined,
    }

    const map = shiftMap && withOwnId(shiftMap(path.posix.basename(name), code, holes, texts))
    if (!map) return [{ ...linked, content: code + mapUrl }]
    if (!file.map) {
      const url = `data:application/json;charset=utf-8;base64,${Buffer.from(map).toString('base64')}`
      return [{ ...linked, content: code + url }]
    }
    const followsName = naming !== undefined && file.map.includes(naming.reference)
    const mapName = followsName ? rename(file.map) : `${name}.map`
    const url = mapUrl && (followsName ? rename(mapUrl) : path.posix.basename(mapName))
    return [
      { ...linked, content: code + url, map: mapName },
      { name: mapName, content: map, from: file.map, naming: linked.naming },
    ]
  }
  return { digest: sha256(text), fill }
}

/**
 * An error tracker finds a script's map by its debug id, so each locale's copy needs its own. Returns a function that
 * replaces the ids with one that follows from the code. Their length stays, so no position moves.
 */
function debugIdReplacer(ids: string[], code: string): (text: string) => string {
  if (!ids.length) return (text) => text
  const hash = sha256(code)
  // The fixed digits make it a UUID of version 4.
  const id = hash.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5')
  return (text) => ids.reduce((replaced, old) => replaced.replaceAll(old, id), text)
}
