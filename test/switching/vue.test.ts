// Switching in place in a Vue app, in a browser: in both layouts, in builds and on dev servers.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import vue from '@vitejs/plugin-vue'
import express from 'express'
import fluent from 'fluent-inline/vite'
import { createServer } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { configOf, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { listen, serve } from '../support/serve.ts'
import { build } from '../support/vite.ts'
import { LOCALES, OPTIONS, pageWith, SHOP, shown, SHOWN } from './shop.ts'

allowDiagnostics('missing-translation')

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const NO_EVAL = { 'Content-Security-Policy': `default-src 'self'` }
const PACK = /(?:^|\/)(en|pl|ar)-[\da-f]{8}\.js/
const serveFolder = (dist) =>
  listen(express().use(express.static(dist, { setHeaders: (response) => response.set(NO_EVAL) })))

/** Opens the shop, and puts a second tin in the basket. `packs` collects the locales of the packs that it fetches. */
async function openShop(url, options) {
  const { page, errors } = await openPage(browser, undefined, options)
  onTestFinished(() => page.close())
  const packs = []
  page.on('request', (request) => packs.push(...(PACK.exec(request.url())?.slice(1) ?? [])))
  await page.goto(url)
  await page.click('#add')
  return { page, errors, packs }
}

async function switchAround(url, from = 'en') {
  const { page, errors, packs } = await openShop(url, { locale: from })
  await page.fill('input', 'typed')
  expect(await shown(page)).toEqual(SHOWN[from])
  expect(packs).toEqual([])

  const [second, third] = ['pl', 'ar', 'en'].filter((locale) => locale !== from)
  expect(await shown(page, second)).toEqual(SHOWN[second])
  expect(await page.evaluate(() => document.activeElement.value)).toBe('typed')
  await page.click('#open')
  const later = { pl: 'Później', ar: 'لاحقا', en: 'Later' }
  expect(await page.textContent('h2')).toBe(later[second])
  for (const locale of [third, from]) {
    expect(await shown(page, locale)).toEqual(SHOWN[locale])
    expect(await page.textContent('h2')).toBe(later[locale])
  }
  expect(page.url()).toBe(new URL(url).href)
  expect(errors).toEqual([])
  return { page, packs }
}

describe('one build with English inlined', () => {
  let root, built, origin
  const buildShop = (outDir) =>
    build(root, { ...OPTIONS, locale: 'en' }, { build: { outDir, manifest: true } })
  const packsIn = ({ files }) => Object.keys(files).filter((name) => PACK.test(name))
  beforeAll(async () => {
    root = makeProject(SHOP)
    built = await buildShop('dist')
    origin = await serveFolder(built.dist)
  })

  test('has the ordinary layout, and a pack for each other locale', () => {
    const { files } = built
    expect(packsIn(built).map((name) => PACK.exec(name)[1])).toEqual(['ar', 'pl'])
    expect(Object.keys(files).filter((name) => !name.startsWith('assets/'))).toEqual([
      '.vite/manifest.json',
      'index.html',
    ])
    for (const { file } of Object.values(JSON.parse(files['.vite/manifest.json'])))
      expect(files).toHaveProperty([file])
    const app = Object.keys(files).filter((name) => !PACK.test(name))
    expect(app.map((name) => files[name]).join()).not.toMatch(/Sklep|متجر/)
    expect(Object.values(files).join()).not.toMatch(/__fluent_(inline|pack)_|Nobody uses|Nikt tego/)
  })

  test('changes every message, keeps the state, and fetches each pack once', async () => {
    const { page, packs } = await switchAround(origin)
    await shown(page, 'pl')
    expect(packs).toEqual(['pl', 'ar'])
    await page.evaluate(() => (window.stop(), window.switchLocale('ar')))
    expect(await page.evaluate(() => window.heard)).toEqual([
      'pl,pl,ltr,Sklep',
      'ar,ar,rtl,متجر',
      'en,en,ltr,Shop',
      'pl,pl,ltr,Sklep',
    ])
    expect(await page.evaluate(() => window.once())).toBe('Shop')
  })

  test('lets the last of several switches win, and leaves a title that the app has set', async () => {
    const { page } = await openShop(origin)
    const held = new Promise((resolve) => page.route(/\/pl-/, resolve))
    await page.evaluate(() => {
      document.title = 'Basket'
      window.slow = window.switchLocale('pl')
    })
    await shown(page, 'ar')
    await (await held).continue()
    await page.evaluate(() => window.slow)
    expect(await shown(page)).toEqual({ ...SHOWN.ar, head: ['Basket', SHOWN.ar.head[1]] })
    expect(await page.evaluate(() => [window.heard.length, window.preferredLocale()])).toEqual([1, 'ar'])
  })

  test('rejects and stays whole if the locale is unknown or the pack is lost, and a later try works', async () => {
    const { page } = await openShop(origin, { locale: 'ar-EG' })
    await page.route(/\/pl-/, (route) => route.abort(), { times: 1 })
    await expect(shown(page, 'constructor')).rejects.toThrow('unknown locale "constructor"')
    await expect(shown(page, 'pl')).rejects.toThrow('cannot load the pack pl-')
    expect(await shown(page)).toEqual(SHOWN.en)
    expect(await page.evaluate(() => window.preferredLocale())).toBe('ar')
    expect(await shown(page, 'pl')).toEqual(SHOWN.pl)
  })

  test('renames only the pack of an edited locale, and the scripts that lead to it', async () => {
    writeFiles(root, { 'locales/pl.ftl': LOCALES['locales/pl.ftl'].replace('Sklep', 'Kram') })
    const edited = await buildShop('edited')
    expect(packsIn(edited).map((name) => name in built.files)).toEqual([true, false])
    for (const [name, content] of Object.entries(edited.files))
      if (name.startsWith('assets/') && name in built.files) expect(built.files[name]).toBe(content)
    expect(edited.files['index.html']).not.toBe(built.files['index.html'])
  })
})

describe('a site with each locale inlined', () => {
  let origin
  beforeAll(
    async () => void (origin = await serve((await build(makeProject(SHOP), OPTIONS)).dist, {}, NO_EVAL)),
  )

  test('switches in place at the shared address, and the server follows the choice', async () => {
    const { page, packs } = await switchAround(`${origin}/cart`, 'pl')
    expect(packs).toEqual(['ar', 'en'])
    await shown(page, 'ar')
    await page.reload()
    await page.click('#add')
    expect(await shown(page)).toEqual(SHOWN.ar)
    expect(packs).toHaveLength(2)
  })

  test('loads another page at an address that names its locale', async () => {
    const { page, packs } = await openShop(`${origin}/pl/cart?a=1`)
    await page.evaluate(() => void window.switchLocale('ar'))
    await page.waitForURL(`${origin}/ar/cart?a=1`)
    expect(packs).toEqual([])
  })
})

test("Vite's dev server switches as a build does, and then shows edits to that locale", async () => {
  const root = makeProject(SHOP)
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [fluent(OPTIONS), vue()],
    server: { host: '127.0.0.1', port: 0 },
    optimizeDeps: { include: ['vue', '@fluent/bundle'] },
  })
  onTestFinished(() => server.close())
  const { page } = await switchAround((await server.listen()).resolvedUrls.local[0])
  await shown(page, 'pl')
  writeFiles(root, { 'locales/pl.ftl': LOCALES['locales/pl.ftl'].replace('puszki', 'pudełka') })
  await expect.poll(async () => (await shown(page)).rows).toContain('|2 pudełka|')
})

