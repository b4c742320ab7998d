// The server is the one in docs/server-rendering.md.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject, readFiles, writeFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { runVite } from '../support/vite.ts'
import { catalogue, NASTY, WORDS } from './app.ts'

const rows = Array.from({ length: 22 }, () => `<li :title="t('nasty')">{{ t('nasty') }}</li>`).join('')
const FILES = {
  ...examplesIn('docs/server-rendering.md'),
  ...Object.fromEntries(
    Object.entries(WORDS).map(([locale, words]) => [
      `locales/${locale}.ftl`,
      `${catalogue(words)}sometimes = ${locale === 'fr' ? '{""}' : 'Text'}\nmarkup = <b>{ $n }</b> <link>${words.lazy}</link>`,
    ]),
  ),
  'vite.config.js': `import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
export default { plugins: [fluent({ useIsolating: false }), vue({ features: { prodHydrationMismatchDetails: true } })], server: { ws: false }, optimizeDeps: { include: ['vue', 'fluent-inline/vue'] } }`,
  'src/top.js': `import { t } from 'fluent-inline'\nexport const top = t('deep')`,
  'src/App.vue': `<script setup>
import { onMounted, onServerPrefetch, ref } from 'vue'
import { base, locale } from 'fluent-inline'
import { Localized } from 'fluent-inline/vue'
import { top } from './top.js'
const n = ref(1)
onServerPrefetch(() => new Promise((resolve) => setTimeout(resolve, 20)))
onMounted(() => (window.hydrated = true))
</script>
<template>
  <h1>{{ t('title') }} {{ top }} {{ locale }} {{ base }}</h1>
  <ul>${rows}<li>{{ t('sometimes') }}</li>{{ t('empty') }}</ul>
  <ol>${rows}</ol>
  <p>{{ t('empty') }}</p>
  <p><Localized id="markup" :args="{ n: '<i>' }"><template #link><a href="/" /></template></Localized></p>
  <button @click="n++">{{ t('count', { n }) }}</button>
</template>
<style scoped>h1 { color: rgb(1, 2, 3) }</style>`,
}

let browser, root
const children = []
const env = (NODE_ENV) => ({ ...process.env, NODE_ENV, PORT: '0' })
const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: root, env: env('production') })

async function start(mode) {
  const child = spawn(process.execPath, ['server.js'], {
    cwd: root,
    env: env(mode),
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  children.push(child)
  for (;;) {
    const address = /http:\/\/127[\d.:]+/.exec(await once(child.stdout, 'data'))
    if (address) return address[0]
  }
}

beforeAll(async () => {
  browser = await launchBrowser()
  root = makeProject(FILES)
  await runVite(root, ['build', '--outDir', 'dist/client'])
  await runVite(root, ['build', '--outDir', 'dist/server', '--ssr', 'src/entry-server.js'])
})
afterAll(async () => {
  for (const child of children) child.kill()
  await browser.close()
})

const headingOf = (locale) => `${WORDS[locale].title} ${WORDS[locale].deep} ${locale} /${locale}/`

async function expectHydrates(origin) {
  for (const [locale, words] of Object.entries(WORDS)) {
    const { page, errors } = await openPage(browser)
    const html = await (await page.goto(`${origin}/${locale}/`)).text()
    expect(html).toContain(
      `${words.title} &quot;double&quot; &#39;single&#39; \`back\` \\ \${x} }} &amp;amp; &lt;b&gt;`,
    )
    await page.waitForFunction(() => window.hydrated)
    await page.click('button')
    expect(
      await page.evaluate(() =>
        ['h1', 'ol li', 'b', 'a', 'button'].map((selector) => document.querySelector(selector).textContent),
      ),
    ).toEqual([headingOf(locale), `${words.title} ${NASTY}`, '<i>', words.lazy, `2 ${words.many}`])
    expect(
      await page.evaluate(() => [
        document.documentElement.lang,
        getComputedStyle(document.querySelector('h1')).color,
      ]),
    ).toEqual([locale, 'rgb(1, 2, 3)'])
    expect(errors.filter((error) => !/websocket/i.test(error))).toEqual([])
    await page.close()
  }
}

describe.each(['production', 'development'])('a server in %s', (mode) => {
  let origin
  const heading = async (locale) =>
    /<h1[^>]*>(.*)<\/h1>/.exec(await (await fetch(`${origin}/${locale}/`)).text())[1]
  beforeAll(async () => void (origin = await start(mode)))

  test('does not mix requests in different locales', async () => {
    const locales = Array(4).fill(Object.keys(WORDS)).flat()
    expect(await Promise.all(locales.map(heading))).toEqual(locales.map(headingOf))
    expect(
      (
        await fetch(`${origin}/a?b`, { headers: { 'accept-language': 'ar' }, redirect: 'manual' })
      ).headers.get('location'),
    ).toBe('/ar/a?b')
  })

  test('renders pages that hydrate with no mismatch', () => expectHydrates(origin))

  if (mode === 'development') {
    test('follows an edit of a catalogue', async () => {
      writeFiles(root, { 'locales/fr.ftl': FILES['locales/fr.ftl'].replace('Profond', 'Abyssal') })
      await expect.poll(() => heading('fr')).toBe('Bonjour Abyssal fr /fr/')
    })
  }
})

test('the manifest lists a server entry for each locale, from which pages can be prerendered', async () => {
  const { locales } = JSON.parse(readFiles(path.join(root, 'dist/server'))['fluent-inline.json'])
  expect(locales.fr.entries).toEqual({ 'entry-server.js': 'entry-server.fr.js' })
  await node('prerender.js')
  expect(readFiles(path.join(root, 'dist/client'))['fr/about/index.html']).toContain(headingOf('fr'))
  await expectHydrates(await serve(path.join(root, 'dist/client')))
})
