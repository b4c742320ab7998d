// Makes an HTML page one locale's.

import path from 'node:path'
import MagicString from 'magic-string'
import type { DefaultTreeAdapterTypes } from 'parse5'
import { directionOf, tagOf } from '../catalog/locale.ts'
import { parse5 } from '../lazy.ts'

const ATTRIBUTES = String.raw`(?:[^>"']|"[^"]*"|'[^']*')*`
const HTML_TAG = new RegExp(String.raw`<!--[^]*?-->|<html(?=[\s>])(${ATTRIBUTES})>`, 'gi')
const ATTRIBUTE = /\s*([^\s=]+)(?:\s*=\s*(?:"[^"]*"|'[^']*'|\S*))?/g

/** Sets `lang` and `dir`. The `<html>` tag is optional, so it is added where it is left out. */
export function setLanguage(html: string, locale: string): string {
  const ours = ` lang="${tagOf(locale)}" dir="${directionOf(locale)}"`
  const tag = [...html.matchAll(HTML_TAG)].find(([, attributes]) => attributes !== undefined)
  if (!tag) return html.replace(/^(?:\s|<!--[^]*?-->)*(?:<!doctype[^>]*>)?/i, `$&<html${ours}>`)
  const others = tag[1]!.replace(ATTRIBUTE, (whole, name: string) =>
    /^(lang|dir)$/i.test(name) ? '' : whole,
  )
  return `${html.slice(0, tag.index)}<html${ours}${others}>${html.slice(tag.index + tag[0].length)}`
}

export function addToHead(html: string, tags: string): string {
  if (!tags) return html
  const end = html.search(/<\/head\s*>|<body[\s>]/i)
  return end < 0 ? `${html}\n${tags}` : `${html.slice(0, end)}${tags}\n${html.slice(end)}`
}

const URL_ATTRIBUTE = /^(src|href|poster|data|content|data-src|srcset|imagesrcset|style)$/
const RELATIVE_URL = /(?<=^|[\s,("'])(?![/#]|[a-z][\w+.-]*:)[^\s,()"'?#]+/gi
const MAY_HAVE_RELATIVE_URL =
  /(?:src|href|poster|data)\s*=\s*(?!["']?(?:[/#]|[a-z]+:))|srcset|url\(|\.\/|importmap/i

/**
 * For a page that moves one folder down. A relative address of a file that stays where it is goes one folder up;
 * one of another page, or of a route, stays in the locale.
 */
export function moveDown(html: string, page: string, staysBehind: (file: string) => boolean): string {
  if (!MAY_HAVE_RELATIVE_URL.test(html)) return html
  const moved = new MagicString(html)
  const adjust = ({ startOffset, endOffset }: { startOffset: number; endOffset: number }, skip = 0): void => {
    const start = startOffset + skip
    for (const { 0: url, index } of html.slice(start, endOffset).matchAll(RELATIVE_URL)) {
      if (!staysBehind(path.posix.join(path.posix.dirname(page), decodeLeniently(url)))) continue
      moved.update(start + index, start + index + url.length, `../${url.replace(/^\.\//, '')}`)
    }
  }
  const visit = (node: DefaultTreeAdapterTypes.Node): void => {
    if ('attrs' in node) {
      for (const [name, at] of Object.entries(node.sourceCodeLocation?.attrs ?? {})) {
        if (URL_ATTRIBUTE.test(name)) adjust(at, html.indexOf('=', at.startOffset) + 1 - at.startOffset)
      }
      const isCode =
        node.tagName === 'style' ||
        node.attrs.some(({ name, value }) => name === 'type' && /^(module|importmap)$/.test(value))
      const content = isCode ? node.childNodes[0]?.sourceCodeLocation : undefined
      if (content) adjust(content)
    }
    if ('childNodes' in node) ('content' in node ? node.content : node).childNodes.forEach(visit)
  }
  visit(parse5().parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false }))
  return moved.toString()
}

function decodeLeniently(url: string): string {
  try {
    return decodeURI(url)
  } catch {
    return url
  }
}
