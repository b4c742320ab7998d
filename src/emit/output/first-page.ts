// Measures what a visitor loads first: the scripts that the home page names, and those that they import statically.

import path from 'node:path'
import zlib from 'node:zlib'
import { getOrCompute } from '../../core/objects.ts'
import { isPage, isScript, textOf, type OutputFile } from './files.ts'

const LOADING_TAG = /<script\b(?![^>]*\bnomodule)[^>]*\ssrc=[^>]*|<link\b[^>]*\bmodulepreload[^>]*/gi
const STATIC_IMPORT = /\b(?:from|import)\s*["'](\.[^"']+)["']/g

/** About a hundredth of a second of gzip. */
const EXACT_BYTES = 300_000

/** Without a page, the first entry stands for it. */
export function firstPageScripts(files: OutputFile[]): OutputFile[] {
  const scripts = files.filter(({ name }) => isScript(name))
  const pages = files.filter(({ name, content }) => isPage(name) && content.length)
  const home = pages.find(({ name, entry = name }) => entry === 'index.html') ?? pages[0]
  const tags = (home && textOf(home)!.match(LOADING_TAG)?.join()) ?? ''
  const found = new Set(
    home
      ? scripts.filter(({ name }) => tags.includes(name))
      : scripts.filter(({ entry }) => entry).slice(0, 1),
  )
  for (const script of found)
    for (const [, specifier] of textOf(script)!.matchAll(STATIC_IMPORT)) {
      const imported = path.posix.join(script.name, '..', specifier!)
      for (const each of scripts) if (each.name === imported) found.add(each)
    }
  return [...found]
}

/** Gzipped bytes: of a whole script, and of the messages in it. */
type ScriptSize = { size: number; text: number; isExact: boolean }

/**
 * Returns a function that measures a script. The copies of one script differ only in their text, so once enough has been
 * compressed, a further copy is estimated from that alone.
 */
export function createGauge(): (script: OutputFile & { from?: string }) => ScriptSize {
  let compressed = 0
  const byName = new Map<string, ScriptSize>()
  /** By the script that they are copies of. Packs have none, and count as copies of each other. */
  const codeSizes = new Map<string | undefined, number>()
  return ({ name, from, content, filledTexts }) =>
    getOrCompute(byName, name, () => {
      const isExact = compressed < EXACT_BYTES || !filledTexts || !codeSizes.has(from)
      const filled = filledTexts?.join('') ?? ''
      const text = filled ? zlib.deflateRawSync(filled).length : 0
      if (!isExact) return { size: codeSizes.get(from)! + text, text, isExact }
      const size = zlib.gzipSync(content).length
      compressed += content.length
      if (filledTexts) codeSizes.set(from, size - text)
      return { size, text, isExact }
    })
}
