// The URLs of real builds in Chromium: a relative base, a locale's letter case, a hash router, and the root page.
import path from 'node:path'
import express from 'express'
import * as vite from 'vite'
import * as vite6 from 'vite-6'
import { VitePWA } from 'vite-plugin-pwa'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { configOf, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject } from '../support/project.ts'
import { listen } from '../support/serve.ts'
import { build } from '../support/vite.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const LOCALES = { 'locales/en.ftl': 'title = Tea & "more"', 'locales/pt-BR.ftl': 'title = Chá' }
const pageWith = (head = '') =>
  `<!doctype html><html><head>${head}<title>{{ t('title') }}</title></head><body><script type="module" src="/main.js"></script>`

async function visit(url) {
  const { page, errors } = await openPage(browser, url, { locale: 'pt-BR' })
  onTestFinished(() => page.close())
  const result = await (await page.waitForFunction(() => window.result)).jsonValue()
  expect(errors).toEqual([])
  return { page, result }
}

describe('with a relative base', () => {
  const FILES = {
    ...LOCALES,
    'locales/pt-PT.ftl': 'title = Chá de Portugal',
    'index.html': pageWith(),
    'docs/index.html': pageWith(),
    'fixed.html': pageWith('<base href="/pt-BR/shop/">'),
    'near.html': pageWith('<base href="./">'),
    'public/data.json': '"root"',
    'public/docs/data.json': '"docs"',
    'main.js': `const { BASE_URL } = import.meta.env
const read = (base) => fetch(base + 'data.json').then((response) => response.json())
const worker = new Worker(new URL('./worker.js', import.meta.url))
const inWorker = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)))
Promise.all([read(import.meta.env.BASE_URL), read(BASE_URL), inWorker]).then(async (data) => {
  // The app has navigated by the time that it first asks for its base.
  history.pushState(null, '', location.pathname.replace(/[^/]*$/, 'cart/7'))
  window.site = await import('./lazy.js')
  window.result = { data, text: site.text, base: site.base, url: site.localeUrl('en') }
})`,
    'worker.js': 'postMessage(import.meta.env.BASE_URL)',
    'lazy.js': `export { base, localeUrl, preferredLocale, switchLocale } from 'fluent-inline'
export const text = t('title')`,
  }
  const input = ['index.html', 'docs/index.html', 'fixed.html', 'near.html']

  /** The site is in a folder that is named like a locale. The host ignores the case of the locale below that. */
  async function host(dist) {
    const app = express()
      .use('/pt-BR/shop/pt-BR', express.static(path.join(dist, 'pt-BR')))
      .use('/pt-BR/shop', express.static(dist))
      .use('/pt-BR/shop/pt-BR/deep', (_, response) =>
        response.sendFile('pt-BR/fixed.html', { root: dist, dotfiles: 'allow' }),
      )
    return `${await listen(app)}/pt-BR/shop/`
  }

  const expected = (data, folder = '', locale = 'pt-BR') => ({
    data: [data, data, './'],
    text: 'Chá',
    base: `/pt-BR/shop/${locale}/`,
    url: `/pt-BR/shop/en/${folder}cart/7`,
  })

  describe('a site', () => {
    let site
    beforeAll(async () => {
      const config = { base: './', build: { rolldownOptions: { input } } }
      site = await host((await build(makeProject(FILES), {}, config)).dist)
    })

    test.each([
      ['', expected('root')],
      ['docs/', expected('docs', 'docs/')],
      ['fixed.html', expected('root')],
      ['near.html', expected('root')],
      ['pt-BR/deep/link/', expected('root', 'deep/link/')],
    ])('finds its files and its base from /%s', async (route, result) => {
      expect((await visit(site + route)).result).toEqual(result)
    })

    test('keeps its base and switches locale where the path is in lower case', async () => {
      const { page, result } = await visit(`${site}pt-br/`)
      expect(result).toEqual(expected('root', '', 'pt-br'))
      await page.evaluate(() => history.replaceState(null, '', `${window.site.base}?a`))
      await page.evaluate(() => void window.site.switchLocale('en'))
      await page.waitForURL(`${site}en/?a`)
    })

    test("puts a hash router's route in the fragment", async () => {
      const { page } = await visit(`${site}pt-BR/`)
      const urlsAt = (url, routes) =>
        page.evaluate(
          ([url, routes]) => {
            history.replaceState(null, '', window.site.base + url)
            return routes.map((route) =>
              window.site.localeUrl('en', route ?? undefined).replace('/pt-BR/shop', ''),
            )
          },
          [url, routes],
        )
      expect(await urlsAt('#/cart', [null, '/cart', '/a?b#c', '#/a'])).toEqual([
        '/en/#/cart',
        '/en/#/cart',
        '/en/#/a?b#c',
        '/en/#/a',
      ])
      expect(await urlsAt('near.html?q#!/cart', ['/a'])).toEqual(['/en/near.html?q#!/a'])
      expect(await urlsAt('cart#top', ['/a'])).toEqual(['/en/a'])
      expect(await urlsAt('api#/users', ['/api#/users'])).toEqual(['/en/api#/users'])
    })

    test('finds the preferred locale by extended filtering', async () => {
      const { page } = await visit(`${site}pt-BR/`)
      const preferred = await page.evaluate(() => {
        Object.defineProperty(navigator, 'languages', { value: ['xx', 'pt-Latf-PT', 'en'] })
        return window.site.preferredLocale()
      })
      expect(preferred).toBe('pt-PT')
    })
  })

  test.each([
    ['chunkImportMap', vite, { chunkImportMap: true }],
    ['Vite 6', vite6, {}],
  ])('a site works under %s', async (_, bundler, settings) => {
    const { dist } = await build(makeProject(FILES), {}, { base: './', build: settings }, bundler)
    expect((await visit(await host(dist))).result).toEqual(expected('root'))
  })

  test('a build of one locale finds the others beside its own folder', async () => {
    const { dist } = await build(makeProject(FILES), { locale: 'pt-BR' }, { base: './' })
    const origin = await listen(express().use('/pt-BR/shop/pt-BR', express.static(dist)))
    expect((await visit(`${origin}/pt-BR/shop/pt-BR/`)).result).toEqual(expected('root'))
  })

  test.each([
    ['script', ''],
    ['inline', ''],
    ['auto', "import { registerSW } from 'virtual:pwa-register'\nregisterSW()"],
  ])("vite-plugin-pwa's %s registration finds the worker", async (injectRegister, code) => {
    const root = makeProject({
      ...LOCALES,
      'index.html': pageWith(),
      'main.js': `${code}\nnavigator.serviceWorker.ready.then(({ scope, active }) => (window.result = [scope, active.scriptURL]))`,
    })
    // This kind of worker is quick to write. It would unregister itself, so the host sends an empty one.
    const plugins = [VitePWA({ injectRegister, selfDestroying: true })]
    const { dist } = await build(root, {}, { base: './', plugins })
    const app = express()
      .get('/shop/sw.js', (_, response) => response.type('js').end())
      .use('/shop', express.static(dist))
    const site = `${await listen(app)}/shop/`
    expect((await visit(site)).result).toEqual([site, `${site}sw.js`])
  })
})

