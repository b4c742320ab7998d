// The library's `locale`: a ref in the app's own spelling, which the page's language follows.

import { ref, shallowRef, triggerRef, watch } from 'vue'
import type { CompatSite as Site } from '../../browser/components/uncompiled.ts'

export type { Site }

type Fallbacks = string | string[] | Record<string, string[]> | false

export const locale = /* @__PURE__ */ shallowRef('en-US')
export const fallbackLocale = /* @__PURE__ */ ref<Fallbacks>(false)

export let site: Site

/** The locales that the library would try for this one, in order. */
export function chainOf(spelling: string): string[] {
  const given = fallbackLocale.value || []
  const byLocale = (typeof given == 'string' || Array.isArray(given) ? { default: given } : given) as Record<
    string,
    string[]
  >
  const withParents = (name: string): string[] =>
    name.split('-').map((_, at, subtags) => subtags.slice(0, subtags.length - at).join('-'))
  const own = withParents(`${spelling}`).flatMap((name) => [name, ...(byLocale[name] ?? [])])
  return own.concat(byLocale.default ?? []).flatMap(withParents)
}

/** The site's locale whose messages are shown for a spelling. */
export function shownFor(spelling: string): string {
  return (
    chainOf(spelling)
      .map(site.named)
      .find((name) => site.locales.includes(name)) ?? site.defaultLocale
  )
}

/** Shows the language of `locale`. Returns a promise if its pack must load first. */
function follow(remember: boolean): Promise<void> | undefined {
  const wanted = locale.value
  const show = (): void => void site.switchLocale(shownFor(wanted), { remember }).catch(console.error)
  const loading = site.loadLocale(shownFor(wanted))
  if (!loading) return void show()
  return loading.then(() => {
    if (locale.value != wanted) return
    show()
    // Watchers of `locale` ran when it was assigned, and what they translated then is in the old language.
    quietly(() => triggerRef(locale))
  }, console.error)
}

let isQuiet = false

/** Changes `locale` without a switch. */
function quietly(change: () => void): void {
  isQuiet = true
  change()
  isQuiet = false
}

let isStarted = false

/** Where a switch would load a page, the page's locale wins over the app's first. `known` lists the app's spellings. */
export function start(
  given: Site,
  first: string | undefined,
  known: () => string[],
): Promise<void> | undefined {
  site = given
  const adopt = (name: string): void => {
    if (shownFor(locale.value) != name)
      quietly(() => (locale.value = known().find((each) => site.named(each) == name) ?? name))
  }
  if (!isStarted) {
    watch(locale, () => isQuiet || follow(site.isSite), { flush: 'sync' })
    site.onLocaleChange(adopt)
  }
  isStarted = true
  quietly(() => (locale.value = first ?? 'en-US'))
  if (!site.switchesInPlace) return void adopt(site.currentLocale())
  return first ? follow(false) : undefined
}

/** Stands for `import()` of a catalogue. Once it has resolved, assigning that locale changes the text at once. */
export async function importCatalogue({ locales, named, loadLocale }: Site, file: string): Promise<object> {
  const name = file
    .split(/[/.]/)
    .map(named)
    .find((each) => locales.includes(each))
  if (!name) throw Error(`fluent-inline: there is no catalogue ${file}`)
  await loadLocale(name)
  return { default: {} }
}
