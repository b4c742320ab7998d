// Generates the root pages. A root page stands at an HTML entry's path without a locale, such as `/index.html`,
// and sends the visitor to their language on a host with no rules.
import { createHash } from 'node:crypto'
import type { Manifest } from '../../manifest.ts'
import { alternateLinks } from '../alternates.ts'
import { rootPageScript, PAGE_ATTRIBUTE } from './script.ts'
import { escapeHtml } from '../../compiler/escape.ts'
import { indexFolderOf, pagesOf } from '../site.ts'
import { basePath, encodePath, isRelativeBase } from '../urls.ts'

/** Returns a root page for every HTML entry, and their shared script. With an origin, they have `hreflang` links. */
export function rootPageFiles(manifest: Manifest, origin?: string): Map<string, string> {
  const pages = pagesOf(manifest)
  if (!pages.length) return new Map()

  const code = rootPageScript(manifest)
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 8)
  const { folders } = manifest.immutable
  const folder = folders.find((name) => /^(assets|js|scripts?)\//.test(name)) ?? folders[0] ?? ''
  const script = `${folder}choose-locale-${hash}.js`
  return new Map([
    [script, code],
    ...pages.map((page): [string, string] => [page, rootPage(manifest, page, script, origin)]),
  ])
}

function rootPage(manifest: Manifest, page: string, script: string, origin: string | undefined): string {
  const isRelative = isRelativeBase(manifest.base)
  const root = isRelative
    ? '../'.repeat(page.split('/').length - 1) || './'
    : encodePath(basePath(manifest.base))
  const scriptUrl = (isRelative ? root : manifest.base.replace(/\/?$/, '/')) + encodePath(script)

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
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="color-scheme" content="light dark">',
    '<title>🌐</title>',
    alternateLinks(manifest, page, origin),
    `<script ${toAttributes({ src: scriptUrl, [PAGE_ATTRIBUTE]: page, 'data-root': root })}></script>`,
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
  try {
    return new Intl.DisplayNames([locale, 'en'], { type: 'language' }).of(locale) ?? locale
  } catch {
    return locale
  }
}
