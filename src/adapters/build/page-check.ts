// The last check of a build, once every plugin has run: the scripts and style sheets that its pages name must exist.
//
// A page may also name files that the build knows nothing of, such as a back end's /config.js. So a URL is only
// reported if it was meant for a file of the build: one that the bundler made, or one that is still there, beside the
// locale's folder that the page has moved into.

import fs from 'node:fs'
import path from 'node:path'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import { COMPRESSED } from '../../emit/output/derived.ts'
import { fileAt, isRelativeUrl } from '../../emit/output/file-url.ts'
import { isPage } from '../../emit/output/files.ts'
import { attributeOf, parseElements, type HtmlElement } from '../../emit/output/pages/html.ts'
import type { Run } from './plan.ts'

export interface FinalOutput {
  /** The bundler's public path. */
  base: string
  /** The names that files have had at any time during the build. */
  made: Set<string>
  /** Those that were gone before we saw the output. Vite drops empty chunks then, and leaves them in its import map. */
  dropped?: Set<string>
  /** The names that they have in the end. */
  names: Set<string>
  read(page: string): string
  /** Where to look for a file that did not pass through the bundler, such as a public one. */
  folders: (string | undefined)[]
}

const MAY_HAVE_RELATIVE_URL = /(?:src|href)\s*=\s*(?!["']?(?:[/#]|[a-z]+:))|importmap/i

/** Reports to the project's reporter. */
export function checkPages({ project, strategy }: Run, output: FinalOutput): void {
  const { base, made, names } = output
  // A compression plugin may delete the originals, for a server that sends the compressed copies.
  const exists = (name: string): boolean =>
    ['', ...COMPRESSED].some((extension) => names.has(name + extension)) ||
    output.folders.some((folder) => folder && fs.existsSync(path.join(folder, name)))
  const gone = [...made].filter((name) => !names.has(name)).map((name) => path.posix.basename(name))
  const folders = strategy !== 'single' && project.settings.urls === 'path' ? project.locales : []
  const reported = new Set<string>()

  for (const page of [...names].filter(isPage)) {
    const html = output.read(page)
    const folder = folders.find((locale) => page.startsWith(`${locale}/`))
    const mayNameGone = gone.some((name) => html.includes(name) || html.includes(encodeURI(name)))
    if (!mayNameGone && !(folder && MAY_HAVE_RELATIVE_URL.test(html))) continue

    const elements = parseElements(html)
    const [baseUrl] = elements.flatMap((each) => (each.tagName === 'base' && attributeOf(each, 'href')) || [])
    const from = baseUrl ? fileAt(baseUrl.replace(/[^/]*$/, 'index.html'), page, base) : page
    const urls = elements.flatMap((element) => urlsOf(element).map((url) => ({ url, element })))
    for (const { url, element } of urls) {
      const isRelative = isRelativeUrl(url)
      const name = isRelative && !from ? undefined : fileAt(url, from ?? page, base)
      if (!name || name.endsWith('/') || exists(name)) continue
      const unmoved = isRelative && name.startsWith(`${folder}/`) ? name.slice(folder!.length + 1) : name
      if (isImportMap(element) && output.dropped?.has(unmoved)) continue
      if (reported.has(unmoved) || !(made.has(unmoved) || exists(unmoved))) continue
      reported.add(unmoved)
      const actual = exists(unmoved) ? unmoved : undefined
      project.reporter.report(problem('missing-file', undefined, { page, url, actual }))
    }
  }
}

function isImportMap(element: HtmlElement): boolean {
  return attributeOf(element, 'type') === 'importmap'
}

/** The scripts and style sheets that an element loads, preloads or maps. */
function urlsOf(element: HtmlElement): string[] {
  const kind = `${attributeOf(element, 'rel')} ${attributeOf(element, 'as')}`
  if (element.tagName === 'link' && /\b(stylesheet|modulepreload|script|style)\b/i.test(kind))
    return [attributeOf(element, 'href') ?? '']
  if (element.tagName !== 'script') return []
  if (!isImportMap(element)) return [attributeOf(element, 'src') ?? '']
  try {
    const { imports = {}, scopes = {} } = JSON.parse((element.childNodes[0] as { value: string }).value)
    return [imports, ...Object.values(scopes)].flatMap((map) => Object.values(map).map(String))
  } catch {
    // A server may yet fill in a map that is not JSON.
    return []
  }
}
