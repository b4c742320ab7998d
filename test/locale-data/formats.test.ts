// The recipe in docs/locale-data.md for locales that Chromium lacks, with the real polyfills.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, expect, test } from 'vitest'
import { CHROMIUM_LANGUAGES } from '../../src/tools/check/browser-formats.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, PAGE } from '../support/vite.ts'

const browser = await launchBrowser()
afterAll(() => browser.close())

test('Chromium has formats for the languages that check is quiet about', async () => {
  const { page } = await openPage(browser)
  const supported = await page.evaluate(
    (tags) => Intl.DateTimeFormat.supportedLocalesOf(tags),
    CHROMIUM_LANGUAGES,
  )
  expect(supported).toEqual(CHROMIUM_LANGUAGES)
})

test("with the polyfill, a Basque page hydrates the server's text, and keeps the visitor's time zone", async () => {
  const examples = examplesIn('docs/locale-data.md')
  const ftl = `sum = { $literal } { $n } { DATETIME($d, dateStyle: "medium", timeZone: "UTC") }
hour = { DATETIME($d, hour: "numeric", hourCycle: "h23") }`
  const root = makeProject({
    'src/formats/eu.js': examples['src/formats/eu.js'],
    'src/start.js': examples['src/start.js'],
    'locales/en.ftl': ftl,
    'locales/eu.ftl': ftl,
    'index.html': PAGE.replace('/main.js', '/src/start.js'),
    'src/app.js': `import { createSSRApp, h } from 'vue'
export const d = new Date('2026-12-25T12:00Z'), n = 12345.5
export const app = createSSRApp(() => h('p', t('sum', { literal: 12345.5, n, d })))`,
    'src/main.js': `import { app, d } from './app.js'\napp.mount('#app')\ndocument.title = t('hour', { d })`,
    'server.js': `import { renderToString } from 'vue/server-renderer'
import { app } from './src/app.js'
export const html = await renderToString(app)`,
  })
  fs.symlinkSync(
    path.join(import.meta.dirname, 'node_modules/@formatjs'),
    path.join(root, 'node_modules/@formatjs'),
  )
  const server = await build(
    root,
    { useIsolating: false, locale: 'eu' },
    { build: { ssr: 'server.js', outDir: 'ssr' } },
  )
  const { html } = await import(pathToFileURL(path.join(server.dist, 'server.js')).href)
  expect(html).toMatch(/^<p>12\.345,5 12\.345,5 2026.* abe\. 25/)
  const { dist, files } = await build(root, { useIsolating: false })
  fs.writeFileSync(path.join(dist, 'eu/index.html'), files['eu/index.html'].replace('id="app">', `$&${html}`))

  const { page, errors } = await openPage(browser, `${await serve(dist)}/eu/`, { timezoneId: 'Asia/Tokyo' })
  await expect.poll(() => page.title(), { timeout: 10_000 }).toBe('21')
  expect(await page.innerHTML('#app')).toBe(html)
  expect(errors).toEqual([])
})
