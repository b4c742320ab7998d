import fs from 'node:fs'
import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import { createServer } from 'vite'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { MOUNT, PAGE } from '../support/vite.ts'
import { APP, expected, shown } from './app.ts'

let browser
const servers = []
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => Promise.all([browser.close(), ...servers.map((server) => server.close())]))

async function start(files, options, config) {
  const root = makeProject(files)
  const plugins = [fluent(options), vue()]
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins,
    server: { host: '127.0.0.1', port: 0 },
    optimizeDeps: { include: ['vue'] },
    ...config,
  })
  servers.push(await server.listen())
  return { root, server, origin: new URL(server.resolvedUrls.local[0]).origin }
}

test('the dev server shows what a build does, in several locales at once', async () => {
  const { origin } = await start(APP)
  await Promise.all(
    ['fr', 'ar', 'en'].map(async (locale) => {
      const { page, errors } = await openPage(browser, `${origin}/${locale}/some/route`)
      await expect.poll(() => shown(page)).toEqual(expected(locale))
      expect(errors).toEqual([])
    }),
  )
})

test('it negotiates below its base, and reads only the locales that are asked for', async () => {
  const loaded = []
  const files = {
    ...APP,
    'about.html': PAGE.replace('Test', `About {{ t('title') }}`),
    'public/fr/flag.txt': 'tricolore',
    'public/fr/fête nationale.txt': '14 juillet',
  }
  const { origin } = await start(files, { load: (locale) => void loaded.push(locale) }, { base: '/app/' })
  const get = (url, headers) =>
    fetch(origin + url, { redirect: 'manual', headers: { accept: 'text/html', ...headers } })

  expect((await get('/app/cart?a=1', { 'accept-language': 'fr-CA' })).headers.get('location')).toBe(
    '/app/fr/cart?a=1',
  )
  expect((await get('/app/', { 'accept-language': 'fr', cookie: 'locale=ar' })).headers.get('location')).toBe(
    '/app/ar/',
  )
  expect(await (await get('/app/fr/about.html')).text()).toContain('<title>About Bonjour</title>')
  expect(await (await get('/app/fr/flag.txt')).text()).toBe('tricolore')
  expect(await (await get('/app/fr/fête nationale.txt')).text()).toBe('14 juillet')
  expect(loaded.sort()).toEqual(['en', 'fr'])
})

test.each([
  [{ urls: 'same' }, 'fr'],
  [{ locale: 'ar' }, 'ar'],
])('with %j the page is at the root', async (options, locale) => {
  const { origin } = await start(APP, options)
  const { page } = await openPage(browser, `${origin}/`, { locale: 'fr' })
  await expect.poll(() => shown(page)).toEqual(expected(locale))
  expect(page.url()).toBe(`${origin}/`)
})

test("links to a locale stay on the dev server, whatever that locale's domain is", async () => {
  const files = {
    ...APP,
    'main.js': `import { localeUrl } from 'fluent-inline'\nwindow.link = localeUrl('fr')`,
  }
  const { origin } = await start(files, { urls: { fr: 'fr.localhost' } })
  const { page } = await openPage(browser, `${origin}/en/cart`)
  expect(await page.evaluate(() => window.link)).toBe('/fr/cart')
})

test('a config file that is added restarts the server', async () => {
  const { root, server } = await start(APP)
  const title = async () => /<title>([^ ]*)/.exec(await (await fetch(server.resolvedUrls.local[0])).text())[1]
  expect(await title()).toBe('Hello')
  writeFiles(root, { 'fluent-inline.config.js': `export default { locale: 'fr' }` })
  await expect.poll(title).toBe('Bonjour')
})

