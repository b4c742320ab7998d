// The plugin's `hosts`, `urls` and `origin` options on real builds: behind nginx in Chromium, and in `vite preview`.
import path from 'node:path'
import fluent from 'fluent-inline/vite'
import { createServer, preview } from 'vite'
import { preview as preview6 } from 'vite-6'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, ROOT, writeFiles } from '../support/project.ts'
import { build, PAGE } from '../support/vite.ts'
import { makePublicFolder } from './support/builds.ts'
import { startNginx } from './support/daemons.ts'
import { listen, request } from './support/http.ts'

// One locale of the playground lacks a message.
allowDiagnostics('missing-translation')

describe('the playground behind nginx', () => {
  const ORDERS = { de: 'Deine Bestellungen', ar: 'طلباتك' }
  let browser, nginx

  beforeAll(async () => {
    const domains = { de: 'de.domains.localhost', ar: 'ar.domains.localhost' }
    const sites = []
    for (const [name, urls] of Object.entries({ path: 'path', same: 'same', domains })) {
      const root = makePublicFolder()
      await build(path.join(ROOT, 'playground'), { hosts: ['nginx'], urls }, { build: { outDir: root } })
      sites.push({ name, root, config: path.join(root, '.nginx') })
    }
    // The first build again, with only the fallback that any single-page app has.
    const config = makePublicFolder()
    writeFiles(config, { 'http.conf': '', 'server.conf': 'try_files $uri /index.html;' })
    nginx = await startNginx([...sites, { name: 'plain', root: sites[0].root, config }])
    browser = await launchBrowser()
  })
  afterAll(() => Promise.all([browser?.close(), nginx?.stop()]))

  async function arrive(site, route) {
    const origin = `http://${site}.localhost:${nginx.port}`
    const { page, errors } = await openPage(browser, origin + route, { locale: 'de-AT' })
    onTestFinished(() => page.close())
    async function expectOrders(locale, url) {
      await page.locator(`html[lang=${locale}] h1`, { hasText: ORDERS[locale] }).waitFor()
      const dir = await page.locator('html').getAttribute('dir')
      expect([page.url(), dir, errors]).toEqual([origin + url, locale === 'ar' ? 'rtl' : 'ltr', []])
    }
    return { page, origin, expectOrders }
  }

  test.each([
    ['by path', 'path'],
    ['without our rules', 'plain'],
  ])('%s', async (_, site) => {
    const { page, origin, expectOrders } = await arrive(site, '/orders?page=2#top')
    await expectOrders('de', '/de/orders?page=2#top')
    await page.selectOption('header select', 'ar')
    await expectOrders('ar', '/ar/orders?page=2#top')
    await page.reload()
    await expectOrders('ar', '/ar/orders?page=2#top')
    await page.goBack()
    await expectOrders('de', '/de/orders?page=2#top')
    // The choice outlasts the visit, and the browser has not kept the first redirect.
    await page.goto(`${origin}/orders?page=2#top`)
    await expectOrders('ar', '/ar/orders?page=2#top')
  })

  test('at one URL', async () => {
    const { page, origin, expectOrders } = await arrive('same', '/orders?page=2#top')
    await expectOrders('de', '/orders?page=2#top')
    await page.selectOption('header select', 'ar')
    await expectOrders('ar', '/orders?page=2#top')
    await page.reload()
    await expectOrders('ar', '/orders?page=2#top')
    await page.goto(`${origin}/de/orders`)
    await expectOrders('de', '/de/orders')
    await page.goBack()
    await expectOrders('ar', '/orders?page=2#top')
  })

  test('by domain', async () => {
    const { page, expectOrders } = await arrive('ar.domains', '/orders?page=2')
    await expectOrders('ar', '/orders?page=2')
    // The build cannot know nginx's port, so the test answers for the other domain.
    await page.route('https://de.domains.localhost/**', (route) => route.fulfill({ body: '' }))
    await page.selectOption('header select', 'de')
    await page.waitForURL('https://de.domains.localhost/orders?page=2')
  })
})

