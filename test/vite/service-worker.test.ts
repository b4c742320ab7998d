// The recipe in docs/service-worker.md.
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject, readFiles } from '../support/project.ts'
import { listen } from '../support/serve.ts'
import { PAGE, runVite } from '../support/vite.ts'
import { createMiddleware } from 'fluent-inline/server'

const WORDS = { en: ['Main', 'Lazy'], de: ['Haupt', 'Faul'], fr: ['Principal', 'Paresseux'] }

test("the service worker stores the visitor's locale, and works offline and across a switch", async () => {
  const root = makeProject({
    ...examplesIn('docs/service-worker.md'),
    ...Object.fromEntries(
      Object.entries(WORDS).map(([tag, [main, lazy]]) => [
        `locales/${tag}.ftl`,
        `main = ${main}\nlazy = ${lazy}`,
      ]),
    ),
    'index.html': PAGE,
    'main.js': `import { switchLocale } from 'fluent-inline'
import './src/register.js'
window.switchLocale = switchLocale
window.words = () => import('./lazy.js').then((lazy) => [t('main'), lazy.default])`,
    'lazy.js': `export default t('lazy')`,
  })
  await runVite(root, ['build', '--base', '/shop/'])
  const dist = path.join(root, 'dist')
  const { locales } = JSON.parse(readFiles(dist)['fluent-inline.json'])
  const middleware = createMiddleware(dist)
  const requested = []
  let isOnline = true
  const origin = await listen((request, response) => {
    if (!isOnline) return request.socket.destroy()
    requested.push(request.url.replace('/shop/', ''))
    middleware(request, response, () => response.writeHead(404).end())
  })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const { page } = await openPage(browser, `${origin}/shop/de/cart`)

  const ofLocales = (names) =>
    names.filter((name) => Object.values(locales).some(({ files }) => files.includes(name))).sort()
  const stored = () =>
    page.evaluate(async () => {
      const cache = await caches.open((await caches.keys())[0])
      return (await cache.keys()).map(({ url }) => new URL(url).pathname.replace('/shop/', ''))
    })
  const expectStored = async (locale) => {
    await page.waitForFunction((end) => navigator.serviceWorker.controller?.scriptURL.endsWith(end), locale)
    await expect.poll(async () => ofLocales(await stored())).toEqual(locales[locale].files)
  }
  const visitOffline = async (url, route, locale) => {
    isOnline = false
    await page.goto(origin + url, { waitUntil: 'commit' })
    await page.waitForURL(origin + route)
    expect(await page.evaluate('words()')).toEqual(WORDS[locale])
    isOnline = true
  }

  await expectStored('de')
  expect([...new Set(ofLocales(requested))]).toEqual(locales.de.files)
  await visitOffline('/shop/de/some/route', '/shop/de/some/route', 'de')
  await visitOffline('/shop/', '/shop/de/', 'de')
  await visitOffline('/shop/fr/cart?a=1', '/shop/de/cart?a=1', 'de')

  await page.evaluate(`void switchLocale('fr')`)
  await page.waitForURL('**/shop/fr/cart?a=1')
  await expectStored('fr')
  await visitOffline('/shop/fr/', '/shop/fr/', 'fr')
  await visitOffline('/shop/cart', '/shop/fr/cart', 'fr')
})
