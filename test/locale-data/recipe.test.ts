// The recipe in docs/locale-data.md, with the real libraries.
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject, readFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { PAGE, runVite } from '../support/vite.ts'

/** By locale: the libraries' name for it, a month in dayjs, and the text of Element Plus for an empty list. */
const DATA = {
  en: ['en', 'March', 'No Data'],
  de: ['de', 'März', 'Keine Daten'],
  'pt-BR': ['pt-br', 'março', 'Sem dados'],
}

test('each locale loads only its own data for dayjs and Element Plus', async () => {
  const examples = examplesIn('docs/locale-data.md')
  const root = makeProject({
    ...examples,
    ...Object.fromEntries(
      Object.entries(DATA).flatMap(([locale, [name]]) => [
        [`locales/${locale}.ftl`, `name = ${locale}`],
        [`src/locale-data/${locale}.js`, examples['src/locale-data/de.js'].replaceAll("/de'", `/${name}'`)],
      ]),
    ),
    'index.html': PAGE.replace('/main.js', '/src/main.js'),
    'src/App.vue': `<script setup>import dayjs from 'dayjs'; import { ElEmpty } from 'element-plus'</script>
<template><p>{{ t('name') }}</p><p>{{ dayjs('2024-03-15').format('MMMM') }}</p><ElEmpty /></template>`,
  })
  for (const name of ['dayjs', 'element-plus'])
    fs.symlinkSync(
      path.join(import.meta.dirname, 'node_modules', name),
      path.join(root, 'node_modules', name),
    )
  await runVite(root, ['build'])
  const files = readFiles(path.join(root, 'dist'))
  const origin = await serve(path.join(root, 'dist'))
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())

  for (const [locale, [, ...texts]] of Object.entries(DATA)) {
    const { page, errors } = await openPage(browser)
    let loaded = ''
    page.on('request', (request) => (loaded += files[new URL(request.url()).pathname.slice(1)]))
    await page.goto(`${origin}/${locale}/`)
    await expect.poll(() => page.locator('p').allTextContents()).toEqual([locale, ...texts])
    expect(errors).toEqual([])
    // Both libraries have English built in.
    for (const other of ['de', 'pt-BR'])
      for (const text of DATA[other].slice(1)) {
        expect(loaded.includes(text), text).toBe(other === locale)
        expect(Object.values(files).filter((code) => code.includes(text)).length, text).toBe(1)
      }
  }
})
