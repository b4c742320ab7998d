// The hooks for `vite`, `vite preview` and Vitest.

import fs from 'node:fs'
import path from 'node:path'
import type { Connect, Plugin, PreviewServer, ResolvedConfig } from 'vite'
import { isFile } from '../../../core/file-system.ts'
import { MANIFEST_FILE } from '../../../core/manifest.ts'
import { fillPage, markPage } from '../../../emit/inline/page.ts'
import { setLanguage } from '../../../emit/output/pages/page.ts'
import { traitsOf } from '../../../emit/output/site-layout.ts'
import { createLocalePicker } from '../../../hosting/negotiation/negotiate.ts'
import { VARY } from '../../../hosting/negotiation/route.ts'
import { decodePath, localeOfSegment } from '../../../hosting/urls.ts'
import { applyToServer } from './bundled-dev.ts'
import type { DevSession } from './dev.ts'
import { moduleUrl, reloadModules } from './hot.ts'
import { isCatalogue, watchFiles } from './watch.ts'

export function servePlugins(sessionOf: (config: ResolvedConfig) => DevSession): Plugin[] {
  const dev: Plugin = {
    name: 'fluent-inline:serve',
    apply: applyToServer(false),
    enforce: 'pre',
    configureServer(server) {
      const session = sessionOf(server.config)
      session.server = server
      watchFiles(server, session)
      const reloadStale = (keys: string[]): void =>
        void reloadModules(server, session.calls.scriptsWith(keys))
      server.environments.client.hot.on('fluent-inline:stale', reloadStale)
      if (session.isTest || session.settings.locale || server.config.appType === 'custom') return
      server.middlewares.use(stripLocale(server.config, session))
      return () => void server.middlewares.use(negotiatePage(server.config, session))
    },
    // Some plugins, such as Tailwind's, list every file as a module with no id, and reload the page for it.
    hotUpdate({ file, server, modules }) {
      const session = sessionOf(server.config)
      return !session.isTest && isCatalogue(session, file) ? modules.filter(({ id }) => id) : undefined
    },
    transformIndexHtml: {
      order: 'pre',
      async handler(html, { server, filename, originalUrl, path: url }) {
        const session = sessionOf(server!.config)
        const locale =
          (!session.settings.locale && localeIn(originalUrl ?? url, server!.config.base, session).locale) ||
          session.locales[0]!
        await session.open(locale)
        const { project } = session
        const filled = fillPage(project, await markPage(project, filename, html, [locale]), locale)
        session.flush()
        return {
          html: setLanguage(filled, locale),
          tags: [{ tag: 'meta', attrs: { name: 'fluent-inline-locale', content: locale } }],
        }
      },
    },
    configurePreviewServer: previewBuild,
  }

  const client: Plugin = {
    name: 'fluent-inline:client',
    apply: applyToServer(false),
    transformIndexHtml(_, { server }) {
      const attrs = { type: 'module', src: moduleUrl(server!, 'client') }
      return [{ tag: 'script', attrs, injectTo: 'head-prepend' }]
    },
  }
  return [dev, client]
}

/** The locale in the first segment of a URL below the base, and the URL without it. */
function localeIn(url: string, base: string, session: DevSession): { locale?: string; rest: string } {
  const [, segment, rest = ''] =
    /^([^/?]+)\/?(.*)$/.exec(url.slice(url.startsWith(base) ? base.length : 1)) ?? []
  const locale = segment && localeOfSegment(segment, session.project.catalog.locales)
  return { locale, rest: base + rest }
}

/** Vite then finds the page, and what it refers to, as if there were no locale. `originalUrl` keeps it. */
function stripLocale(config: ResolvedConfig, session: DevSession): Connect.NextHandleFunction {
  const { base, publicDir, root } = config
  const namesFile = (url: string): boolean => {
    const name = path.posix.normalize(`/${decodePath(url.slice(base.length).split('?')[0]!) ?? ''}`)
    return [publicDir, root].some((folder) => folder && isFile(path.join(folder, name)))
  }
  return (request, _, next) => {
    const found = localeIn(request.url!, base, session)
    if (found.locale && !namesFile(request.url!)) request.url = found.rest
    next()
  }
}

/** Runs once Vite has settled on a page for the request. */
function negotiatePage({ base }: ResolvedConfig, session: DevSession): Connect.NextHandleFunction {
  return (request, response, next) => {
    const url = request.originalUrl!
    const isPage = /\.html(\?|$)/.test(request.url!) && request.headers['sec-fetch-dest'] !== 'script'
    if (!isPage || localeIn(url, base, session).locale) return next()
    const { catalog } = session.project
    const locales = Object.fromEntries(catalog.locales.map((locale) => [locale, traitsOf(locale, catalog)]))
    const locale = createLocalePicker({ sourceLocale: catalog.defaultLocale, locales })({
      cookie: request.headers.cookie,
      acceptLanguage: request.headers['accept-language'],
    })
    const localized = `${base}${locale}/${url.slice(base.length)}`
    response.setHeader('Vary', VARY)
    if (session.settings.urls !== 'same') return void response.writeHead(302, { Location: localized }).end()
    request.originalUrl = localized
    next()
  }
}

/** The first of Vite's middleware that changes the URL or sends a file. */
const VITE_FILE_MIDDLEWARE = ['viteBaseMiddleware', 'viteAssetMiddleware']

/**
 * Serves a build of several locales, with the negotiation that a host would do. Returns a hook that Vite calls once it
 * has added its own middleware.
 */
async function previewBuild(server: PreviewServer): Promise<(() => void) | undefined> {
  const { config, middlewares } = server
  const folder = path.resolve(config.root, config.environments.client!.build.outDir)
  if (!fs.existsSync(path.join(folder, MANIFEST_FILE))) return undefined
  const { createMiddleware } = await import('../../../hosting/servers/middleware.ts')
  const serve = createMiddleware(folder)
  const handle: Connect.NextHandleFunction = (request, response, next) => {
    for (const [name, value] of Object.entries(config.preview.headers ?? {})) response.setHeader(name, value!)
    serve(request, response, next)
  }

  // Ours must come after the check of `allowedHosts`, CORS and the proxy, and before the files. No hook runs there.
  return () => {
    const { stack } = middlewares
    const at = stack.findIndex((layer) => VITE_FILE_MIDDLEWARE.includes((layer.handle as typeof handle).name))
    stack.splice(at < 0 ? stack.length : at, 0, { route: '', handle })
  }
}
