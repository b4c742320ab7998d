// Keeps a page's relative URLs working after the page has moved into a locale's folder.

import path from 'node:path'
import { EditedText } from '../../../core/edited-text.ts'
import { tryReading } from '../../../core/file-system.ts'
import { baseElement, type HeadElement } from '../../../hosting/head.ts'
import { encodePath, urlOfRoot } from '../../../hosting/urls.ts'
import { isRelativeUrl } from '../file-url.ts'
import { attributeOf, parseElements } from './html.ts'

const URL_ATTRIBUTE = /^(src|href|poster|data|content|data-src|srcset|imagesrcset|style)$/
const RELATIVE_URL = /(?<=^|[\s,("'])(?![/#]|[a-z][\w+.-]*:)[^\s,()"'?#]+/gi
const MAY_HAVE_RELATIVE_URL =
  /(?:src|href|poster|data)\s*=\s*(?!["']?(?:[/#]|[a-z]+:))|srcset|url\(|\.\/|importmap/i

/** The relative URL of the folder that a page was in, from its copy in a locale's folder. */
export function urlOfOriginalFolder(page: string): string {
  return `../${urlOfRoot(page).replace(/^\.\//, '')}${encodePath(page.replace(/[^/]*$/, ''))}`
}

/**
 * The URL of a file that stays in place is changed to lead there. The URL of another page or of a route is left alone,
 * so that it leads to the same locale. In a page with a `<base>`, all URLs go on resolving against that.
 */
export function rebaseRelativeUrls(html: string, page: string, stays: (file: string) => boolean): string {
  const base = baseElement(html)
  if (base) return rebaseBaseElement(html, page, base)
  if (!MAY_HAVE_RELATIVE_URL.test(html)) return html

  const edited = new EditedText(html)
  const depth = page.split('/').length - 1
  const adjust = (start: number, end: number, isImportMap = false): void => {
    for (const { 0: url, index } of html.slice(start, end).matchAll(RELATIVE_URL)) {
      const file = path.posix.join(path.posix.dirname(page), tryReading(() => decodeURI(url)) ?? url)
      // The keys of an import map are URLs too, and need not name a file.
      if (!stays(file) && !(isImportMap && /^\.\.?\//.test(url))) continue
      const reachesRoot = url.startsWith('../'.repeat(depth))
      const prefix = reachesRoot ? '../' : urlOfOriginalFolder(page)
      const at = start + index
      edited.replace({ start: at, end: at + url.length }, prefix + url.replace(/^\.\//, ''))
    }
  }
  for (const element of parseElements(html)) {
    const { tagName, childNodes, sourceCodeLocation } = element
    for (const [name, at] of Object.entries(sourceCodeLocation?.attrs ?? {})) {
      if (URL_ATTRIBUTE.test(name)) adjust(html.indexOf('=', at.startOffset) + 1, at.endOffset)
    }
    const type = attributeOf(element, 'type')
    const isCode = tagName === 'style' || type === 'module' || type === 'importmap'
    const content = isCode ? childNodes[0]?.sourceCodeLocation : undefined
    if (content) adjust(content.startOffset, content.endOffset, type === 'importmap')
  }
  return edited.toString()
}

function rebaseBaseElement(html: string, page: string, base: HeadElement): string {
  // What starts with another character is a placeholder that a server fills in, such as `{{ base }}`.
  const href = base.attributes.get('href')!
  if (!isRelativeUrl(href) || !/^([a-z\d.]|$)/i.test(href)) return html
  const tag = base.html.replace(/(\shref\s*=\s*["']?)(?:\.\/)?/i, `$1${urlOfOriginalFolder(page)}`)
  return html.slice(0, base.start) + tag + html.slice(base.start + base.html.length)
}

/** Whether a page loads one of these scripts by an absolute URL. If so, it also works at the URL of a deep link. */
export function loadsByAbsoluteUrl(html: string, scripts: string[]): boolean {
  return [...html.matchAll(/<script[^>]*\ssrc\s*=\s*["']?([^"'\s>?]+)/gi)].some(
    ([, url]) => !isRelativeUrl(url!) && scripts.some((script) => url!.endsWith(`/${script}`)),
  )
}
