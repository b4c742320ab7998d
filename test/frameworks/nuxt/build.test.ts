// `nuxt build`, under a base URL.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { CLI, readFiles } from '../../support/project.ts'
import { appWith, ISLAND } from './app.ts'
import {
  alternatesOf,
  get,
  goTo,
  hydrated,
  makeApp,
  moreIn,
  NUXT,
  run,
  startServer,
  textOf,
  visit,
} from './support.ts'

const LOCALES = ['de', 'en', 'ar']
let dir, log, site

beforeAll(async () => {
  const routeRules = {
    '/old': { redirect: '/shop/basket' },
    '/teas/secret.pdf': { redirect: '/shop/basket' },
    '/teas/cached': { swr: 600 },
    '/teas/browser': { ssr: false },
    '/teas/ahead': { prerender: true },
    '/teas/streamed': { streaming: true },
    '/**': { streaming: false },
    '/api/cached': { swr: 600 },
  }
  const config = {
    app: { baseURL: '/shop/' },
    routeRules,
    fluentInline: { dynamicIds: 'auto' },
    router: { options: { sensitive: true } },
    experimental: { ssrStreaming: true },
  }
  const files = {
    ...ISLAND,
    'app/pages/asked.vue': `<template><h1>{{ t($route.query.id) }}</h1></template>`,
    'server/api/cached.ts': "export { default } from './basket'",
    'server/middleware/exact.ts': `export default defineEventHandler((event) => {
      if (getRequestURL(event).pathname === '/shop/de/teas/locked') throw createError({ status: 401 })
    })`,
  }
  dir = makeApp(appWith(config, files))
  log = await run(dir, [NUXT, 'build'])
  // The server must run without the project's packages.
  fs.rmSync(path.join(dir, 'node_modules/fluent-inline'), { recursive: true })
  site = `${(await startServer(dir, ['.output/server/index.mjs'], '/shop/en/')).origin}/shop`
}, 300_000)

test('the build ends with one summary, and one warning for the locale that lacks messages', () => {
  expect(log.match(/^\W*ar +\d+%/gm)).toHaveLength(1)
  expect(log.match(/missing-translation/g)).toHaveLength(1)
  const output = readFiles(path.join(dir, '.output/public'))
  expect(Object.keys(output).filter((name) => output[name].includes('__fluent_inline_'))).toEqual([])
})

test("with dynamicIds: 'auto' the server has every message, and a page fetches the rest only for a miss", async () => {
  expect((await get(`${site}/de/asked?id=lost`)).text).toContain('<h1>lost in de</h1>')
  const { page, requests } = await visit(`${site}/de/basket`)
  const scripts = await Promise.all(requests.map((url) => get(url)))
  expect(scripts.filter(({ text }) => text.includes('island in de'))).toEqual([])
  await goTo(page, '/asked?id=island')
  await textOf(page, 'h1').toBe('island in de')
})

test('requests in different locales at the same time do not mix', async () => {
  const asked = [...LOCALES, ...LOCALES, ...LOCALES]
  const pages = await Promise.all(asked.map((locale) => get(`${site}/${locale}/more`)))
  asked.forEach((locale, at) => {
    const { text } = pages[at]
    expect(text).toContain(moreIn(locale))
    expect(text).toContain(`>cup in ${locale}</p>`)
    expect(text).toContain(`<title>meta in ${locale}</title>`)
    expect(text).toContain(`<footer>layout in ${locale}</footer>`)
    expect(text).toMatch(new RegExp(`<html[^>]* lang="${locale}" dir="${locale === 'ar' ? 'rtl' : 'ltr'}"`))
  })
})

test('a page without a locale redirects to the visitor’s', async () => {
  const target = async (route, headers) => (await get(site + route, headers)).headers.get('location')
  expect(await target('/', { 'accept-language': 'de-AT' })).toBe('/shop/de/')
  expect(await target('/teas/gr%C3%BCn%20100%25?a=%26', { cookie: 'locale=ar' })).toBe(
    '/shop/ar/teas/gr%C3%BCn%20100%25?a=%26',
  )
  expect(await target('/basket', { 'accept-language': 'fi' })).toBe('/shop/en/basket')
  for (const locale of LOCALES)
    for (const route of ['/teas/cached', '/teas/ahead'])
      expect(await target(route, { 'accept-language': locale })).toBe(`/shop/${locale}${route}`)
  expect((await get(`${site}/nothing.png`)).status).toBe(404)
})

test('a locale in the path may be in any letter case', async () => {
  const { page, errors } = await visit(`${site}/DE/basket`)
  await page.click('button')
  await textOf(page, 'h1').toBe('2 Tees')
  expect(page.url()).toBe(`${site}/DE/basket`)
  expect(errors).toEqual([])
})

test.each(['/shop/de', '/shop/DE', '/shop/dE', '/shop/%44e', '/%73hop/DE'])(
  'rules and guards hold under %s',
  async (start) => {
    const answer = (route) => get(new URL(site).origin + start + route)
    expect((await answer('/teas/open')).text).toContain('Teeladen open')
    for (const route of ['/old', '/teas/secret.pdf'])
      expect((await answer(route)).headers.get('location')).toBe('/shop/de/basket')
    expect((await answer('/admin?locale=en')).status).toBe(403)
    if (start.startsWith('/shop/')) expect((await answer('/teas/locked')).status).toBe(401)
  },
)

