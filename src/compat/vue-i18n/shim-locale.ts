// The library's `locale`: a ref in the app's own spelling, which the page's language follows.

import { nextTick, ref, shallowRef, triggerRef, watch, type App } from 'vue'
import type { CompatSite as Site } from '../../browser/components/uncompiled.ts'

export type { Site }

type Fallbacks = string | string[] | Record<string, string[]> | false

export const locale = /* @__PURE__ */ shallowRef('en-US')
export const fallbackLocale = /* @__PURE__ */ ref<Fallbacks>(false)

export type ByLocale = Record<string, Record<string, object>>

/** What the app has set for each locale. A catalogue arrives here as a stand-in, which only has a `__locale`. */
export const messages = /* @__PURE__ */ ref<ByLocale>({})

export let site: Site

/** The site's name for one of the app's. If it has no such locale, it is that of the catalogue with this key. */
export function named(spelling: string, from = site): string {
  const name = from.named(spelling)
  return from.locales.includes(name) ? name : (localeIn(messages.value[spelling]) ?? name)
}

/** A stand-in may be under a namespace. */
function localeIn(given: unknown): string | undefined {
  if (!given || typeof given != 'object') return undefined
  return (given as { __locale?: string }).__locale ?? Object.values(given).map(localeIn).find(Boolean)
}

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
      .map((each) => named(each))
      .find((name) => site.locales.includes(name)) ?? site.defaultLocale
  )
}

/** Set while the language of `locale` waits for its pack. */
let pending: Promise<void> | undefined
let isMounted = false

function follow(remember: boolean): void {
  const wanted = locale.value
  const show = (): void => void site.switchLocale(shownFor(wanted), { remember }).catch(console.error)
  pending = site.loadLocale(shownFor(wanted))?.catch(console.error)
  // Whatever else waits for `pending` goes on right after this, and before Vue renders.
  void pending?.then(() => {
    if (locale.value != wanted) return
    pending = undefined
    show()
    // Watchers of `locale` ran when it was assigned, and what they translated then is in the old language.
    quietly(() => triggerRef(locale))
  })
  if (!pending) show()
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
export function start(given: Site, first: string | undefined, known: () => string[]): void {
  site = given
  const adopt = (name: string): void => {
    if (shownFor(locale.value) != name)
      quietly(() => (locale.value = known().find((each) => named(each) == name) ?? name))
  }
  if (!isStarted) {
    watch([locale, () => shownFor(locale.value)], () => isQuiet || follow(site.isSite), { flush: 'sync' })
    site.onLocaleChange(adopt)
  }
  isStarted = true
  quietly(() => (locale.value = first ?? 'en-US'))
  if (!site.switchesInPlace) adopt(site.currentLocale())
  else if (first) follow(false)
}

/** An app that has set the messages of its locale would never show another language first, so it waits for the pack. */
export function delayMount(app: App, known: () => string[]): void {
  const { mount } = app
  app.mount = (...target) => {
    isMounted = true
    if (!pending || !known().includes(locale.value)) return mount(...target)
    return void pending.then(() => mount(...target)) as never
  }
}

/** Stands for `import()` of a catalogue. Once it has resolved, assigning that locale changes the text at once. */
export async function importCatalogue(from: Site, file: string): Promise<object> {
  const names = file.split(/[/.]/).map(from.named)
  const name = names.find((each) => from.locales.includes(each))
  if (!name) throw Error(`fluent-inline: there is no catalogue ${file}`)
  // At its start an app also imports its fallback, whose messages every locale has already.
  const isFallback = isStarted && !isMounted && name == from.defaultLocale && name != shownFor(locale.value)
  if (!isFallback) await from.loadLocale(name)
  return { default: { __locale: name } }
}

/** For code that must wait until the text has changed. It is undefined if there is nothing to wait for. */
export function pendingPack(): Promise<void> | undefined {
  return pending
}

/** Wraps a watcher's callback, so that it runs once the text has changed. An immediate call cannot wait, and is repeated. */
export function afterPack(callback: unknown): unknown {
  if (typeof callback != 'function') return callback
  let waiting: unknown[] | undefined
  return function (this: unknown, now: unknown, before: unknown, onCleanup?: (cancel: () => void) => void) {
    // Calls that wait together become one, from the first old value to the last new one.
    const given = (waiting = [now, waiting ? waiting[1] : before, onCleanup])
    let isWanted = true
    const run = (): unknown => isWanted && ((waiting = undefined), callback.apply(this, given))
    if (!pending) return run()
    onCleanup?.(() => (isWanted = false))
    void pending.then(() => nextTick(run))
    return [before].flat().every((old) => old === undefined) && callback.apply(this, given)
  }
}

type AddGuard = (guard: () => unknown) => unknown

/** Adds a router's first guards, so that the app's own translate in the new language. */
export function navigateAfterPack(router: { beforeEach?: AddGuard; beforeResolve?: AddGuard }): object {
  router.beforeEach?.(pendingPack)
  router.beforeResolve?.(pendingPack)
  return router
}
