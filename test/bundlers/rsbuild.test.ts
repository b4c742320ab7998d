// Rsbuild, with the config from the docs.
import path from 'node:path'
import { createRsbuild, loadConfig } from '@rsbuild/core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { EXAMPLES } from './support/docs.ts'
import { outputOf } from './support/webpack.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const FILES = {
  'rsbuild.config.mjs': EXAMPLES['rsbuild.config.mjs'],
  'fluent-inline.config.js': `export default { hosts: ['netlify'], useIsolating: false }`,
  'locales/en.ftl': 'title = Tea\nitems = { $n } items\nlazy = Later',
  'locales/de.ftl': 'title = Tee\nitems = { $n } Dinge\nlazy = Später',
  'public/_redirects': '/old /new 301\n',
  'index.html': `<html><head><title>{{ t('title') }}</title></head><body><div id="root"></div></body></html>`,
  'src/Lazy.vue': `<template><i>{{ t('lazy') }}</i></template>`,
  'src/App.vue': `<script setup>const n = 1234.5</script><template><b>{{ t('items', { n }) }}</b><slot /></template>`,
  'src/index.js': `import { createApp, h } from 'vue'
import App from './App.vue'
import('./Lazy.vue').then((lazy) => createApp(() => h(App, () => h(lazy.default))).mount('#root'))`,
}

async function create(more) {
  const cwd = makeProject(FILES)
  const { content } = await loadConfig({ cwd })
  const config = {
    ...content,
    logLevel: 'silent',
    html: { template: './index.html' },
    server: { host: '127.0.0.1', port: 0 },
    ...more,
  }
  return { cwd, rsbuild: await createRsbuild({ cwd, config }) }
}

async function shownAt({ server }, locale) {
  onTestFinished(() => server.close())
  const { page } = await openPage(browser, `http://127.0.0.1:${server.httpServer.address().port}/`, {
    locale,
  })
  await page.waitForSelector('i')
  return { page, texts: [await page.title(), await page.textContent('#root')] }
}

test.each([
  ['linked', {}],
  ['with its scripts inlined', { inlineScripts: /index/ }],
])('builds and previews every locale, %s', async (_, output) => {
  const { cwd, rsbuild } = await create({ mode: 'production', output })
  await (await rsbuild.build()).close()
  const { files, manifest } = outputOf(path.join(cwd, 'dist'))
  expect(Object.keys(manifest.locales)).toEqual(['de', 'en'])
  expect(files._redirects).toMatch(/\/old \/new 301[^]*\/de\//)
  expect((await shownAt(await rsbuild.preview(), 'de')).texts).toEqual(['Tee', '1.234,5 DingeSpäter'])
})

test.each([
  ['linked', {}],
  ['built for each locale', { inlineScripts: /lib-vue/ }],
])('its manifest names the scripts of the source locale, %s', async (_, output) => {
  const { cwd, rsbuild } = await create({
    mode: 'production',
    output: { ...output, manifest: true, minify: false },
  })
  // The source is neither the first locale nor the last.
  writeFiles(cwd, { 'locales/fr.ftl': 'title = Thé\nitems = { $n } choses\nlazy = Plus tard' })
  await (await rsbuild.build()).close()
  const { files } = outputOf(path.join(cwd, 'dist'))
  const { initial, async } = JSON.parse(files['manifest.json']).entries.index
  const codeOf = ({ js }) => js.map((url) => files[url.slice(1)]).join()
  expect(codeOf(initial)).toMatch(/ items[`"]/)
  expect(codeOf(async)).toContain('"Later"')
})

test('the dev server shows the source locale, and follows an edit', async () => {
  const { cwd, rsbuild } = await create({ mode: 'development' })
  const { page, texts } = await shownAt(await rsbuild.startDevServer(), 'de')
  expect(texts).toEqual(['Tea', '1,234.5 itemsLater'])
  writeFiles(cwd, { 'locales/en.ftl': 'title = Tea\nitems = { $n } items\nlazy = Soon' })
  await expect.poll(() => page.textContent('i')).toBe('Soon')
})
