// The root page, in Chromium, on a host that knows nothing of locales.
import fs from 'node:fs'
import path from 'node:path'
import express from 'express'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeFolder } from '../support/project.ts'
import { writeBuild } from './support/builds.ts'
import { listen } from './support/http.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser?.close())

/** With `fallback`, the host answers any unknown path with the root page. */
async function host({ mount = '/', fallback = false, cdn = false, ...site } = {}) {
  const dist = makeFolder()
  const files = express.static(dist, {
    dotfiles: 'allow',
    setHeaders: (response) => response.set('Access-Control-Allow-Origin', '*'),
  })
  const app = express()
  const { port, stop } = await listen(app)
  onTestFinished(stop)
  const base = cdn ? `http://localhost:${port}/cdn/` : mount
  const policy = cdn ? `script-src ${base}` : "script-src 'self'"
  app.use((_, response, next) => (response.set('Content-Security-Policy', policy), next()))
  app.use(mount, files).use('/cdn', files)
  if (fallback) app.use((_, response) => response.sendFile('index.html', { root: dist }))

  const pages = ['index.html', 'about.html', 'docs/index.html']
  writeBuild(dist, { locales: ['en', 'de', 'zh-CN', 'zh-TW', 'ar'], pseudo: ['de-XA'], pages, base, ...site })
  return { origin: `http://127.0.0.1:${port}`, dist }
}

async function visit(url, { cookie, ...options } = {}) {
  const { page, errors } = await openPage(browser, undefined, { locale: 'de-AT', ...options })
  onTestFinished(() => page.close())
  if (cookie) await page.context().addCookies([{ name: 'locale', value: cookie, url: new URL(url).origin }])
  await page.goto(url, { waitUntil: 'commit' })
  return { page, errors }
}

async function expectArrival({ page, errors }, url, title) {
  await page.waitForSelector('[data-ran]')
  expect([page.url(), await page.title(), errors]).toEqual([url, title, []])
}

test.each([
  [{}, '/?a=%20b#c', '/de/?a=%20b#c', 'de index.html'],
  [{}, '/about.html', '/de/about.html', 'de about.html'],
  [{ mount: '/app/' }, '/app/docs/?a', '/app/de/docs/?a', 'de docs/index.html'],
  [{ mount: '/any/where/', base: './' }, '/any/where/docs/#a', '/any/where/de/docs/#a', 'de docs/index.html'],
  [{ base: './', urls: 'same' }, '/', '/de/', 'de index.html'],
  [{ cdn: true }, '/docs/', '/de/docs/', 'de docs/index.html'],
  [{ fallback: true }, '/cart/7?a#b', '/de/cart/7?a#b', 'de index.html'],
  [{ fallback: true }, '/ar/docs/guide', '/ar/docs/guide', 'ar docs/index.html'],
  [
    { fallback: true, notFoundPage: true, pages: ['index.html', '404.html'] },
    '/ar/nope',
    '/ar/nope',
    'ar 404.html',
  ],
  [
    { fallback: true, notFoundPage: true, pages: ['index.html', '404.html'] },
    '/ar/',
    '/ar/',
    'ar index.html',
  ],
  [{ fallback: true }, '/zh-tw/cart', '/zh-tw/cart', 'zh-TW index.html'],
  [{ fallback: true }, '//other.localhost/', '/de//other.localhost/', 'de index.html'],
  [{ fallback: true, urls: 'same' }, '/cart/7?a#b', '/cart/7?a#b', 'de index.html'],
  [{ urls: { ar: '127.0.0.1' } }, '/', '/', 'ar index.html'],
])('with %j, %s ends at %s', async (site, from, to, title) => {
  const { origin } = await host(site)
  await expectArrival(await visit(origin + from), origin + to, title)
})

test.each([
  [{ locale: 'zh-HK' }, 'zh-TW'],
  [{ locale: 'zh-Hani-TW' }, 'zh-TW'],
  [{ locale: 'sv' }, 'en'],
  [{ cookie: 'ar' }, 'ar'],
  [{ cookie: 'de-XA' }, 'de-XA'],
  [{ cookie: 'it' }, 'de'],
])('%j gets %s', async (visitor, locale) => {
  const { origin } = await host()
  await expectArrival(await visit(origin, visitor), `${origin}/${locale}/`, `${locale} index.html`)
})

test('a choice in local storage counts where there is no cookie', async () => {
  const { origin } = await host()
  const localStorage = [{ name: 'fluent-inline:locale', value: 'ar' }]
  const visitor = await visit(origin, { storageState: { cookies: [], origins: [{ origin, localStorage }] } })
  await expectArrival(visitor, `${origin}/ar/`, 'ar index.html')
})

test('a service worker may answer every navigation with the root page', async () => {
  const worker =
    "onfetch = (event) => { if (event.request.mode === 'navigate') event.respondWith(fetch('/index.html')) }"
  const { origin } = await host({ files: { 'sw.js': worker } })
  const visitor = await visit(`${origin}/de/`)
  await expectArrival(visitor, `${origin}/de/`, 'de index.html')
  await visitor.page.evaluate(async () => {
    await navigator.serviceWorker.register('/sw.js')
    await navigator.serviceWorker.ready
  })
  await visitor.page.goto(`${origin}/ar/about`, { waitUntil: 'commit' })
  await expectArrival(visitor, `${origin}/ar/about`, 'ar about.html')
})

test('without scripts there are links, each in its own language', async () => {
  const { origin } = await host({ mount: '/app/' })
  const { page } = await visit(`${origin}/app/about.html`, { javaScriptEnabled: false })
  await page.waitForLoadState()
  expect(await page.getByRole('link').allTextContents()).toEqual([
    'English',
    'Deutsch',
    '中文（中国）',
    '中文（台灣）',
    'العربية',
  ])
  await page.getByText('Deutsch').click()
  await page.waitForURL(`${origin}/app/de/about.html`)
})

test("if the locale's page is missing, the links show and nothing loops", async () => {
  const { origin, dist } = await host({ fallback: true })
  fs.rmSync(path.join(dist, 'de'), { recursive: true })
  const { page, errors } = await visit(`${origin}/cart`)
  await expect.poll(() => errors.join()).toContain(`There is no page at ${origin}/de/index.html`)
  expect([page.url(), await page.getByText('English').isVisible()]).toEqual([`${origin}/de/cart`, true])
})
