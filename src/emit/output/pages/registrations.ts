// Finds the relative URLs with which a script or a page registers a service worker. They resolve against the page.

import { nodesIn, propertiesOf, stringOf } from '../../../analysis/syntax/ast.ts'
import { parseScript } from '../../../analysis/syntax/parse.ts'
import { isRelativeUrl } from '../file-url.ts'
import { parseElements } from './html.ts'

const MAY_REGISTER = /serviceWorker\s*\??\.register|new Workbox/

/** The browser's own function, or workbox-window's class, to whose name a bundler may have added a number. */
const REGISTERS = /\.serviceWorker\s*\??\.register$|^Workbox[\d$]*$/

/** Returns the offset of each string that holds the URL of a worker's script or of its scope. */
export function registeredUrls(code: string): number[] {
  if (!MAY_REGISTER.test(code)) return []
  return nodesIn(parseScript(code, 'js').program).flatMap((node) => {
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return []
    const { start, end } = node.callee
    if (!REGISTERS.test(code.slice(Math.max(start, end - 60), end))) return []
    const [script, options] = node.arguments
    const scope = propertiesOf(options).find(({ name }) => name === 'scope')?.value
    return [script, scope].flatMap((url) => (url && isRelativeUrl(stringOf(url) ?? '/') ? url.start : []))
  })
}

/** Like `registeredUrls`, for the inline scripts of a page. */
export function registeredUrlsInPage(html: string): number[] {
  if (!MAY_REGISTER.test(html)) return []
  return parseElements(html).flatMap(({ tagName, childNodes }) => {
    const text = tagName === 'script' ? childNodes[0]?.sourceCodeLocation : undefined
    if (!text) return []
    return registeredUrls(html.slice(text.startOffset, text.endOffset)).map((at) => text.startOffset + at)
  })
}
