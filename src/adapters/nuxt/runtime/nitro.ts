// The parts of Nitro's events and hooks, and of Nuxt's render context, that the server code uses.

import type { ServerResponse } from 'node:http'
import type { AppConfig } from './config.ts'

export interface RequestEvent {
  path: string
  method: string
  /** h3 reads `path` from this if it is set, and else from the request. */
  _path?: string
  node: { req: { url: string; headers: Record<string, string | undefined> }; res: ServerResponse }
  context: {
    locale: string
    fluentInline: {
      /** Whether the URL alone gave the locale, so that the answer is the same for every visitor. */
      isInUrl: boolean
      /** The locale by the visitor's cookie and languages. */
      preferred(): string
      /** It stays unset for a page that only the browser renders. */
      isAppRendered?: boolean
    }
    nuxt?: { noSSR?: boolean }
  }
  fetch(url: string): Promise<Response>
}

export interface RenderResponse {
  body: string
  statusCode?: number
  headers: Record<string, string>
}

/** A URL in @nuxtjs/sitemap. `_onlyIn` is ours. */
export interface SitemapEntry {
  loc: string
  alternatives?: { hreflang: string; href: string }[]
  _key: string
  _abs: boolean
  _relativeLoc: string
  _onlyIn?: string
}

type HookContext = { event: RequestEvent }

interface Listeners {
  request(event: RequestEvent): void
  'render:before'(context: HookContext & { response?: RenderResponse }): Promise<void>
  'render:html'(html: Record<'htmlAttrs' | 'head' | 'bodyAppend', string[]>, context: HookContext): void
  'render:island'(island: { components?: Record<string, { chunk: string }> }, context: HookContext): void
  'sitemap:input'(context: { urls: (string | Partial<SitemapEntry>)[] }): void
  'sitemap:resolved'(context: { urls: SitemapEntry[] }): void
  'sitemap:output'(context: { sitemap: string }): void
}

export interface NitroApp {
  hooks: { hook<Name extends keyof Listeners>(name: Name, listener: Listeners[Name]): void }
  h3App: { handler(event: RequestEvent): unknown }
}

/** Nuxt's `ssrContext`. `config` and `nuxt` are set when the app is created. */
export interface RenderContext {
  url: string
  event: RequestEvent
  runtimeConfig: { app: AppConfig }
  islandContext?: object
  config: { app: AppConfig }
  nuxt: { hook(name: 'app:rendered', listener: () => void): void }
}
