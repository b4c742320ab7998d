// `nuxt generate`, served by our own server and by a host with no rules.
import fs from 'node:fs'
import path from 'node:path'
import express from 'express'
import { beforeAll, describe, expect, test } from 'vitest'
import { listen, serve } from '../../support/serve.ts'
import { appWith } from './app.ts'
import { alternatesOf, get, goTo, makeApp, moreIn, NUXT, run, textOf, visit } from './support.ts'

async function generate(config) {
  const dir = makeApp(appWith(config))
  await run(dir, [NUXT, 'generate'])
  return path.join(dir, '.output/public')
}

describe('a prerendered site, built with Vite’s environments', () => {
  let folder, origin
  beforeAll(async () => {
    folder = await generate({
      fluentInline: { origin: 'https://example.com', hosts: ['netlify'] },
      experimental: { viteEnvironmentApi: true },
      nitro: { prerender: { ignore: ['/teas/hidden'], routes: ['/teas/listed', '/de/teas/hidden'] } },
    })
    origin = await serve(folder)
  }, 300_000)
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8')

  test('has each route in every locale, with its own data', () => {
    const manifest = JSON.parse(read('fluent-inline.json'))
    for (const locale of ['ar', 'de', 'en']) {
      expect(read(`${locale}/more/index.html`)).toContain(moreIn(locale))
      expect(read(`${locale}/more/_payload.json`)).toContain(`data in ${locale}`)
      expect(Object.keys(manifest.locales[locale].entries).filter((name) => name.endsWith('.html'))).toEqual([
        '200.html',
        '404.html',
        'basket/index.html',
        'index.html',
        'more/index.html',
        'teas/grün/index.html',
        'teas/listed/index.html',
      ])
    }
    expect(fs.existsSync(path.join(folder, 'de/teas/hidden'))).toBe(false)
    expect(manifest.immutable).toEqual({ folders: ['_nuxt/'], except: ['_nuxt/builds/latest.json'] })
    expect(read('basket/index.html')).toContain('<title>Your basket</title>')
    expect(read('_redirects')).toContain('/de/')
  })

  test('our server negotiates, and navigation loads the locale’s payload', async () => {
    expect((await get(`${origin}/more`, { 'accept-language': 'ar' })).headers.get('location')).toBe(
      '/ar/more',
    )
    const { page, errors, requests } = await visit(origin, { locale: 'de' })
    await textOf(page, 'h1').toBe('Willkommen!')
    await goTo(page, '/more')
    await textOf(page, '#texts').toBe(moreIn('de'))
    await page.click('#teas')
    await textOf(page, '#teas').toBe('green')
    await expect.poll(() => page.$eval('img', (image) => image.naturalWidth)).toBe(7)
    await alternatesOf(page).toEqual(
      ['ar', 'de', 'en']
        .map((locale) => `${locale} https://example.com/${locale}/more`)
        .concat('x-default https://example.com/more'),
    )
    expect(requests.filter((url) => url.includes('/api/'))).toEqual([])
    expect(errors).toEqual([])
  })

  test('a route that was not prerendered shows itself, or the error page', async () => {
    const { page } = await visit(`${origin}/de/teas/black?cup=1`)
    await textOf(page, 'h1').toBe('Teeladen black')
    expect(page.url()).toBe(`${origin}/de/teas/black?cup=1`)
    await page.goto(`${origin}/de/nothing`)
    await textOf(page, 'h1').toBe('lost in de 404')
  })

  test('on a host with no rules, a route without a locale leads to the visitor’s', async () => {
    const plain = await listen(express().use(express.static(folder)))
    const { page, errors } = await visit(`${plain}/basket/`, { locale: 'de' })
    await textOf(page, 'h1').toBe('Ein Tee')
    expect(page.url()).toMatch(/\/de\/basket\/?$/)
    expect(errors).toEqual([])
  })
})

test('with ssr: false and a base URL, the browser renders each locale', { timeout: 300_000 }, async () => {
  const origin = await serve(await generate({ ssr: false, app: { baseURL: '/shop/' } }))
  expect((await get(`${origin}/shop/ar/`)).text).toMatch(/<html lang="ar" dir="rtl"/)
  const { page, errors } = await visit(`${origin}/shop/teas/black`, { locale: 'de' })
  await textOf(page, 'h1').toBe('Teeladen black')
  await goTo(page, '/')
  await page.click('main a')
  await textOf(page, 'h1').toBe('Ein Tee')
  expect(page.url()).toBe(`${origin}/shop/de/basket`)
  expect(errors).toEqual([])
})
