// With a relative base, scripts hold URLs that resolve against the page: `import.meta.env.BASE_URL`, and those of a
// service worker's registration. Pages move into their locale's folder, so such a URL gets a prefix that leads back out.

import type { Plugin, UserConfig } from 'vite'
import { EditedText } from '../../../core/edited-text.ts'
import { isPage, isScript, textOf } from '../../../emit/output/files.ts'
import { registeredUrls, registeredUrlsInPage } from '../../../emit/output/pages/registrations.ts'
import { FOLDER_ATTRIBUTE } from '../../../emit/output/site-layout.ts'
import { isRelativeBase } from '../../../hosting/urls.ts'
import { NAME } from '../modules.ts'

const BASE_URL = 'import.meta.env.BASE_URL'

/** In Vite 6, `define` takes only JSON or an identifier, so `renderChunk` replaces this one with the expression. */
const PLACEHOLDER = '__fluent_base_url__'

const PAGE_FOLDER = `(typeof document!="undefined"&&document.documentElement.getAttribute("${FOLDER_ATTRIBUTE}")||"./")`

/** `movesPages` tells whether a config builds several locales. */
export function relativeBase(movesPages: (config: UserConfig) => Promise<boolean>): Plugin[] {
  const setUp: Plugin = {
    name: `${NAME}:relative-base-config`,
    apply: 'build',
    config: {
      order: 'post',
      async handler(config) {
        const isDefined = [config, config.environments?.client].some((each) => each?.define?.[BASE_URL])
        if (!isRelativeBase(config.base ?? '/') || isDefined || !(await movesPages(config))) return undefined
        // A worker inherits the definition. Its URLs resolve against its own script, which does not move.
        const worker: Plugin = {
          name: `${NAME}:relative-base-worker`,
          renderChunk: { order: 'pre', handler: (code) => toResult(withBaseUrl(code, '"./"'), true) },
        }
        return {
          environments: { client: { define: { [BASE_URL]: PLACEHOLDER } } },
          worker: { plugins: () => [worker] },
        }
      },
    },
  }

  const rewrite: Plugin = {
    name: `${NAME}:relative-base`,
    apply: 'build',
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.define?.[BASE_URL] === PLACEHOLDER,
    renderChunk: {
      order: 'pre',
      handler: (code, _, { sourcemap }) =>
        toResult(prefixUrls(withBaseUrl(code, PAGE_FOLDER), registeredUrls(code)), Boolean(sourcemap)),
    },
    // vite-plugin-pwa adds its registration to the page, or as a script that is not bundled.
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        for (const [name, item] of Object.entries(bundle)) {
          if (item.type !== 'asset' || !(isPage(name) || isScript(name))) continue
          const text = textOf({ name, content: item.source })!
          const offsets = isPage(name) ? registeredUrlsInPage(text) : registeredUrls(text)
          if (offsets.length) item.source = prefixUrls(new EditedText(text), offsets).toString()
        }
      },
    },
  }
  return [setUp, rewrite]
}

function withBaseUrl(code: string, expression: string): EditedText {
  const edited = new EditedText(code)
  for (const { index: start } of code.matchAll(new RegExp(PLACEHOLDER, 'g')))
    edited.replace({ start, end: start + PLACEHOLDER.length }, expression)
  return edited
}

/** `offsets` are where string literals start. */
function prefixUrls(code: EditedText, offsets: number[]): EditedText {
  for (const offset of offsets) code.insert(offset, `${PAGE_FOLDER}+`)
  return code
}

async function toResult(
  code: EditedText,
  wantsMap: boolean,
): Promise<{ code: string; map: string | null } | null> {
  if (!code.hasChanged) return null
  return { code: code.toString(), map: wantsMap ? (await code.sourceMap()).toString() : null }
}
