// Makes each locale's files from one marked bundle.
//
// A file's new hash covers its own text and that of all the files that it reaches, and nothing else. So no name
// stands for two contents, an edit in one locale renames nothing in another, and locales with equal text share files.

import { createHash } from 'node:crypto'
import path from 'node:path'
import type { Slot } from '../inline/fill.ts'
import type { Project } from '../project/project.ts'
import { gapsOf } from '../scan/script/call.ts'
import { componentsOf } from './strongly-connected.ts'
import { isPage, textOf, UNHASHED, withSuffix, type OutputFile } from './files.ts'
import { ShiftableMap } from './source-map.ts'
import { findUnits, type Reference, type Unit } from './units.ts'

export interface LinkedFile extends OutputFile {
  content: string
  /** The name of the bundler's file that it was made from. */
  from: string
}

export interface Linked {
  /** The bundler's files that are replaced. */
  replaced: Set<string>
  /** Replacements that are the same in every locale. */
  shared: LinkedFile[]
  /** A locale's own files. Pages keep their names and their marks, for `localizePage`. */
  filesOf(locale: string): LinkedFile[]
}

/** On a line of its own, so that the same words in a string are not taken for it. */
const MAP_COMMENT = /(?<=^\n\/\/# sourceMappingURL=)(\S+)\s*$/
const INLINE_MAP = /^data:application\/json;(?:charset=utf-8;)?base64,/

export async function link(project: Project, files: OutputFile[]): Promise<Linked> {
  const { units, locales } = findUnits(files, project)
  await project.catalog.prepare([...project.locales, ...locales])
  const byName = new Map(files.map((file) => [file.name, file]))
  const templates = new Map(units.map((unit) => [unit, new Template(unit, byName.get(unit.file.map ?? ''))]))
  const groups = componentsOf(units, ({ references }) => references.map(({ to }) => to))

  const linkFor = (locale: string, varies: boolean): LinkedFile[] => {
    const texts = new Map(units.map((unit) => [unit, unit.marks.map((slot) => slot.text(locale))]))
    const digests = new Map<Unit, string>()
    const tokens = new Map<Unit, string>()
    for (const group of groups) {
      const hash = createHash('sha256')
      for (const unit of group) {
        // Escaped text has no NUL, and UTF-16 needs no converting.
        hash.update(templates.get(unit)!.digest).update(texts.get(unit)!.join('\0'), 'utf16le')
        hash.update(
          unit.references.map(({ to }) => digests.get(to) ?? '').join() +
            (unit.file.entry && unit.varies ? locale : ''),
        )
      }
      const digest = hash.digest('hex')
      for (const unit of group) {
        digests.set(unit, digest)
        if (unit.token) tokens.set(unit, newToken(unit, digest, locale))
      }
    }
    return units
      .filter((unit) => unit.varies === varies)
      .flatMap((unit) => templates.get(unit)!.fill(locale, texts.get(unit)!, tokens))
  }

  return {
    replaced: new Set(units.flatMap(({ file }) => [file.name, ...(file.map ? [file.map] : [])])),
    shared: units.some(({ varies }) => !varies) ? linkFor(project.locales[0]!, false) : [],
    filesOf: (locale) => linkFor(locale, true),
  }
}

function newToken({ token, file, varies }: Unit, digest: string, locale: string): string {
  const old = file.hash!
  const isUnhashed = token!.startsWith(UNHASHED)
  if (!varies) return isUnhashed ? '' : token!
  if (isUnhashed && file.entry) return `.${locale}`
  // In the alphabet that the bundler seems to use.
  const hash = createHash('sha256')
    .update(digest + file.name)
    .digest(/[A-Z_-]/.test(old) ? 'base64url' : 'hex')
    .slice(0, old.length)
  return isUnhashed ? `-${hash}` : token!.replace(old, hash)
}

/** One file, cut at the places that change. */
class Template {
  readonly digest: string

  readonly #unit: Unit
  readonly #holes: (Slot | Reference)[]
  /** The text round the holes, without the address of its source map. */
  readonly #between: string[]
  readonly #mapUrl: string | undefined
  readonly #map: ShiftableMap | undefined

  constructor(unit: Unit, mapFile: OutputFile | undefined) {
    const comment = isPage(unit.file.name)
      ? null
      : MAP_COMMENT.exec(unit.text.slice(Math.max(0, unit.text.lastIndexOf('\n//# sourceMappingURL='))))
    this.#unit = unit
    this.#mapUrl = comment?.[1]
    const whole = { start: 0, end: unit.text.length - (comment?.[0].length ?? 0) }
    const references = unit.references.filter(({ end }) => end <= whole.end)
    this.#holes = [...unit.marks, ...references].sort((a, b) => a.start - b.start)
    this.#between = gapsOf(whole, this.#holes).map(({ start, end }) => unit.text.slice(start, end))
    this.digest = createHash('sha256').update(unit.text).digest('hex')
    const inline =
      this.#mapUrl && INLINE_MAP.test(this.#mapUrl)
        ? Buffer.from(this.#mapUrl.replace(INLINE_MAP, ''), 'base64').toString()
        : undefined
    const json = inline ?? (mapFile && textOf(mapFile))
    this.#map = json ? new ShiftableMap(json, unit.text) : undefined
  }

  /** The file, and its source map if that is a file too. */
  fill(locale: string, markTexts: string[], tokens: Map<Unit, string>): LinkedFile[] {
    const { file, token, varies } = this.#unit
    let mark = 0
    const texts = this.#holes.map((hole) => ('to' in hole ? tokens.get(hole.to)! : markTexts[mark++]!))
    const pieces = [this.#between[0]!]
    texts.forEach((text, at) => pieces.push(text, this.#between[at + 1]!))
    const code = pieces.join('')

    const rename = (text: string): string => text.replace(token!, () => tokens.get(this.#unit)!)
    const name = token
      ? rename(file.name)
      : varies && !isPage(file.name)
        ? withSuffix(file.name, `.${locale}`)
        : file.name
    const isNamedByContent =
      file.hash !== undefined && (!token?.startsWith(UNHASHED) || (varies && !file.entry))
    const linked: LinkedFile = {
      name,
      content: code,
      from: file.name,
      entry: file.entry,
      hash: isNamedByContent ? tokens.get(this.#unit) : undefined,
    }
    const map = this.#map?.shifted(path.posix.basename(name), code, this.#holes, texts)
    if (map && !file.map)
      return [
        {
          ...linked,
          content: `${code}data:application/json;charset=utf-8;base64,${Buffer.from(map).toString('base64')}`,
        },
      ]
    if (!map || !file.map) return [{ ...linked, content: code + (this.#mapUrl ?? '') }]

    const followsName = token !== undefined && file.map.includes(token)
    const mapName = followsName ? rename(file.map) : `${name}.map`
    const url = this.#mapUrl && (followsName ? rename(this.#mapUrl) : path.posix.basename(mapName))
    return [
      { ...linked, content: code + (url ?? ''), map: mapName },
      { name: mapName, content: map, from: file.map, hash: linked.hash },
    ]
  }
}