const configFor = (kind, root, more) =>
  configOf(root, {
    output: { filename: 'js/[name].[chunkhash:4].js' },
    plugins: [
      kind.fluent({ ...OPTIONS, locale: 'en' }),
      new kind.HtmlPlugin({ templateContent: pageWith('') }),
      new kind.bundler.DefinePlugin({
        __VUE_OPTIONS_API__: false,
        __VUE_PROD_DEVTOOLS__: false,
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
      }),
    ],
    ...more,
  })

describe.each([WEBPACK, RSPACK])('$name', (kind) => {
  test('makes whole packs from cached modules, and they load from file://', async () => {
    const root = makeProject(SHOP)
    const cache = kind.diskCache(path.join(root, '.cache'))
    const first = await run(kind, configFor(kind, root, { cache }))
    fs.rmSync(first.dist, { recursive: true })
    const { dist, files } = await run(kind, configFor(kind, root, { cache }))
    expect(files).toEqual(first.files)

    const { page, packs } = await switchAround(pathToFileURL(path.join(dist, 'index.html')).href)
    expect(packs).toEqual(['pl', 'ar'])
    await shown(page, 'pl')
    await page.reload()
    expect(await page.evaluate(() => [document.cookie, window.preferredLocale()])).toEqual(['', 'pl'])
  })
})

test('webpack switches in development, with no packs', async () => {
  const { dist } = await run(WEBPACK, configFor(WEBPACK, makeProject(SHOP), { mode: 'development' }))
  expect((await switchAround(await serveFolder(dist))).packs).toEqual([])
})
