// Picks what a root page keeps of the source locale's head: all that describes the page, and nothing that loads the app.
import { headElements, type HeadElement } from '../head.ts'

const DEFAULT_META = {
  viewport: 'width=device-width, initial-scale=1',
  'color-scheme': 'light dark',
}

const LOADS_THE_APP = /\b(stylesheet|(module)?preload|prefetch|prerender|preconnect|expect)\b/i

/** The root page has a charset and a refresh of its own, and the app's CSP would block its redirect script. */
const APP_ONLY_HEADERS = /^(content-type|content-security-policy|refresh)$/i

/** `nonce` is that of the page's scripts, as HTML. It is usually a placeholder that a server replaces. */
export function rootPageHead(sourcePage: string): { tags: string[]; nonce?: string } {
  const elements = headElements(sourcePage)
  const kept = elements.filter(describesPage)
  const defaults = Object.entries(DEFAULT_META)
    .filter(([name]) => !kept.some(({ attributes }) => attributes.get('name')?.toLowerCase() === name))
    .map(([name, content]) => `<meta name="${name}" content="${content}">`)
  const withNonce = elements.find(
    ({ name, attributes }) =>
      attributes.has('nonce') && (name === 'script' || attributes.get('property') === 'csp-nonce'),
  )
  return { tags: [...defaults, ...kept.map(({ html }) => html)], nonce: withNonce?.attributes.get('nonce') }
}

function describesPage({ name, attributes }: HeadElement): boolean {
  if (name === 'meta')
    return !attributes.has('charset') && !APP_ONLY_HEADERS.test(attributes.get('http-equiv') ?? '')
  if (name === 'link') return !LOADS_THE_APP.test(attributes.get('rel') ?? '')
  if (name === 'script') return attributes.get('type') === 'application/ld+json'
  return name === 'title' || name === 'base'
}
