// Changes the language of a running app.

import { remember } from '../runtime/choice.ts'
import { current, inlinedLocale, listeners, type Find, type Language } from './state.ts'

/** What the build knows about the app. */
export interface App {
  load(locale: string): Find | Promise<Find>
  /** The `lang` and `dir` attributes for the current locale. */
  attributes(): { lang: string; dir: string }
  /** Resolves once the framework has rendered. */
  rendered?(): unknown
}

/** The name of an attribute or `#text`, its text as the page was served, and the key of that text. */
export type PageText = [nodeName: string, inlined: string, key: never]

let latest: Promise<void>

export function switchInPlace(locale: string, locales: string[], app: App): Promise<void> {
  if (!locales.includes(locale))
    return Promise.reject(new RangeError(`fluent-inline: unknown locale "${locale}"`))

  // A switch that a later one has overtaken changes nothing, and waits for that one.
  const unlessOvertaken =
    <T>(step: (value: T) => Promise<void>) =>
    (value: T) =>
      own == latest ? step(value) : latest.catch(() => {})
  const own: Promise<void> = Promise.resolve(locale == inlinedLocale ? undefined : app.load(locale)).then(
    unlessOvertaken((find) => apply(app, { locale, find })),
    unlessOvertaken((error) => Promise.reject(error)),
  )
  return (latest = own)
}

async function apply(app: App, next: Language): Promise<void> {
  const previous = current.value
  remember(next.locale)
  if (next.locale == previous.locale) return
  current.value = next
  if (typeof document != 'undefined') {
    Object.assign(document.documentElement, app.attributes())
    updatePage(previous, next)
  }
  for (const listener of [...listeners]) {
    try {
      if (listeners.has(listener)) listener(next.locale)
    } catch (error) {
      console.error(error)
    }
  }
  await app.rendered?.()
}

/** Changes the text that came with the HTML page. Text that the app has replaced since, such as a route's title, stays. */
function updatePage(previous: Language, next: Language): void {
  for (const element of document.querySelectorAll<HTMLElement>('[data-fluent-inline]')) {
    const nodes = [...element.attributes, ...element.childNodes]
    for (const [name, inlined, key] of JSON.parse(element.dataset.fluentInline!) as PageText[]) {
      const [from, to] = [previous, next].map(({ find }) => (find?.(key) ?? inlined) as string)
      const node = nodes.find(({ nodeName, nodeValue }) => nodeName == name && nodeValue!.trim() == from)
      if (node) node.nodeValue = node.nodeValue!.replace(from!, () => to!)
    }
  }
}
