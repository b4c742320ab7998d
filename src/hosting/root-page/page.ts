// The pages at the root of a build, which send a visitor to their language on a host with no rules.
import { createHash } from 'node:crypto'
import type { Manifest } from '../../manifest.ts'
import { alternateLinks } from '../alternates.ts'
import { chooserScript, MARK } from './script.ts'
import { escapeHtml } from '../../compiler/escape.ts'
import { folderOf, pagesOf } from '../site.ts'
import { basePath, encodePath, isRelativeBase } from '../urls.ts'

/** A page for every HTML entry, and their one script. With an origin, the pages have alternates too. */
export function rootPageFiles(manifest: Manifest, origin?: string): Map<string, string> {
  const pages = pagesOf(manifest)
  if (!pages.length) return new Map()

  const code = chooserScript(manifest)
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 8)
  const { folders } = manifest.immutable
  const folder = folders.find((name) => /^(assets|js|scripts?)\//.test(name)) ?? folders[0] ?? ''
  const script = `${folder}choose-locale-${hash}.js`
  return new Map([
    [script, code],
    ...pages.map((page): [string, string] => [page, chooserPage(manifest, page, script, origin)]),
  ])
}

function chooserPage(manifest: Manifest, page: string, script: string, origin: string | undefined): string {
  const isRelative = isRelativeBase(manifest.base)
  const root = isRelative
    ? '../'.repeat(page.split('/').length - 1) || './'
    : encodePath(basePath(manifest.base))
  const scriptUrl = (isRelative ? root : manifest.base.replace(/\/?$/, '/')) + encodePath(script)

  const locales = Object.entries(manifest.locales).filter(([, { pseudo }]) => !pseudo)
  const links = locales.map(([locale, { dir }]) => {
    const href = root + encodePath(`${locale}/${folderOf(page) ?? page}`)
    const attributes = toAttributes({ href, hreflang: locale, lang: locale, dir })
    return `<li><a ${attributes}>${escapeHtml(ownName(locale))}</a></li>`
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
    `<script ${toAttributes({ src: scriptUrl, [MARK]: page, 'data-root': root })}></script>`,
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

/** A language's name in that language. English ends the list so that the machine's locale never does. */
function ownName(locale: string): string {
  try {
    return new Intl.DisplayNames([locale, 'en'], { type: 'language' }).of(locale) ?? locale
  } catch {
    return locale
  }
}
