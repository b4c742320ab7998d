// What the sections share: one catalogue, and each flavour of the app, written when it is first asked for.
import { usableMessages } from './catalogue.mjs'
import { FLAVOURS } from './flavours.mjs'

export function createContext(workspace, { corpus, wideCorpus, messages: size, locale, runs, peers }) {
  const catalogue = workspace.catalogue(corpus, { messages: size, locales: 30 })
  const messages = usableMessages(catalogue, locale)
  if (!messages.length) throw new Error(`The catalogue has no message that is translated into "${locale}".`)
  const apps = new Map()
  return {
    workspace,
    catalogue,
    wideCatalogue: () => workspace.catalogue(wideCorpus, { messages: size, locales: 86 }),
    locale,
    messages,
    runs,
    flavours: Object.keys(FLAVOURS).filter(
      (name) => !FLAVOURS[name].switches && !FLAVOURS[name].sizeOnly && (peers || !FLAVOURS[name].isPeer),
    ),
    app(name) {
      if (!apps.has(name)) apps.set(name, workspace.app(name, catalogue, locale, messages))
      return apps.get(name)
    },
  }
}
