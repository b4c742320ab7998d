// Finds the calls in the finished chunks of an app that switches in place, and adds its packs to the output.

import path from 'node:path'
import type { Program } from 'oxc-parser'
import { fail } from '../../../core/diagnostics/diagnostic.ts'
import type { Project } from '../../../project/project.ts'
import { matchAcrossLines } from '../../inline/continuations.ts'
import type { LocaleRange } from '../../inline/fill.ts'
import { PACK_MARK, readPackMark, type PackMark } from '../../inline/in-place/pack-marks.ts'
import { Packs, type Key } from '../../inline/in-place/packs.ts'
import { nodesAttribute } from '../../inline/in-place/page-nodes.ts'
import { chunkNamingOf, FINAL_HASH, isPage, isScript, type OutputFile } from '../files.ts'
import { withMessageList } from './message-list.ts'

export class PackLinker {
  readonly #project: Project
  readonly #packs: Packs
  /** By the folder of its packs, a chunk that loads them. */
  readonly #loaders = new Map<string, string>()
  readonly #isModule: boolean

  /** `isModule` is set if all chunks are known to be ES modules. */
  constructor(project: Project, isModule = false) {
    this.#isModule = isModule
    this.#project = project
    this.#packs = new Packs(project)
  }

  /** Returns a file's slots: the given ones, and those for the marks of packs. Call it for every file before filling any. */
  addSlots(file: OutputFile, text: string, slots: LocaleRange[], program?: Program): LocaleRange[] {
    const matches = isScript(file.name) || isPage(file.name) ? matchAcrossLines(text, PACK_MARK) : []
    if (!matches.length) return slots
    // Its name could not follow its content.
    if (file.naming?.kind === 'final') fail('mark-left', undefined, { file: file.name })
    const marks = new Map(matches.map(({ match }) => [match[0], readPackMark(match)]))
    const group = [...marks.keys()].join()
    const fills = new Map([...marks].map(([whole, mark]) => [whole, this.#fillFor(mark, file, group)]))

    const merged = [...slots]
    let next = 0
    for (const { start, end, match } of matches) {
      const [whole] = match
      const fill = fills.get(whole)!
      while (slots[next] && slots[next]!.end <= start) next++
      const outer = merged[next]
      // webpack's `eval` devtools make one slot of a whole module.
      if (slots[next] && outer!.start <= start)
        merged[next] = { ...outer!, text: (locale) => outer!.text(locale).replace(whole, () => fill(locale)) }
      else merged.push({ start, end, text: fill })
    }
    merged.sort((a, b) => a.start - b.start)
    if (isPage(file.name)) return merged

    const keys = new Map<string, Key>()
    for (const [whole, mark] of marks)
      if (mark && 'request' in mark) keys.set(whole, this.#packs.addCall(group, mark))
    return withMessageList(text, merged, keys, this.#isModule, program)
  }

  /** There are none if the app never calls `switchLocale`. */
  files(): (OutputFile & { content: string; locale: string; loader: string })[] {
    return [...this.#loaders].flatMap(([folder, loader]) =>
      this.#packs.locales.map((locale) => {
        const { hash, code } = this.#packs.of(locale)
        const name = `${folder}${locale}-${hash}.js`
        return { name, content: code, filledTexts: [code], naming: FINAL_HASH, locale, loader }
      }),
    )
  }

  #fillFor(mark: PackMark | undefined, file: OutputFile, group: string): LocaleRange['text'] {
    const [project, packs] = [this.#project, this.#packs]
    if (!mark) return () => 'import'
    if ('hashes' in mark) {
      this.#loaders.set(packFolder(file), file.name)
      return () => packs.hashes()
    }
    if ('request' in mark) {
      const key = packs.addCall(group, mark).join('')
      return () => key
    }
    if ('nodes' in mark) {
      const keyOf = (marked: string): string => packs.addPageNode(group, marked).join('')
      for (const [, marked] of mark.nodes) keyOf(marked)
      return (locale) => nodesAttribute(project, mark.nodes, locale, keyOf)
    }
    const folder = packFolder(file)
    const fromChunk = `${path.posix.relative(path.posix.dirname(file.name), folder) || '.'}/`
    return () => encodeURI(mark.folderFrom === 'output' ? folder : fromChunk).replaceAll("'", '%27')
  }
}

/** Packs go beside the chunk that loads them, or above it if its folder is named by its hash. */
function packFolder(file: OutputFile): string {
  const { name } = file
  const hash = chunkNamingOf(file)?.hash
  return name.slice(0, name.lastIndexOf('/', hash ? name.indexOf(hash) : Infinity) + 1)
}
