// Vitest 5, which keeps transformed modules on disk. The title of a test carries a text out of it.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { examplesIn } from '../support/docs.ts'
import { writeFiles } from '../support/project.ts'
import { coverageOf, ENV, makeApp, NODE, PACKAGES, resultsIn, run } from './support.ts'

const VITEST = path.join(PACKAGES, 'vitest/vitest.mjs')

const makeVitestApp = (files) =>
  makeApp(
    {
      'vitest.config.mjs': `import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
const names = process.env.NAME ? { t: [process.env.NAME, 't'] } : undefined
export default {
  plugins: [fluent({ useIsolating: Boolean(process.env.ISOLATE), names }), vue()],
  test: { globals: true, pool: 'threads', maxWorkers: 1, coverage: { reporter: ['json-summary'] } },
}`,
      'labels.ts': `import { t } from 'fluent-inline'
export const save = () => t('save')
export const files = (n: number) => t('files', { n })`,
      ...files,
    },
    ['vitest', '@vitest'],
  )

async function runVitest(root, args = ['run'], env = {}) {
  const report = path.join(root, 'node_modules/report.json')
  fs.rmSync(report, { force: true })
  const { stderr } = await run(VITEST, [...args, '--reporter=json', '--outputFile', report], root, env)
  expect(fs.existsSync(report), stderr).toBe(true)
  return resultsIn(fs.readFileSync(report, 'utf8'))
}

test('a run sees each change to a message, a block or an option', async () => {
  const root = makeVitestApp({
    'Own.vue': `<template src="./own.html" /><fluent locale="en" src="./own.ftl" />`,
    'own.html': `<p>{{ t('own') }}</p>`,
    'own.ftl': 'own = Mine',
    'renamed.js': `export const renamed = () => { try { return translate('save') } catch { return 'plain' } }`,
    'plain.js': `export const plain = 'no calls here'`,
    'a.test.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { files, save } from './labels.ts'
import { renamed } from './renamed.js'
import './plain.js'
import Own from './Own.vue'
for (const text of [save(), files(2), renamed(), await renderToString(createSSRApp(Own))]) test(text, () => {})`,
  })
  expect(await runVitest(root)).toEqual({ 'a.test.js': ['Save', '2 files', 'plain', '<p>Mine</p>'] })
  const cache = path.join(root, 'node_modules/.vitest-cache')
  const cached = fs.readdirSync(cache).map((name) => fs.readFileSync(path.join(cache, name), 'utf8'))
  expect(cached.join()).toContain('no calls here')

  writeFiles(root, { 'locales/en.ftl': 'save = Store\nfiles = { $n } files', 'own.ftl': 'own = Ours' })
  expect(await runVitest(root, ['run'], { ISOLATE: '1', NAME: 'translate' })).toEqual({
    'a.test.js': ['Store', '\u20682\u2069 files', 'Store', '<p>Ours</p>'],
  })

  writeFiles(root, { 'locales/en.ftl': 'files = { $n } files' })
  expect(await runVitest(root)).toEqual({ 'a.test.js': expect.stringContaining('[unknown-id]') })
})

test('a test chooses its locale, mocks the package, and is related to the catalogues', async () => {
  const root = makeVitestApp({
    'locale.test.js': examplesIn('docs/testing.md')['locale.test.js'],
    'Save.vue': `<template><p :title="t('save')">{{ t('files', { n: 1 }) }}</p></template>`,
    'title.js': `export const title = t('save')`,
    'switch.test.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { locale, switchLocale, t } from 'fluent-inline'
import { files } from './labels.ts'
import Save from './Save.vue'
const before = locale
await switchLocale('de')
const { title } = await import('./title.js')
const id = 'save'.slice(0)
const html = await renderToString(createSSRApp(Save))
for (const text of [before, locale, files(1000), t(id), title, html]) test(text, () => {})`,
    'mock.test.js': `import { switchLocale } from 'fluent-inline'
import { save } from './labels.ts'
vi.mock('fluent-inline', () => ({ switchLocale: () => 'mocked' }))
test(switchLocale('de') + ' ' + save(), () => {})`,
  })
  expect(await runVitest(root, ['related', 'locales/de.ftl', '--run', '--coverage'])).toEqual({
    'locale.test.js': ['in German', 'in English'],
    'switch.test.js': [
      'en',
      'de',
      '1.000 Dateien',
      'Speichern',
      'Speichern',
      '<p title="Speichern">Eine Datei</p>',
    ],
    'mock.test.js': ['mocked Save'],
  })
  expect(coverageOf(root, 'labels.ts')).toEqual([100, 100, 100])
  expect(coverageOf(root, 'Save.vue')).toEqual([100, 100, 100])
})

test('watch mode runs a test again after an edit to any locale', async () => {
  const root = makeVitestApp({
    'a.test.js': `import { switchLocale } from 'fluent-inline'
import { save } from './labels.ts'
const english = save()
await switchLocale('de')
test(english + '/' + save(), () => {})`,
  })
  const child = spawn(NODE, [VITEST, '--watch', '--reporter=verbose'], { cwd: root, env: ENV })
  onTestFinished(() => void child.kill())
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data))
  await expect.poll(() => output).toMatch(/Save\/Speichern[^]*Waiting/)
  writeFiles(root, { 'locales/de.ftl': 'save = Sichern' })
  await expect.poll(() => output).toMatch(/Save\/Sichern[^]*Waiting/)
  writeFiles(root, { 'locales/en.ftl': 'save = Store\nfiles = { $n } files' })
  await expect.poll(() => output).toContain('Store/Sichern')
})
