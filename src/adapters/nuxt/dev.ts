// `nuxt dev`. The browser gets its messages as under Vite's own dev server. Nuxt's server runs one copy of the app's
// modules, so requests in different locales take turns, and the modules with messages run again between turns.

import { finished } from 'node:stream/promises'
import type { Nuxt } from 'nuxt/schema'
import type { Connect, Plugin, ViteDevServer } from 'vite'
import { toPosix } from '../../core/file-system.ts'
import { distFile } from '../../core/lazy.ts'
import { Project } from '../../project/project.ts'
import { NAME } from '../bundlers/modules.ts'
import type { DevSession } from '../bundlers/vite/dev.ts'
import { frameworkAmong } from '../bundlers/vite/framework.ts'
import { isCatalogue } from '../bundlers/vite/watch.ts'
import { ISLANDS, localeOfUrl, type NuxtSite } from './runtime/paths.ts'

const LIVE_RUNTIME = toPosix(distFile('runtime-live'))

type Update = () => Promise<void>

/** `onMessagesChange` is called after each edit of a catalogue. */
export function devPlugin(nuxt: Nuxt, site: NuxtSite, onMessagesChange: Update): Plugin {
  /** Nuxt starts one Vite server for the browser, and unless it uses Vite's environments, a second for rendering. */
  const servers = new Map<ViteDevServer, DevSession>()
  /** The locale that the server's modules run in. */
  let currentLocale = site.sourceLocale

  const enterLocale = async (locale: string): Promise<void> => {
    currentLocale = locale
    for (const [server, session] of servers) {
      await session.open(locale)
      // Every module with messages imports this one, so Nuxt runs them all again.
      const { moduleGraph } = server.environments.ssr
      for (const module of moduleGraph.getModulesByFile(LIVE_RUNTIME) ?? [])
        moduleGraph.invalidateModule(module)
    }
  }

  return {
    name: `${NAME}:nuxt-dev`,
    apply: 'serve',
    enforce: 'pre',
    configureServer(server) {
      const session = frameworkAmong(server.config.plugins)!.devSessions.get(server.config)!
      servers.set(server, session)
      // Every request to Nuxt passes through the first server.
      if (servers.size > 1) return
      if (site.isPrefixed) server.middlewares.use(takeTurns(site, nuxt.options.app.baseURL, enterLocale))
      watchMessages(server, session, nuxt, onMessagesChange)
    },
    transform: {
      filter: { id: /runtime-live\.js/ },
      handler(code, id) {
        if (this.environment.config.consumer !== 'server' || id.split('?')[0] !== LIVE_RUNTIME) return null
        return { code: `${code}\npage.locale = ${JSON.stringify(currentLocale)}`, map: null }
      },
    },
  }
}

/**
 * Lets any number of requests in one locale run together, and makes a request in another wait until they are done.
 * `enter` is called between two turns, while no request is running.
 */
function takeTurns(
  site: NuxtSite,
  base: string,
  enter: (locale: string) => Promise<void>,
): Connect.NextHandleFunction {
  let turn: { locale: string; started: Promise<void>; requests: Promise<void>[] } | undefined
  return (request, response, next) => {
    const url = request.originalUrl ?? request.url!
    const locale = localeOfUrl(site, base, url.includes(ISLANDS) ? request.headers.referer : url)
    if (!locale) return next()
    if (turn?.locale !== locale) {
      const previous = Promise.allSettled([turn?.started, ...(turn?.requests ?? [])])
      turn = { locale, started: previous.then(() => enter(locale)), requests: [] }
    }
    // The visitor may have left already, or leave while the request waits.
    turn.requests.push(finished(response).catch(() => {}))
    turn.started.then(() => next(), next)
  }
}

/** The list of locales is compiled into Nitro's routes, so a change to it restarts Nuxt. */
function watchMessages(server: ViteDevServer, session: DevSession, nuxt: Nuxt, onChange: Update): void {
  const known = session.project.catalog.locales.join()
  const update = (): Promise<void> =>
    new Project(session.settings).catalog.locales.join() === known ? onChange() : nuxt.callHook('restart')
  let queue = Promise.resolve()
  server.watcher.on('all', (event, file) => {
    if (event.endsWith('Dir') || !isCatalogue(session, file)) return
    queue = queue.then(update).catch((error: Error) => server.config.logger.error(error.message))
  })
}
