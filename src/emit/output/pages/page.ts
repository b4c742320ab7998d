// Adapts a built HTML page to a locale: its language, and the tags in its head.

import { ATTRIBUTES } from '../../../hosting/head.ts'
import { directionOf, tagOf } from '../../../messages/catalog/locale.ts'
import { parseElements } from './html.ts'

const HTML_TAG = new RegExp(String.raw`<!--[^]*?-->|<html(?=[\s>])(${ATTRIBUTES})>`, 'gi')
const ATTRIBUTE = /\s*([^\s=]+)(?:\s*=\s*(?:"[^"]*"|'[^']*'|\S*))?/g

/**
 * Sets `lang` and `dir`, and adds `more` attributes, whose values must be HTML. The `<html>` tag is optional, so it is added where it is left out.
 * This uses patterns and not parse5, because every build calls it and most have no other reason to load a parser.
 */
export function setLanguage(html: string, locale: string, more: Record<string, string> = {}): string {
  const added = Object.entries(more).map(([name, value]) => ` ${name}="${value}"`)
  const language = ` lang="${tagOf(locale)}" dir="${directionOf(locale)}"${added.join('')}`
  const tag = [...html.matchAll(HTML_TAG)].find(([, attributes]) => attributes !== undefined)
  if (!tag) return html.replace(/^(?:\s|<!--[^]*?-->)*(?:<!doctype[^>]*>)?/i, `$&<html${language}>`)
  const others = tag[1]!.replace(ATTRIBUTE, (whole, name: string) =>
    /^(lang|dir)$/i.test(name) ? '' : whole,
  )
  return `${html.slice(0, tag.index)}<html${language}${others}>${html.slice(tag.index + tag[0].length)}`
}

export function addToHead(html: string, tags: string): string {
  if (!tags) return html
  const end = findHeadEnd(html)
  return end === undefined ? `${html}\n${tags}` : `${html.slice(0, end)}${tags}\n${html.slice(end)}`
}

/** This runs for each locale, so it parses a growing prefix of the page and never most of a long body. */
function findHeadEnd(html: string, length = 2048): number | undefined {
  const prefix = html.slice(0, html.indexOf('>', length) + 1 || html.length)
  const elements = parseElements(prefix, { scriptingEnabled: true })
  const [head, body] = ['head', 'body'].map((name) => elements.find(({ tagName }) => tagName === name))
  // The tags of both are optional, and any content that cannot stand in the head starts the body.
  const end =
    head?.sourceCodeLocation?.endTag ?? body?.sourceCodeLocation ?? body?.childNodes[0]?.sourceCodeLocation
  return end || prefix === html ? end?.startOffset : findHeadEnd(html, prefix.length * 4)
}
