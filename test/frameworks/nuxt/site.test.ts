// The site of site.ts, in `nuxt dev`, `nuxt build` and `nuxt generate`.
import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { CLI } from '../../support/project.ts'
import { serve } from '../../support/serve.ts'
import { ORIGIN, siteWith } from './site.ts'
import { alternatesOf, get, hydrated, makeApp, NUXT, run, startServer, textOf, visit } from './support.ts'

const routeRules = {
  '/feed.atom': { prerender: true },
  '/:section/edit': { redirect: '/' },
}

const MODES = {
  dev: {
    base: '/',
    start: async (dir) => (await startServer(dir, [NUXT, 'dev', '--no-fork'], '/en/')).origin,
  },
  build: {
    base: '/shop/',
    config: { routeRules: { ...routeRules, '/:section/edit': { redirect: '/shop/' } } },
    async start(dir) {
      await run(dir, [NUXT, 'build'])
      return (await startServer(dir, ['.output/server/index.mjs'], '/shop/en/')).origin
    },
  },
  generate: {
    base: '/',
    config: { routeRules, experimental: { prerenderErrorPages: true } },
    async start(dir) {
      await run(dir, [NUXT, 'generate'])
      return serve(path.join(dir, '.output/public'))
    },
  },
}

describe.each(Object.entries(MODES))('nuxt %s', (mode, { base, config, start }) => {
  let dir, site
  beforeAll(async () => {
    dir = makeApp(siteWith({ app: { baseURL: base }, ...config }))
    site = (await start(dir)) + base
  }, 300_000)

  test('modules find their routes and files, and layers their messages', async () => {
    const layers = /^app in de, shop in de, \W?BRAND IN DE\W?, installed in de$/
    const { text } = await get(`${site}de/`)
    expect(text).toContain('M0 0h8v8z')
    expect(text).toContain(`>${`${base} `.repeat(4)}${base}de/<`)
    const { page, errors, requests } = await visit(`${site}de/`)
    await textOf(page, '#layers').toMatch(layers)
    await textOf(page, '#bases').toBe(`${`${base} `.repeat(4)}${base}de/`)
    await textOf(page, '#store').toBe('app in de')
    expect(await page.getAttribute('img', 'src')).toMatch(new RegExp(`^${base}_ipx/`))
    await expect.poll(() => page.$eval('img', (image) => image.naturalWidth)).toBe(4)
    expect(await page.locator('svg path').count()).toBe(1)
    expect(requests.filter((url) => /^http/.test(url) && !url.startsWith(site))).toEqual([])
    expect(errors).toEqual([])
  })

  test('a page has a canonical link, its locale, and a title without isolation marks', async () => {
    const { text } = await get(`${site}de/`)
    expect(text).toContain(`<link rel="canonical" href="${ORIGIN}${base}de/">`)
    expect(text).toContain('<meta property="og:locale" content="de_DE">')
    expect(text).toContain('<title>Teapot in de</title>')
    expect(text).toContain('<meta name="description" content="Teapot in de">')
    const { status, headers } = await get(`${site}de?a=1`)
    expect([status, headers.get('location')]).toEqual([mode === 'generate' ? 302 : 307, `${base}de/?a=1`])
  })

  test('links to another locale have that locale’s parameters', async () => {
    const english = `${base}en/teas/green-tea`
    const { text } = await get(`${site}de/teas/gruener-tee`)
    expect(text).toContain(`href="${english}"`)
    expect(text).not.toContain('en/teas/gruener-tee')

    const { page, errors } = await visit(`${site}de/`)
    expect(await page.title()).toBe('Teapot in de')
    expect(await page.getAttribute('#en', 'href')).toBe(`${base}en/`)
    await page.click('#tea')
    await alternatesOf(page).toEqual([
      `de ${ORIGIN}${base}de/teas/gruener-tee`,
      `en ${ORIGIN}${english}`,
      `x-default ${ORIGIN}${english}`,
    ])
    for (const [selector, slug] of [
      ['#switch', 'green-tea'],
      ['#de', 'gruener-tee'],
    ]) {
      await page.click(selector)
      await textOf(page, 'h1').toBe(slug)
      await hydrated(page)
    }
    expect(page.url()).toBe(`${site}de/teas/gruener-tee`)
    expect(errors).toEqual([])
  })

  test('the sitemap lists each locale’s URL with its alternates', async () => {
    const { text } = await get(`${site}sitemap.xml?canonical`)
    const entries = text
      .replaceAll(ORIGIN + base, '/')
      .split('<url>')
      .slice(1)
    const listed = entries.map((entry) => {
      const alternates = [...entry.matchAll(/hreflang="(.*?)"/g)].map(([link, name]) => {
        const tag = entry.split('<').find((each) => each.includes(link))
        return `${name}=${/href="(.*?)"/.exec(tag)[1]}`
      })
      return [/<loc>(.*)<\/loc>/.exec(entry)[1], alternates.sort().join(' ')]
    })
    const tea = 'de=/de/teas/gruener-tee en=/en/teas/green-tea x-default=/en/teas/green-tea'
    expect(Object.fromEntries(listed)).toEqual({
      '/de/': 'de=/de/ en=/en/ x-default=/',
      '/en/': 'de=/de/ en=/en/ x-default=/',
      '/de/edit': 'de=/de/edit en=/en/edit x-default=/edit',
      '/en/edit': 'de=/de/edit en=/en/edit x-default=/edit',
      ...(mode === 'generate' && { '/de/teas/gruener-tee': tea, '/en/teas/green-tea': tea }),
    })
    expect(listed).toHaveLength(mode === 'generate' ? 6 : 4)
  })

  if (mode === 'dev') {
    test('"check" reads the layers too', async () => {
      const report = JSON.parse(await run(dir, [CLI, 'check', '--format', 'json']))
      expect(report.diagnostics).toEqual([])
    })
    return
  }

  test('a rule does not take the locale for its parameter, and a server route is prerendered once', async () => {
    expect((await get(`${site}de/edit`)).text).toContain('<h1>edit</h1>')
    expect((await get(`${site}feed.atom`)).text).toBe('feed')
    expect(fs.existsSync(path.join(dir, '.output/public/de/feed.atom'))).toBe(false)
    if (mode !== 'build') return
    expect((await get(`${site}de/teas/edit`)).headers.get('location')).toBe('/shop/de/')
    expect((await get(`${site}api/edit`)).headers.get('location')).toBe('/shop/')
  })

  // This comes last, since the server learns from it.
  if (mode === 'build')
    test('a middleware that strips last slashes makes no loop at a home page', async () => {
      const response = await fetch(`${site}de?strip=1`)
      expect([response.status, response.url]).toEqual([200, `${site}de?strip=1`])
    })

  if (mode === 'generate')
    test('the error page is prerendered in each locale, and answers with 404', async () => {
      const { status, text } = await get(`${site}de/nothing`)
      expect([status, text]).toEqual([404, expect.stringContaining('<h1>lost in de</h1>')])
      const { page } = await visit(`${site}en/nothing`)
      await textOf(page, 'h1').toBe('lost in en')
      expect(page.url()).toBe(`${site}en/nothing`)
    })
})