test('redirects, route rules and the error page stay in the locale', async () => {
  for (const route of ['/de/old', '/de/more?leave=1'])
    expect((await get(site + route)).headers.get('location')).toBe('/shop/de/basket')
  for (const [locale, text] of [
    ['de', 'Teeladen'],
    ['en', 'Tea shop'],
    ['de', 'Teeladen'],
  ]) {
    const cached = await get(`${site}/${locale}/teas/cached`)
    expect(cached.text).toContain(`<h1>${text} cached</h1>`)
    expect(cached.headers.get('cache-control')).toContain('s-maxage=600')
    expect(fs.readFileSync(`${dir}/.output/public/${locale}/teas/ahead/index.html`, 'utf8')).toContain(
      `${text} ahead`,
    )
  }
  const lost = await get(`${site}/de/nothing`, { 'accept-language': 'en' })
  expect(lost.status).toBe(404)
  expect(lost.text).toContain('lost in de 404')
  expect(lost.text).toContain('href="/shop/de/basket"')
  expect(lost.text).not.toContain('hreflang')
})

test('a server route answers in the locale of the URL, the page or the visitor, and a cache keeps them apart', async () => {
  const summary = async (route, headers) => JSON.parse((await get(site + route, headers)).text).summary
  const german = { 'accept-language': 'de' }
  expect(await summary('/api/basket', german)).toBe('2 Tees')
  expect(await summary('/api/basket', { ...german, referer: `${site}/en/more` })).toBe('2 teas')
  expect(await summary('/api/basket?locale=en', german)).toBe('2 teas')
  expect(await summary('/api/cached', german)).toBe('2 Tees')
  expect(await summary('/api/cached', { 'accept-language': 'en' })).toBe('2 teas')
})

test('a page hydrates, navigates in its locale, and loads only that locale’s scripts', async () => {
  const { page, errors, requests } = await visit(`${site}/de/more`, { locale: 'en' })
  await textOf(page, '#texts').toBe(moreIn('de'))
  await textOf(page, '#cup').toBe('cup in de')
  expect(await page.innerHTML('#terms')).toMatch(/Lies <b[^>]*>das<\/b>/)
  expect(await page.$eval('#texts', (element) => getComputedStyle(element).color)).toBe('rgb(0, 128, 0)')
  await page.click('#teas')
  await textOf(page, '#teas').toBe('green')

  await page.click('#go')
  await textOf(page, 'h1').toBe('Ein Tee')
  expect(page.url()).toBe(`${site}/de/basket`)
  await expect.poll(() => page.title()).toBe('Dein Korb')
  await alternatesOf(page).toEqual([
    'ar /shop/ar/basket',
    'de /shop/de/basket',
    'en /shop/en/basket',
    'x-default /shop/basket',
  ])
  await goTo(page, '/island')
  await textOf(page, '#note').toBe('island in de')
  await goTo(page, '/more')
  await textOf(page, '#texts').toBe(moreIn('de'))
  await expect.poll(() => page.$eval('img', (image) => image.naturalWidth)).toBe(7)
  expect(await page.getAttribute('nav a:last-child', 'href')).toBe('/shop/en/more')

  const scripts = await Promise.all(requests.filter((url) => url.endsWith('.js')).map((url) => get(url)))
  const code = scripts.map(({ text }) => text).join()
  expect(code).toContain('late in de')
  expect(code).not.toMatch(/(late|layout|meta|pot|cup) in (en|ar)|Welcome/)
  await page.click('nav a:last-child')
  await textOf(page, '#texts').toBe(moreIn('en'))
  await hydrated(page)
  expect(page.url()).toBe(`${site}/en/more`)
  expect(errors).toEqual([])
})

test.each(['browser', 'ahead', 'streamed'])('the page /teas/%s starts in its locale', async (name) => {
  const { text, headers } = await get(`${site}/de/teas/${name}`, { 'user-agent': 'Mozilla/5.0' })
  expect(text).toMatch(/<html[^>]* lang="de" dir="ltr"/)
  expect(text.includes('Teeladen')).toBe(name !== 'browser')
  expect(headers.has('link')).toBe(name === 'streamed')
  for (const [, url] of (headers.get('link') ?? '').matchAll(/<(.*?)>/g))
    expect((await get(new URL(url, site))).status).toBe(200)
  const { page, errors } = await visit(`${site}/de/teas/${name}`, { userAgent: 'Mozilla/5.0' })
  await textOf(page, 'h1').toBe(`Teeladen ${name}`)
  expect(errors).toEqual([])
})

test('a server component renders in the locale of its page', async () => {
  for (const locale of LOCALES)
    expect((await get(`${site}/${locale}/island`)).text).toContain(`island in ${locale}`)
})

test('the server’s source maps lead back to the app', () => {
  const maps = Object.entries(readFiles(path.join(dir, '.output/server/chunks'))).filter(([name]) =>
    name.endsWith('.map'),
  )
  const ofBasket = maps.filter(([, map]) =>
    JSON.parse(map).sources.some((source) => source.includes('app/pages/basket.vue')),
  )
  expect(ofBasket.length).toBeGreaterThanOrEqual(LOCALES.length)
})

test('"check" reads the options in nuxt.config, and knows the calls that Nuxt supplies', () => {
  const files = appWith({ fluentInline: { locales: ['en', 'de'] } }, ISLAND)
  for (const locale of ['en', 'de']) files[`locales/${locale}.ftl`] += 'mail = Post\n'
  const app = makeApp({
    ...files,
    'server/api/mail.js': "export default () => useTranslation('de').t('mail')",
  })
  const report = JSON.parse(
    execFileSync(process.execPath, [CLI, 'check', '--format', 'json'], { cwd: app, encoding: 'utf8' }),
  )
  expect(report.coverage.map(({ locale }) => locale)).toEqual(['en', 'de'])
  expect(report.diagnostics).toEqual([])
})
