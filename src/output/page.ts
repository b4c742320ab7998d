// Adapts a built HTML page to a locale: its language, the tags in its head, and its relative URLs.

import path from 'node:path'
import MagicString from 'magic-string'
import { directionOf, tagOf } from '../catalog/locale.ts'
import { parseElements } from './html.ts'

const ATTRIBUTES = String.raw`(?:[^>"']|"[^"]*"|'[^']*')*`
const HTML_TAG = new RegExp(String.raw`<!--[^]*?-->|<html(?=[\s>])(${ATTRIBUTES})>`, 'gi')
const ATTRIBUTE = /\s*([^\s=]+)(?:\s*=\s*(?:"[^"]*"|'[^']*'|\S*))?/g

/**
 * Sets `lang` and `dir`. The `<html>` tag is optional, so it is added where it is left out.
 * This uses patterns and not parse5, because every build calls it and most have no other reason to load a parser.
 */
export function setLanguage(html: string, locale: string): string {
  const language = ` lang="${tagOf(locale)}" dir="${directionOf(locale)}"`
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

const URL_ATTRIBUTE = /^(src|href|poster|data|content|data-src|srcset|imagesrcset|style)$/
const RELATIVE_URL = /(?<=^|[\s,("'])(?![/#]|[a-z][\w+.-]*:)[^\s,()"'?#]+/gi
const MAY_HAVE_RELATIVE_URL =
  /(?:src|href|poster|data)\s*=\s*(?!["']?(?:[/#]|[a-z]+:))|srcset|url\(|\.\/|importmap/i

/**
 * Rewrites the relative URLs of a page that moves into a locale's folder. The URL of a file that stays in place
 * gets `../`. The URL of another page or of a route is left alone, so that it leads to the same locale.
 */
export function rebaseRelativeUrls(
  html: string,
  page: string,
  staysInPlace: (file: string) => boolean,
): string {
  if (!MAY_HAVE_RELATIVE_URL.test(html)) return html
  const edited = new MagicString(html)
  const adjust = ({ startOffset, endOffset }: { startOffset: number; endOffset: number }, skip = 0): void => {
    const start = startOffset + skip
    for (const { 0: url, index } of html.slice(start, endOffset).matchAll(RELATIVE_URL)) {
      if (!staysInPlace(path.posix.join(path.posix.dirname(page), decodeLeniently(url)))) continue
      edited.update(start + index, start + index + url.length, `../${url.replace(/^\.\//, '')}`)
    }
  }
  for (const { tagName, attrs, childNodes, sourceCodeLocation } of parseElements(html)) {
    for (const [name, at] of Object.entries(sourceCodeLocation?.attrs ?? {})) {
      if (URL_ATTRIBUTE.test(name)) adjust(at, html.indexOf('=', at.startOffset) + 1 - at.startOffset)
    }
    const isCode =
      tagName === 'style' ||
      attrs.some(({ name, value }) => name === 'type' && /^(module|importmap)$/.test(value))
    const content = isCode ? childNodes[0]?.sourceCodeLocation : undefined
    if (content) adjust(content)
  }
  return edited.toString()
}

function decodeLeniently(url: string): string {
  try {
    return decodeURI(url)
  } catch {
    return url
  }
}
