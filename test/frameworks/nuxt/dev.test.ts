// `nuxt dev`, under a base URL.
import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { appWith, ISLAND } from './app.ts'
import { get, goTo, makeApp, moreIn, NUXT, startServer, textOf, visit } from './support.ts'

let dir, site

beforeAll(async () => {
  dir = makeApp(appWith({ app: { baseURL: '/shop/' } }, ISLAND))
  site = `${(await startServer(dir, [NUXT, 'dev', '--no-fork'], '/shop/en/basket')).origin}/shop`
})

function edit(name, from, to) {
  const file = path.join(dir, name)
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(from, to))
}

test('the server renders any locale, and requests at the same time do not mix', async () => {
  const asked = ['de', 'de', 'en', 'ar', 'de']
  const pages = await Promise.all(asked.map((locale) => get(`${site}/${locale}/more`)))
  asked.forEach((locale, at) => {
    expect(pages[at].text).toContain(moreIn(locale))
    expect(pages[at].text).toContain(`<title>meta in ${locale}</title>`)
  })
  expect((await get(`${site}/`, { 'accept-language': 'de' })).headers.get('location')).toBe('/shop/de/')
})

test('an edit reaches the open page, which keeps its state, and then the server and the types', async () => {
  const { page, errors } = await visit(`${site}/de/basket`)
  await page.click('button')
  await textOf(page, 'h1').toBe('2 Tees')
  expect(await page.title()).toBe('Dein Korb')
  expect(errors).toEqual([])

  await get(`${site}/en/basket`)
  await goTo(page, '/island')
  await textOf(page, '#note').toBe('island in de')
  await goTo(page, '/basket')
  await page.click('button')
  edit('locales/de.ftl', '} Tees', '} Sorten')
  await textOf(page, 'h1').toBe('2 Sorten')

  await expect.poll(async () => (await get(`${site}/api/basket?locale=de`)).text).toContain('2 Sorten')
  edit('locales/de.ftl', 'meta in de', 'anders')
  await expect.poll(async () => (await get(`${site}/de/more`)).text).toContain('<title>anders</title>')
  edit('locales/en.ftl', 'shop =', 'fresh = New\nshop =')
  await expect
    .poll(() => fs.readFileSync(path.join(dir, '.nuxt/types/fluent-inline.d.ts'), 'utf8'))
    .toContain('fresh')
})