describe('a small site under a path', () => {
  const options = { hosts: ['apache', 'nginx', 'netlify'], origin: 'https://example.com' }
  let root, files

  beforeAll(async () => {
    root = makeProject({
      'locales/en.ftl': 'hello = Hello',
      'locales/de.ftl': 'hello = Hallo',
      'index.html': PAGE,
      'main.js': "import { t } from 'fluent-inline'\ndocument.title = t('hello')",
      'public/.htaccess': 'Redirect /old /new\n',
      'public/_redirects': '/old /new\n',
      'netlify.toml': '[[redirects]]\nfrom = "/app/api/*"\nto = "/api/:splat"',
      'public/assets/plain.txt': 'not named by content',
    })
    ;({ files } = await build(root, options, { base: '/app/', build: { outDir: 'site' } }))
  })

  test("has each host's rules after the user's own", () => {
    expect(files['.htaccess']).toMatch(/^Redirect \/old \/new\n\n# BEGIN fluent-inline/)
    expect(files._redirects).toMatch(/^\/old \/new\n\n# BEGIN fluent-inline/)
    expect(files._redirects).toContain('\n/app/api/*/ /api/:splat 301\n')
    expect(files._headers).toContain('/app/de/*\n  Content-Language: de')
    expect(files['.nginx/server.conf']).toContain('location "/app/"')
  })

  test.each(['index.html', 'en/index.html', 'de/index.html'])('%s has alternates', (page) => {
    expect(files[page].match(/hreflang="[^"]+" href="[^"]+"/g).sort()).toEqual([
      'hreflang="de" href="https://example.com/app/de/"',
      'hreflang="en" href="https://example.com/app/en/"',
      'hreflang="x-default" href="https://example.com/app/"',
    ])
  })

  test('the dev server takes a locale in any letter case', async () => {
    const config = { root, base: '/app/', configFile: false, logLevel: 'silent', plugins: [fluent(options)] }
    const server = await createServer({ ...config, server: { host: '127.0.0.1', port: 0, watch: null } })
    onTestFinished(() => server.close())
    await server.listen()
    const page = await request(server.httpServer.address().port, '/app/DE/cart', { accept: 'text/html' })
    expect([page.status, page.body]).toEqual([200, expect.stringContaining('<html lang="de"')])
  })

  test.each([
    ['the latest Vite', preview],
    ['Vite 6', preview6],
  ])('preview in %s negotiates, after its checks and its proxy', async (_, start) => {
    const api = await listen((_, response) => response.end('api'))
    onTestFinished(api.stop)
    const server = await start({
      root,
      base: '/app/',
      configFile: false,
      logLevel: 'silent',
      plugins: [fluent(options)],
      environments: { client: { build: { outDir: 'site' } } },
      preview: { host: '127.0.0.1', port: 0, proxy: { '/app/api': `http://127.0.0.1:${api.port}` } },
    })
    onTestFinished(() => server.close())
    const get = (url, headers) =>
      request(server.httpServer.address().port, url, {
        'accept-language': 'de-CH',
        accept: '*/*',
        ...headers,
      })

    expect((await get('/app/de/', { host: 'other.test' })).status).toBe(403)
    const { headers } = await get('/app/de/', { origin: 'http://localhost:1' })
    expect(headers['access-control-allow-origin']).toBe('http://localhost:1')

    expect(await get('/app/cart?a')).toMatchObject({
      status: 302,
      headers: { location: '/app/de/cart?a', vary: expect.stringContaining('Accept-Language, Cookie') },
    })
    const page = await get('/app/de/cart')
    expect([page.body, page.headers['content-language']]).toEqual([files['de/index.html'], 'de'])
    const script = await get(/src="(.*?)"/.exec(page.body)[1])
    expect([script.body, script.headers['cache-control']]).toEqual([
      expect.stringContaining('Hallo'),
      expect.stringContaining('immutable'),
    ])
    expect((await get('/app/assets/plain.txt')).headers['cache-control']).toBe('no-cache')
    expect((await get('/app/api/users')).body).toBe('api')
    for (const url of [
      '/app/assets/gone.js',
      '/app/gone.png',
      '/app/.htaccess',
      '/app/_redirects',
      '/app/.nginx/http.conf',
    ]) {
      expect((await get(url)).status).toBe(404)
    }
  })
})