test(
  'on Vercel, headers are sent once, and no address without a locale is ISR',
  { timeout: 300_000 },
  async () => {
    const config = {
      modules: ['fluent-inline/nuxt'],
      telemetry: false,
      nitro: { preset: 'vercel' },
      serverHandlers: [{ route: '/isr', middleware: true, handler: '~~/log.ts' }],
      routeRules: {
        '/**': { headers: { 'x-tea': 'green' }, cors: true },
        '/swr': { swr: 60 },
        '/cache': { cache: { swr: true } },
        '/isr': { isr: 60 },
        '/feed.atom': { swr: 60 },
      },
    }
    const dir = makeApp({
      'nuxt.config.ts': `export default ${JSON.stringify(config)}`,
      'locales/en.ftl': 'tea = Tea',
      'log.ts': 'export default defineEventHandler(() => {})',
      'app/app.vue': `<template>{{ t('tea') }}</template>`,
      'server/routes/feed.atom.ts': `export default defineEventHandler(() => 'feed')`,
    })
    await run(dir, [NUXT, 'build'])
    const { routes } = JSON.parse(fs.readFileSync(path.join(dir, '.vercel/output/config.json'), 'utf8'))
    const matching = (url) => routes.filter(({ src }) => src && new RegExp(`^${src}$`).test(url))
    for (const name of ['x-tea', 'access-control-allow-origin'])
      expect(matching('/en/cart').filter(({ headers }) => headers?.[name])).toHaveLength(1)
    const isIsr = (url) =>
      matching(url)
        .find(({ dest }) => dest)
        .dest.includes('-isr')
    const urls = ['/swr', '/cache', '/isr', '/en/swr', '/en/cache', '/en/isr', '/feed.atom']
    expect(urls.filter(isIsr)).toEqual(['/en/swr', '/en/cache', '/en/isr', '/feed.atom'])
  },
)

test('a site that has no last slashes gets none at a home page', { timeout: 300_000 }, async () => {
  const config = {
    modules: ['fluent-inline/nuxt'],
    telemetry: false,
    experimental: { defaults: { nuxtLink: { trailingSlash: 'remove' } } },
  }
  const dir = makeApp({
    'nuxt.config.ts': `export default ${JSON.stringify(config)}`,
    'locales/en.ftl': 'tea = Tea',
    'locales/de.ftl': 'tea = Tee',
    'app/pages/index.vue': `<template><h1>{{ t('tea') }}</h1></template>`,
  })
  await run(dir, [NUXT, 'build'])
  const { origin } = await startServer(dir, ['.output/server/index.mjs'], '/en/')
  for (const url of ['/de', '/DE', '/de?a=1']) {
    const { status, text } = await get(origin + url)
    expect([status, text]).toEqual([200, expect.stringContaining('<h1>Tee</h1>')])
  }
})
