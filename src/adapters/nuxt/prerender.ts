// Prerendering. The server answers a page without a locale with a stand-in that names the page in every locale, so Nuxt's
// list of routes needs no change. A static site then gets our root pages, manifest and host rules.

import fs from 'node:fs'
import path from 'node:path'
import type { Nitro, Nuxt, PrerenderedRoute } from 'nuxt/schema'
import { writeFile } from '../../core/write-file.ts'
import { isPage } from '../../emit/output/files.ts'
import type { SiteLayout } from '../../emit/output/site-layout.ts'
import { NOT_FOUND_PAGE } from '../../hosting/site.ts'
import type { NuxtBuild } from './build.ts'
import { splitLocale, STAND_IN, type NuxtSite } from './runtime/paths.ts'

export function setUpPrerendering(nuxt: Nuxt, site: NuxtSite, build: NuxtBuild): void {
  // Nuxt would share the result of a `useAsyncData` between the locales of a page, which have the same key.
  nuxt.options.experimental.sharedPrerenderData = false
  const { baseURL, buildAssetsDir } = nuxt.options.app
  // A crawled route has the base, and a listed one does not.
  const withoutLocale = (route: string): string | undefined =>
    splitLocale(site, route.startsWith(baseURL) ? route.slice(baseURL.length - 1) : route)?.route
  let files: string[] = []

  nuxt.hook('nitro:init', (nitro) => {
    ignoreInEveryLocale(nitro, withoutLocale)
    const standIns = new Set<PrerenderedRoute>()
    nitro.hooks.hook('prerender:generate', (route) => {
      if (route.contents === STAND_IN) standIns.add(route)
    })
    nitro.hooks.hook('prerender:done', ({ prerenderedRoutes: routes }) => {
      for (const { fileName } of standIns)
        fs.rmSync(path.join(nitro.options.output.publicDir, fileName!), { force: true })
      const kept = routes.filter((route) => !standIns.has(route))
      files = kept.map(({ fileName }) => fileName!)
      // Nuxt makes its list of the routes that have a payload from this one, and the browser looks a route up in it
      // without the locale.
      routes.length = 0
      for (const route of kept) {
        const payload = /\/_payload\.js(on)?$/.test(route.route) && withoutLocale(route.route)
        routes.push(payload ? { route: payload, fileName: payload } : route)
      }
    })
  })

  nuxt.hook('nitro:build:public-assets', ({ options }) => {
    if (!options.static || !build.layout) return
    addPages(build.layout, site, files, options.output.publicDir)
    build.layout.hasNotFoundPage = errorPagesOf(nuxt).includes(`/${NOT_FOUND_PAGE}`)
    // This file tells open pages of a new release, so hosts must not cache it as they do its neighbours.
    const latestBuild = { name: path.posix.join('.', buildAssetsDir, 'builds/latest.json'), content: '' }
    for (const locale of Object.keys(site.locales)) build.layout.add(locale, [latestBuild])
    for (const [name, content] of build.layout.rootFiles())
      writeFile(path.join(options.output.publicDir, name), content)
  })
}

export function errorPagesOf({ options }: Nuxt): string[] {
  const statuses = options.experimental.prerenderErrorPages as boolean | number[] | undefined
  return (statuses === true ? [404] : statuses || []).map((status) => `/${status}.html`)
}

function ignoreInEveryLocale({ options }: Nitro, withoutLocale: (route: string) => string | undefined): void {
  const patterns = [...options.prerender.ignore]
  options.prerender.ignore.push((prefixed) => {
    const route = withoutLocale(prefixed)
    if (route === undefined) return false
    return patterns.some((pattern) => {
      if (typeof pattern === 'function') return pattern(route) === true
      return typeof pattern === 'string' ? route.startsWith(pattern) : route.search(pattern) >= 0
    })
  })
}

/** Hosts negotiate the pages that every locale has. A page that only some have is served as a plain file. */
function addPages(layout: SiteLayout, site: NuxtSite, files: string[], folder: string): void {
  const locales = Object.keys(site.locales)
  const written = new Set(files)
  for (const file of written) {
    const { locale, route } = splitLocale(site, file) ?? {}
    if (!locale) continue
    const isEntry = isPage(file) && locales.every((other) => written.has(`/${other}${route}`))
    const entry = isEntry ? route!.slice(1) : undefined
    layout.add(locale, [{ name: file.slice(1), content: '', entry }])
    if (entry && locale === site.sourceLocale)
      layout.addSourcePage(entry, fs.readFileSync(path.join(folder, file), 'utf8'))
  }
}
