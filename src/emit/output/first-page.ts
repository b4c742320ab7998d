// Measures what a visitor loads first: the scripts that the home page names, and those that they import statically.

import path from 'node:path'
import zlib from 'node:zlib'
import { isPage, isScript, textOf, type OutputFile } from './files.ts'

const LOADING_TAG = /<script\b(?![^>]*\bnomodule)[^>]*\ssrc=[^>]*|<link\b[^>]*\bmodulepreload[^>]*/gi
const STATIC_IMPORT = /\b(?:from|import)\s*["'](\.[^"']+)["']/g

/** A few hundredths of a second of gzip. */
const EXACT_BYTES = 1_500_000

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

/**
 * Returns a function that gives the gzipped size of one locale's scripts, and of the text in them. Locales differ only in
 * their text, so once enough has been compressed, the rest are estimated from that alone.
 */
export function createGauge(): (scripts: OutputFile[]) => { size: number; text: number; isExact: boolean } {
  let compressed = 0
  let code = 0
  return (scripts) => {
    const filled = scripts.flatMap(({ filledTexts }) => filledTexts).join('')
    const text = filled ? zlib.deflateRawSync(filled).length : 0
    const isExact = compressed < EXACT_BYTES
    if (isExact) {
      code = scripts.reduce((sum, { content }) => sum + zlib.gzipSync(content).length, -text)
      for (const { content } of scripts) compressed += content.length
    }
    return { size: code + text, text, isExact }
  }
}
