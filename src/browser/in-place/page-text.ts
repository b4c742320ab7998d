// Changes the messages that came with the HTML page. A pack brings this code if it has such messages, so that the first
// visit does not pay for it.

import type { ActiveLocale, LocaleMessages } from './state.ts'

/** The name of an attribute or `#text`, its text as the page was served, and the key of that text. */
type PageText = [nodeName: string, inlined: string, key: never]

/** Text that the app has replaced since, such as a route's title, stays. */
export function updatePage(previous: ActiveLocale, next: ActiveLocale): void {
  for (const element of document.querySelectorAll<HTMLElement>('[data-fluent-inline]')) {
    const nodes = [...element.attributes, ...element.childNodes]
    for (const [name, inlined, key] of JSON.parse(element.dataset.fluentInline!) as PageText[]) {
      const [from, to] = [previous, next].map(({ find }) => (find?.(key) ?? inlined) as string)
      const node = nodes.find(({ nodeName, nodeValue }) => nodeName == name && nodeValue!.trim() == from)
      if (node) node.nodeValue = node.nodeValue!.replace(from!, () => to!)
    }
  }
}

/** For an app without packs, where each key is an object with every locale's message. */
export function embeddedMessages(locale: string): LocaleMessages {
  return { find: (key: Record<string, unknown>) => key[locale], updatePage }
}
