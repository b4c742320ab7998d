// The playground on the oldest Vite that works.
import fs from 'node:fs'
import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import * as vite from 'vite-6'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, ROOT } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build } from '../support/vite.ts'

// One locale of the playground lacks a message.
allowDiagnostics('missing-translation')

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

function copyPlayground() {
  const root = makeProject()
  for (const name of ['fluent-inline.config.js', 'index.html', 'locales', 'public', 'src'])
    fs.cpSync(path.join(ROOT, 'playground', name), path.join(root, name), { recursive: true })
  return root
}

test('is the one that the README asks for', () => {
  expect(fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8')).toContain(`Vite ${parseInt(vite.version)} `)
})

test('builds every locale', async () => {
  const { dist } = await build(copyPlayground(), {}, {}, vite)
  const { page, errors } = await openPage(browser, `${await serve(dist)}/de/`)
  await expect.poll(() => page.textContent('h1')).toContain('Willkommen')
  await page.click('nav a:last-child')
  await expect.poll(() => page.locator('.orders li').count()).toBe(3)
  expect(errors).toEqual([])
})

test('serves a locale, and updates it in place', async () => {
  const root = copyPlayground()
  const server = await vite.createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [fluent(), vue()],
    server: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => server.close())
  await server.listen()
  const { page } = await openPage(browser, `${server.resolvedUrls.local[0]}de/`)
  await expect.poll(() => page.textContent('h1')).toContain('Willkommen')
  await page.click('.teas button')
  const basket = await page.textContent('.count')
  const file = path.join(root, 'locales/de.ftl')
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('Willkommen', 'Servus'))
  await expect.poll(() => page.textContent('h1')).toContain('Servus')
  expect(await page.textContent('.count')).toBe(basket)
})
