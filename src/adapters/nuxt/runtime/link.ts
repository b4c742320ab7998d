// `<NuxtLink>` puts the base, and so the page's locale, before a route. What `localeUrl` returns is a whole address.

import { current, type NuxtApp } from './nuxt-app.ts'

interface LinkProps {
  to?: unknown
  href?: unknown
}

interface LinkComponent extends Record<string, unknown> {
  setup(props: LinkProps, context: unknown): unknown
}

/** Nuxt renders a plain link through these, without the component, unless they return nothing. */
const SHORTCUTS = ['__ssrLink', '__inlineLink']

const localeUrls = new WeakMap<NuxtApp, Set<unknown>>()

export function markLocaleUrl(url: string): string {
  const app = current.app?.()
  if (app) localeUrls.set(app, (localeUrls.get(app) ?? new Set()).add(url))
  return url
}

function leadsToLocale(props: LinkProps | null): boolean {
  return localeUrls.get(current.app!()!)?.has(props?.to ?? props?.href) ?? false
}

/** Makes such a link `external`, also where another library's component renders it. */
export function followLocaleUrls(link: LinkComponent): void {
  // The dev server runs a plugin's module more than once.
  if (link.followsLocaleUrls) return
  link.followsLocaleUrls = true
  const { setup } = link
  const get = (props: LinkProps, name: string): unknown =>
    (name === 'external' && leadsToLocale(props)) || Reflect.get(props, name)
  link.setup = (props, context) => setup(new Proxy(props, { get }), context)
  for (const name of SHORTCUTS) {
    const render = link[name] as ((...all: unknown[]) => unknown) | undefined
    if (render)
      link[name] = (props: LinkProps, ...rest: unknown[]) =>
        leadsToLocale(props) ? undefined : render(props, ...rest)
  }
}
