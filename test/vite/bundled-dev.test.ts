import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { MOUNT, PAGE } from '../support/vite.ts'

test('the bundled dev server shows one locale, and follows edits and mistakes', async () => {
  const german = (word) => `title = Titel\ncount = { $n } ${word}\nlazy = Faul`
  const root = makeProject({
    'locales/en.ftl': 'title = Title\ncount = { $n } things\nlazy = Lazy',
    'locales/de.ftl': german('Dinge'),
    'index.html': PAGE.replace('Test', `{{ t('title') }}`),
    'main.js': `${MOUNT}\nimport('./lazy.js')`,
    'lazy.js': `window.lazy = t('lazy')`,
    'App.vue': `<template><p>{{ t('count', { n }) }}</p></template><script setup>const n = 1234.5</script>`,
  })
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [fluent({ locale: 'de', useIsolating: false }), vue()],
    experimental: { bundledDev: true },
    server: { host: '127.0.0.1', port: 0 },
  })
  const browser = await launchBrowser()
  onTestFinished(() => Promise.all([browser.close(), server.close()]))
  await server.listen()

  const { page, errors } = await openPage(browser, server.resolvedUrls.local[0])
  const shown = () =>
    page
      .evaluate(() => [document.documentElement.lang, document.title, document.body.innerText, window.lazy])
      .catch(() => 'reloading')
  await expect.poll(shown).toEqual(['de', 'Titel', '1.234,5 Dinge', 'Faul'])
  expect(errors).toEqual([])

  writeFiles(root, { 'locales/de.ftl': german('Sachen') })
  await expect.poll(shown).toEqual(['de', 'Titel', '1.234,5 Sachen', 'Faul'])

  writeFiles(root, { 'App.vue': `<template><p>{{ t('cuont') }}</p></template>` })
  expect(await page.textContent('vite-error-overlay .message-body')).toContain('unknown-id')
})
