// A tool copies its public files into each locale's folder. This finds those that must also be at the site's root, and
// refuses a page that was built for another place than its folder, or whose modules are missing.

import fs from 'node:fs'
import path from 'node:path'
import { displayPath, failSetup } from '../../core/diagnostics/diagnostic.ts'
import type { Urls } from '../../core/manifest.ts'
import { attributeOf, parseElements, type HtmlElement } from '../../emit/output/pages/html.ts'
import { decodePath } from '../../hosting/urls.ts'

/** Browsers, crawlers and hosts look for these at the root, whatever a page says. */
const ROOT_FILE =
  /^(?:(?:robots|(?:app-)?ads)\.txt|favicon\.ico|apple-touch-icon[^/]*\.png|CNAME|\.nojekyll|\.well-known\/.+)$/

/** The elements that load a file: a link by its `href`, and the others by their `src`. */
const LOADING_ELEMENTS = ['script', 'link', 'img', 'source', 'video', 'audio']

export interface BuiltFolders {
  out: string
  base: string
  urls: Urls
  /** By locale, the files in its folder. */
  files: Map<string, Set<string>>
  /** Whether the user has a file of their own at this path in the site. */
  isUsersFile(name: string): boolean
}

export class RootFiles {
  /** By its name, the locale that each is copied from. */
  readonly sources = new Map<string, string>()
  /** The URLs that a page names in its own folder, and that are not there. */
  readonly missing = new Set<string>()
  readonly #built: BuiltFolders

  constructor(built: BuiltFolders, locale: string) {
    this.#built = built
    const own = [...built.files.get(locale)!]
    for (const name of own) if (ROOT_FILE.test(name)) this.sources.set(name, locale)
    if (own.some((name) => /^server\/.*\.[cm]?js$/.test(name)) && !own.includes('index.html'))
      failSetup(
        `${displayPath(path.join(built.out, locale))} has a server and no home page.`,
        onlyPublicFiles(built.out),
      )
  }

  /** `page` is the page's name in its locale's folder. */
  checkPage(html: string, page: string, locale: string): void {
    const { out, base, urls, files, isUsersFile } = this.#built
    const own = files.get(locale)!
    const folder = `${base}${locale}/`
    const refuse = (url: string, reason: string, fix: string): never =>
      failSetup(`${displayPath(path.join(out, locale, page))} loads ${url}, ${reason}.`, fix)

    const elements = parseElements(html)
    const hasBase = elements.some(({ tagName }) => tagName === 'base')
    for (const element of elements.filter(({ tagName }) => LOADING_ELEMENTS.includes(tagName))) {
      const written = attributeOf(element, element.tagName === 'link' ? 'href' : 'src') ?? ''
      let url = decodePath(written.replace(/[?#].*/s, ''))
      if (!url || /^(?:[a-z][\w+.-]*:|\/\/)/i.test(url) || url.endsWith('.html')) continue
      if (!url.startsWith('/')) {
        if (urls !== 'path' && !hasBase && own.has(path.posix.join(page, '..', url)))
          refuse(url, 'which is not found from an address without the locale', `Set "urls" to "path".`)
        url = path.posix.join(folder, page, '..', url)
        if (hasBase || !url.startsWith(folder)) continue
      }
      if (url.startsWith(folder)) {
        if (own.has(url.slice(folder.length)) || isUsersFile(url.slice(base.length))) continue
        if (isModule(element)) refuse(url, 'which the run did not write there', onlyPublicFiles(out))
        // A later step may add the file, as a search indexer does.
        if (element.tagName !== 'link' || attributeOf(element, 'rel') === 'stylesheet') this.missing.add(url)
        continue
      }
      const segments = url.split('/')
      const name = segments.map((_, at) => segments.slice(at).join('/')).find((tail) => own.has(tail))
      const deeper = !name && isModule(element) && [...own].find((file) => file.endsWith(url))
      if (deeper) refuse(url, `but that file will be at ${folder}${deeper}`, onlyPublicFiles(out))
      // The file is not from this build, so it may well be served from elsewhere.
      if (!name) continue
      const prefix = url.slice(0, -name.length)
      if (prefix === base && !isModule(element) && this.#share(name, locale)) continue
      refuse(
        url,
        `but that file will be at ${folder}${name}`,
        prefix.endsWith(`/${locale}/`)
          ? `Pass --base ${prefix.slice(0, -locale.length - 1)}, the path that the site is under.`
          : `Set the tool's base to ${base}{locale}/. Its config can read that from FLUENT_INLINE_BASE.`,
      )
    }
  }

  /** A file can be shared if every locale has the same. */
  #share(name: string, locale: string): boolean {
    if (this.sources.has(name)) return true
    const { out, files } = this.#built
    const read = (each: string): Buffer => fs.readFileSync(path.join(out, each, name))
    const isSame = [...files].every(([other, own]) => own.has(name) && read(other).equals(read(locale)))
    if (isSame) this.sources.set(name, locale)
    return isSame
  }
}

function onlyPublicFiles(out: string): string {
  return `Make the command put all the files to publish, and only those, into ${displayPath(path.join(out, '{locale}'))}. An app with a server is deployed once for each locale: see docs/frameworks.md.`
}

/** A module may import others, which no page names. */
function isModule(element: HtmlElement): boolean {
  return attributeOf(element, 'type') === 'module' || attributeOf(element, 'rel') === 'modulepreload'
}
