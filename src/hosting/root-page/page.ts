// Generates the root pages. A root page stands at an HTML entry's path without a locale, such as `/index.html`,
// and sends the visitor to their language on a host with no rules. Link previews and crawlers run no script, so it has the
// source locale's title and meta tags.
import { tryReading } from '../../core/file-system.ts'
import { sha256 } from '../../core/hash.ts'
import type { Manifest } from '../../core/manifest.ts'
import { escapeHtml } from '../../messages/compiler/escape.ts'
import { alternateLinks } from '../alternates.ts'
import { indexFolderOf, pagesOf } from '../site.ts'
import { basePath, encodePath, isRelativeBase, urlOfRoot } from '../urls.ts'
import { rootPageHead } from './head.ts'
import { PAGE_ATTRIBUTE, rootPageScript } from './script.ts'

/** Returns the URL by which a page loads a file of the build, or undefined if the base gives it. */
export type FileUrl = (file: string, page: string) => string | undefined

interface RootPageOptions {
  /** With an origin, the pages have `hreflang` links. */
  origin?: string
  /** Returns the source locale's text of a page, with its relative URLs as they were before it moved. */
  sourcePage?: (page: string) => string | undefined
  fileUrl?: FileUrl
}

/** Returns a root page for every HTML entry, and their shared script. */
export function rootPageFiles(manifest: Manifest, options: RootPageOptions = {}): Map<string, string> {
  const pages = pagesOf(manifest)
  if (!pages.length) return new Map()

  const code = rootPageScript(manifest)
  const hash = sha256(code).slice(0, 8)
  const { folders } = manifest.immutable
  const folder = folders.find((name) => /^(assets|js|scripts?)\//.test(name)) ?? folders[0] ?? ''
  const script = `${folder}choose-locale-${hash}.js`
  return new Map([
    [script, code],
    ...pages.map((page): [string, string] => [page, rootPage(manifest, page, script, options)]),
  ])
}

function rootPage(manifest: Manifest, page: string, script: string, options: RootPageOptions): string {
  const { origin, sourcePage, fileUrl } = options
  const isRelative = isRelativeBase(manifest.base)
  const root = isRelative ? urlOfRoot(page) : encodePath(basePath(manifest.base))
  const src =
    fileUrl?.(script, page) ?? (isRelative ? root : manifest.base.replace(/\/?$/, '/')) + encodePath(script)
  const { tags, nonce } = rootPageHead(sourcePage?.(page) ?? '')
  const nonceAttribute = nonce === undefined ? '' : ` nonce="${nonce.replaceAll('"', '&quot;')}"`

  const locales = Object.entries(manifest.locales).filter(([, { pseudo }]) => !pseudo)
  const links = locales.map(([locale, { dir }]) => {
    const href = root + encodePath(`${locale}/${indexFolderOf(page) ?? page}`)
    const attributes = toAttributes({ href, hreflang: locale, lang: locale, dir })
    return `<li><a ${attributes}>${escapeHtml(nativeName(locale))}</a></li>`
  })
  const lines = [
    '<!doctype html>',
    `<html ${toAttributes({ lang: manifest.sourceLocale })}>`,
    '<head>',
    '<meta charset="utf-8">',
    ...tags,
    alternateLinks(manifest, page, origin),
    `<script ${toAttributes({ src, [PAGE_ATTRIBUTE]: page, 'data-root': root })}${nonceAttribute}></script>`,
    '</head>',
    '<body>',
    '<ul>',
    ...links,
    '</ul>',
    '</body>',
    '</html>',
  ]
  return `${lines.filter(Boolean).join('\n')}\n`
}

function toAttributes(values: Record<string, string>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${escapeHtml(value)}"`)
    .join(' ')
}

/** A language's name in that language. The fallback is English, so that the build machine's locale has no effect. */
function nativeName(locale: string): string {
  return tryReading(() => new Intl.DisplayNames([locale, 'en'], { type: 'language' }).of(locale)) ?? locale
}