describe('the root page', () => {
  const MAIN = `import { base, t } from 'fluent-inline'\nwindow.result = [t('title'), base]`

  test("has the source locale's head, and a script that follows the nonce and renderBuiltUrl", async () => {
    const root = makeProject({
      ...LOCALES,
      'index.html': pageWith(
        `<meta name="description" content="{{ t('title') }}"><link rel="icon" href="/icon.svg">`,
      ),
      'icon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      'main.js': MAIN,
    })
    const config = {
      html: { cspNonce: 'NONCE' },
      experimental: { renderBuiltUrl: (file) => `/static/${file}?v=1` },
    }
    const { dist, files } = await build(root, { urls: 'same' }, config)
    let count = 0
    const app = express()
      .use('/static', express.static(dist))
      .use((request, response) => {
        const nonce = `nonce${count++}`
        const page = files[request.path.slice(1)] ?? files['index.html']
        response
          .set('Content-Security-Policy', `script-src 'nonce-${nonce}'`)
          .send(page.replaceAll('NONCE', nonce))
      })
    const origin = await listen(app)
    expect((await visit(`${origin}/cart`)).result).toEqual(['Chá', '/'])

    const { page } = await openPage(browser, origin, { javaScriptEnabled: false })
    onTestFinished(() => page.close())
    expect(await page.title()).toBe('Tea & "more"')
    expect(await page.getAttribute('meta[name=description]', 'content')).toBe('Tea & "more"')
    expect(await page.getAttribute('link[rel=icon]', 'href')).toMatch(
      /^\/static\/assets\/icon-.{8}\.svg\?v=1$/,
    )
    expect(await page.locator('script').count()).toBe(1)
  })

  test.each([WEBPACK, RSPACK])('follows [fullhash] in the public path of $name', async (tool) => {
    const root = makeProject({ ...LOCALES, 'main.js': MAIN })
    const plugins = [tool.fluent(), new tool.HtmlPlugin({ title: 'Shop' })]
    const output = { publicPath: '/site/[fullhash:8]/', filename: 'assets/[name].[contenthash].js' }
    const { dist, files, stats, manifest } = await run(tool, configOf(root, { plugins, output }))
    const base = `/site/${stats.hash.slice(0, 8)}/`
    expect([manifest.base, files['index.html']]).toEqual([
      base,
      expect.stringContaining('<title>Shop</title>'),
    ])
    const origin = await listen(express().use(base, express.static(dist)))
    expect((await visit(origin + base)).result).toEqual(['Chá', `${base}pt-BR/`])
  })
})