test('a catalogue that is written in two steps shows its new text', async () => {
  const { root, origin } = await start({
    'index.html': PAGE,
    'main.js': MOUNT,
    'App.vue': `<template><h1>{{ t('hello') }}</h1></template>`,
    'locales/en.ftl': 'hello = Hello',
    'locales/de.ftl': 'hello = Hallo',
  })
  const { page } = await openPage(browser, `${origin}/de/`)
  await page.waitForLoadState('networkidle')
  writeFiles(root, { 'locales/de.ftl': '' })
  await new Promise((resolve) => setTimeout(resolve, 30))
  writeFiles(root, { 'locales/de.ftl': 'hello = Servus' })
  await expect.poll(() => page.textContent('h1')).toBe('Servus')

  for (const gap of [10, 20, 40]) {
    await new Promise((resolve) => setTimeout(resolve, 150))
    writeFiles(root, { 'locales/de.ftl': 'hello = Guten' })
    await new Promise((resolve) => setTimeout(resolve, gap))
    fs.appendFileSync(path.join(root, 'locales/de.ftl'), ` Tag ${gap}`)
    await expect.poll(() => page.textContent('h1')).toBe(`Guten Tag ${gap}`)
  }
})

describe('an edit', () => {
  const component = ({ script = '', template = '', colour = 'red' } = {}) => `<script setup lang="ts">
import { computed, ref } from 'vue'
import { t } from 'fluent-inline'
import { describe } from './describe.js'
import Once from './Once.vue'
const count = ref<number>(0)
const state = ref('on')
const label = computed(() => t('label'))${script}
</script>
<template>
  <button @click="count++">{{ t('clicks', { count }) }}</button>
  <h1>{{ t('welcome') }}</h1>
  <p>{{ label }} {{ describe() }} {{ t(\`state-\${state}\`) }}${template}</p>
  <Once />
</template>
<style scoped>h1 { color: ${colour} }</style>`
  const EN =
    '-brand = Acme\nwelcome = Welcome to { -brand }\nclicks = { $count } clicks\nlabel = Label\nhelp = Help\nstate-on = On\nonce = Once\n'
  const DE =
    '-brand = Akme\nwelcome = Willkommen bei { -brand }\nclicks = { $count } Klicks\nlabel = Etikett\nhelp = Hilfe\nstate-on = An\n'
  let root, origin, de, en

  const textOf = ({ page }, selector) => expect.poll(() => page.textContent(selector))
  const overlayOf = ({ page }) =>
    expect.poll(() =>
      page.evaluate(
        () =>
          document.querySelector('vite-error-overlay')?.shadowRoot.querySelector('.window').innerText ?? null,
      ),
    )
  /** A file watcher drops a change that follows another within a few milliseconds. */
  const save = async (files) => {
    await new Promise((resolve) => setTimeout(resolve, 120))
    writeFiles(root, files)
  }
  async function expectNoReload({ page }, clicks) {
    expect(await page.evaluate(() => window.isSamePage)).toBe(true)
    if (clicks) expect(await page.textContent('button')).toMatch(clicks)
  }

  beforeAll(async () => {
    ;({ root, origin } = await start(
      {
        'index.html': PAGE,
        'main.js': MOUNT,
        'App.vue': component(),
        'Once.vue': `<script setup>\nconst text = t('once')\n</script><template><i>{{ text }}</i></template>`,
        'describe.js': `export const describe = () => t('help')`,
        'locales/en/app.ftl': EN,
        'locales/de/app.ftl': DE,
      },
      { useIsolating: false },
    ))
    const open = async (locale) => {
      const tab = await openPage(browser, `${origin}/${locale}/`)
      await tab.page.click('button')
      await tab.page.evaluate(() => (window.isSamePage = true))
      return tab
    }
    en = await open('en')
    de = await open('de')
  })

  test('of a term or a message reaches templates, scripts and tables, in its own locale, and keeps state', async () => {
    await save({
      'locales/de/app.ftl': DE.replace('Akme', 'Gipfel')
        .replace('Etikett', 'Schild')
        .replace('Hilfe', 'Rat')
        .replace('= An', '= Ein'),
    })
    await textOf(de, 'h1').toBe('Willkommen bei Gipfel')
    await textOf(de, 'p').toBe('Schild Rat Ein')
    await save({
      'locales/de/app.ftl': DE.replace(
        '{ $count } Klicks',
        '{ $count ->\n [one] 1 Klick\n *[other] viele\n}',
      ),
    })
    await textOf(de, 'button').toBe('1 Klick')
    await textOf(en, 'h1').toBe('Welcome to Acme')
    await expectNoReload(de, /^1 /)
    await expectNoReload(en, /^1 /)
    expect([...de.errors, ...en.errors]).toEqual([])

    const { page } = await openPage(browser, `${origin}/de/`)
    await page.click('button')
    expect(await page.textContent('button')).toBe('1 Klick')
    await page.close()
  })

  test('that adds or deletes a file does too, and a text that was read once has its component run again', async () => {
    await save({ 'locales/de/more.ftl': 'once = Einmal' })
    await textOf(de, 'i').toBe('Einmal')
    fs.rmSync(path.join(root, 'locales/de/more.ftl'))
    await textOf(de, 'i').toBe('Once')
    await expectNoReload(de, /^1 /)
    await expectNoReload(en, /^1 /)
  })

  test('with a mistake shows in the overlay at its own place, which clears when it is mended', async () => {
    await save({ 'locales/en/app.ftl': EN.replace('label = Label', 'label = { Label') })
    await overlayOf(de).toMatch(/broken-message[^]*locales\/en\/app\.ftl:4:/)
    await save({ 'locales/en/app.ftl': EN.replace('label = Label\n', '') })
    await overlayOf(de).toMatch(/unknown-id[^]*App\.vue:8:32/)
    await save({ 'locales/en/app.ftl': EN.replace('Label', 'Tag') })
    await overlayOf(de).toBe(null)
    await textOf(en, 'p').toBe('Tag Help On')

    await save({ 'locales/de/app.ftl': DE.replace('Hilfe', '{ Hilfe') })
    await overlayOf(de).toMatch(/warning \[broken-entry\][^]*locales\/de\/app\.ftl:5:/)
    await textOf(de, 'p').toBe('Etikett Help An')
    await save({ 'locales/de/app.ftl': DE })
    await overlayOf(de).toBe(null)
    await expectNoReload(de, /^1 /)
  })

  test('of only the template or only the style keeps the component translated, with its state', async () => {
    await save({ 'App.vue': component({ template: ` {{ t('clicks', { count: count + 1000 }) }}` }) })
    await textOf(de, 'p').toBe('Etikett Hilfe An 1.001 Klicks')
    await textOf(en, 'p').toBe('Tag Help On 1,001 clicks')
    await save({
      'App.vue': component({ template: ` {{ t('clicks', { count: count + 1000 }) }}`, colour: 'blue' }),
    })
    await expect
      .poll(() => de.page.evaluate(() => getComputedStyle(document.querySelector('h1')).color))
      .toBe('rgb(0, 0, 255)')
    await textOf(de, 'h1').toBe('Willkommen bei Akme')
    await expectNoReload(de, /^1 /)
  })

  test('of only the script keeps it translated', async () => {
    await save({ 'App.vue': component({ script: '\ncount.value = 7', colour: 'blue' }) })
    await textOf(de, 'button').toBe('7 Klicks')
    await expectNoReload(de)
  })

  test('that calls a message before it exists works once the message is added', async () => {
    await save({
      'App.vue': component({ script: '\ncount.value = 7', colour: 'blue', template: ` {{ t('fresh') }}` }),
    })
    await overlayOf(de).toMatch(/unknown-id[^]*App\.vue:14:/)
    await save({ 'locales/en/app.ftl': `${EN}fresh = Fresh` })
    await overlayOf(de).toBe(null)
    await textOf(de, 'p').toBe('Etikett Hilfe An Fresh')
    await expectNoReload(de)
  })
})

test('it survives an edit while the catalogues are gone, as during a checkout', async () => {
  const app = (id) => ({ 'main.js': `document.body.textContent = t('${id}')` })
  const { root, server, origin } = await start({
    'index.html': PAGE,
    'locales/en.ftl': 'a = One',
    ...app('a'),
  })
  const { page } = await openPage(browser, `${origin}/en/`)
  await expect.poll(() => page.textContent('body')).toBe('One')

  fs.rmSync(path.join(root, 'locales/en.ftl'))
  await page.waitForSelector('vite-error-overlay', { state: 'attached' })
  expect(() => server.watcher.emit('all', 'change', path.join(root, 'main.js'))).not.toThrow()

  writeFiles(root, { 'locales/en.ftl': 'b = Two', ...app('b') })
  await expect.poll(async () => (await fetch(`${origin}/main.js`)).text()).toContain('Two')
})
