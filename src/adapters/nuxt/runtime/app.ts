// Runs in the Vue app, from the plugins that the module adds.

import { withoutNeedlessIsolation } from '../../../core/isolation.ts'
import { withLocale } from './config.ts'
import type { NuxtApp } from './nuxt-app.ts'

export { withoutLocale } from './config.ts'
export { followLocaleUrls, markLocaleUrl } from './link.ts'
export { current } from './nuxt-app.ts'
export { currentRoute, pageLinks, setLocaleParams, translatedRoute } from './routes.ts'

type PageData = { config?: object } & Record<string, { config?: object }>

interface HeadTag {
  tag: string
  textContent?: unknown
  props: { content?: unknown }
}

/**
 * Adds the locale to the base URL that the app sees, as the server does. Nuxt's URLs for scripts, public files and
 * `$fetch` come from the config in the page, which is the same object until it is copied here.
 */
export function enterLocale({ _id: id, $config: config }: NuxtApp, locale: string): void {
  const all = (window as unknown as { __NUXT__: PageData }).__NUXT__
  const page = all[id] ?? all
  page.config = { ...page.config }
  // Some hosts put paths in lower case, and the router's base must be spelled as in the address.
  const spelled = location.pathname.slice(config.app.baseURL.length).split('/')[0]!
  config.app = withLocale(config.app, spelled.toLowerCase() === locale.toLowerCase() ? spelled : locale)
}

/** A static host answers an unknown route with the nearest `index.html`. This shows the route that was asked for. */
export function leaveFallbackPage(app: NuxtApp, onReady: (listener: () => void) => void): void {
  const { pathname, search, hash } = location
  const route = `/${pathname.slice(app.$config.app.baseURL.length)}`
  const normalize = (path: string): string => path.replace(/(\/index)?\.html$|\/$/, '')
  onReady(() => {
    const { path } = app.payload
    const isShown = path === app.$router.currentRoute.value.path
    if (isShown && normalize(path) !== normalize(route)) app.$router.replace(route + search + hash)
  })
}

/** A plugin for Unhead, which renders the head. */
export const plainTitles = {
  key: 'fluent-inline',
  hooks: {
    'tags:afterResolve'({ tags }: { tags: HeadTag[] }): void {
      for (const each of tags) {
        const { tag, textContent: text, props } = each
        if (tag === 'title' && typeof text === 'string') each.textContent = withoutNeedlessIsolation(text)
        if (tag === 'meta' && typeof props.content === 'string')
          props.content = withoutNeedlessIsolation(props.content)
      }
    },
  },
}
