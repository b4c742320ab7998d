// `nuxt dev`. The browser gets its messages as under Vite's own dev server. Nuxt's server runs one copy of the app's
// modules, so requests in different locales take turns, and the modules with messages run again between turns.

import path from 'node:path'
import { finished } from 'node:stream/promises'
import type { Nuxt } from 'nuxt/schema'
import type { Connect, Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import { toPosix } from '../../core/file-system.ts'
import { distFile } from '../../core/lazy.ts'
import { Project } from '../../project/project.ts'
import { NAME } from '../bundlers/modules.ts'
import type { DevSession } from '../bundlers/vite/dev.ts'
import { invalidate } from '../bundlers/vite/hot.ts'
import { isCatalogue } from '../bundlers/vite/watch.ts'
import { ISLANDS, localeOfUrl, type NuxtSite } from './runtime/paths.ts'
import { Turns } from './turns.ts'

const LIVE_RUNTIME = toPosix(distFile('runtime-live'))

export class NuxtDev {
  readonly #nuxt: Nuxt
  readonly #site: NuxtSite
  readonly #sessions = new WeakMap<ResolvedConfig, DevSession>()
  /** Nuxt starts one Vite server for the browser, and unless it uses Vite's environments, a second for rendering. */
  readonly #servers = new Map<ViteDevServer, DevSession>()
  readonly #listeners: (() => Promise<void>)[] = []
  /** The locale that the server's modules run in. */
  #locale: string

  constructor(nuxt: Nuxt, site: NuxtSite) {
    this.#nuxt = nuxt
    this.#site = site
    this.#locale = site.sourceLocale
  }

  addSession(session: DevSession, config: ResolvedConfig): void {
    this.#sessions.set(config, session)
  }

  onMessagesChange(listener: () => Promise<void>): void {
    this.#listeners.push(listener)
  }

  plugin(): Plugin {
    const locale = (): string => this.#locale
    return {
      name: `${NAME}:nuxt-dev`,
      apply: 'serve',
      enforce: 'pre',
      configureServer: (server) => {
        const session = this.#sessions.get(server.config)!
        this.#servers.set(server, session)
        // Every request to Nuxt passes through the first server.
        if (this.#servers.size > 1) return
        if (this.#site.isPrefixed) server.middlewares.use(this.#takeTurns())
        this.#watchMessages(server, session)
      },
      transform: {
        filter: { id: /runtime-live\.js/ },
        handler(code, id) {
          if (this.environment.config.consumer !== 'server' || id.split('?')[0] !== LIVE_RUNTIME) return null
          return { code: `${code}\npage.locale = ${JSON.stringify(locale())}`, map: null }
        },
      },
    }
  }

  #takeTurns(): Connect.NextHandleFunction {
    const turns = new Turns((locale) => this.#enter(locale))
    const base = this.#nuxt.options.app.baseURL
    return (request, response, next) => {
      const url = request.originalUrl ?? request.url!
      const locale = localeOfUrl(this.#site, base, url.includes(ISLANDS) ? request.headers.referer : url)
      if (!locale) return next()
      // The visitor may have left already, or leave while the request waits.
      const closed = finished(response).catch(() => {})
      turns.take(locale, closed).then(() => next(), next)
    }
  }

  async #enter(locale: string): Promise<void> {
    this.#locale = locale
    for (const [server, session] of this.#servers) {
      invalidate(server, await session.open(locale))
      // Every module with messages imports this one, so Nuxt runs them all again.
      const { moduleGraph } = server.environments.ssr
      for (const module of moduleGraph.getModulesByFile(LIVE_RUNTIME) ?? [])
        moduleGraph.invalidateModule(module)
    }
  }

  /** The list of locales is compiled into Nitro's routes, so a change to it restarts Nuxt. */
  #watchMessages(server: ViteDevServer, session: DevSession): void {
    const known = session.project.catalog.locales.join()
    const update = async (): Promise<void> => {
      if (new Project(session.settings).catalog.locales.join() !== known)
        return this.#nuxt.callHook('restart')
      for (const listener of this.#listeners) await listener()
    }
    let queue = Promise.resolve()
    server.watcher.on('all', (event, file) => {
      if (event.endsWith('Dir') || !isCatalogue(session, path.normalize(file))) return
      queue = queue.then(update).catch((error: Error) => server.config.logger.error(error.message))
    })
  }
}
