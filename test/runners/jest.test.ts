// Jest 30, with the config from the docs. The title of a test carries a text out of it.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { examplesIn } from '../support/docs.ts'
import { writeFiles } from '../support/project.ts'
import { coverageOf, makeApp, PACKAGES, resultsIn, run } from './support.ts'

const EXAMPLES = examplesIn('docs/testing.md')

const makeJestApp = (files) =>
  makeApp(
    {
      'jest.config.cjs': EXAMPLES['jest.config.cjs'],
      'babel.config.json': JSON.stringify({ plugins: ['@babel/plugin-transform-modules-commonjs'] }),
      'fluent-inline.config.mjs': 'export default { useIsolating: Boolean(process.env.ISOLATE) }',
      'labels.js': `import { t } from 'fluent-inline'
export const save = () => t('save')
export const files = (n) => t('files', { n })`,
      ...files,
    },
    ['babel-jest', '@babel'],
  )

async function runJest(root, args = [], env = {}) {
  const cache = path.join(root, 'node_modules/.jest')
  const always = ['--json', '--runInBand', '--no-watchman', '--ci=false', '--cacheDirectory', cache]
  const { stdout, stderr } = await run(
    path.join(PACKAGES, 'jest/bin/jest.js'),
    [...always, ...args],
    root,
    env,
  )
  expect(stdout, stderr).toContain('testResults')
  return resultsIn(stdout)
}

test('a test chooses its locale, mocks the package, and writes inline snapshots', async () => {
  const root = makeJestApp({
    'locale.test.js': EXAMPLES['locale.test.js'],
    'picker.js': `import { locale, switchLocale } from 'fluent-inline'
import { useLocale } from 'fluent-inline/react'
export const pick = () => [switchLocale('de'), locale, t('save')].join()
export const hook = () => useLocale()`,
    'mock.test.js': `import { hook, pick } from './picker.js'
jest.mock('fluent-inline', () => ({ locale: 'xx', switchLocale: () => 'mocked' }))
jest.mock(
  "fluent-inline/react",
  () => ({ useLocale: () => 'hook' }),
)
test(pick() + ' ' + hook(), () => {})`,
    'partial.test.js': `import { pick } from './picker.js'
jest.mock('fluent-inline', () => ({ ...jest.requireActual('fluent-inline'), switchLocale: () => 'mocked' }))
test(pick(), () => {})`,
    'half.js': `import { formatNumber } from 'fluent-inline'
export const half = () => formatNumber(0.5)`,
    'formats.test.js': `import { switchLocale } from 'fluent-inline'
import { half } from './half.js'
test('formats', async () => { await switchLocale('de'); expect(half()).toBe('0,5') })`,
    'automock.test.js': `import { switchLocale } from 'fluent-inline'
import { files } from './labels.js'
jest.mock('fluent-inline')
test(jest.isMockFunction(switchLocale) + ' ' + files(1), () => {})`,
    'snapshot.test.js': `import { locale, t } from 'fluent-inline'; test('a', () => expect(locale).toMatchInlineSnapshot())
test('b', () => { expect(t('save')).toMatchInlineSnapshot(); expect(t('files', { n: 2 })).toMatchInlineSnapshot() })`,
  })
  expect(await runJest(root, ['--coverage', '--coverageReporters=json-summary'])).toEqual({
    'locale.test.js': ['in German', 'in English'],
    'formats.test.js': ['formats'],
    'mock.test.js': ['mocked,xx,Save hook'],
    'partial.test.js': ['mocked,en,Save'],
    'automock.test.js': ['true One file'],
    'snapshot.test.js': ['a', 'b'],
  })
  expect(
    fs.readFileSync(path.join(root, 'snapshot.test.js'), 'utf8').match(/(?<=Snapshot\(`).*?(?=`)/g),
  ).toEqual(['"en"', '"Save"', '"2 files"'])
  expect(coverageOf(root, 'labels.js')).toEqual([100, 100, 100])
})

test('finds the tests of a catalogue, and sees changes that leave the times of files as they are', async () => {
  const root = makeJestApp({
    'a.test.js': `import { files } from './labels.js'\ntest(files(2), () => {})`,
    'b.test.js': `test(t('save'), () => {})`,
    'unrelated.test.js': `test('has no messages', () => {})`,
  })
  const related = (file, env = {}) => runJest(root, ['--findRelatedTests', file], env)
  const english = path.join(root, 'locales/en.ftl')
  fs.utimesSync(english, 1, 1)
  expect(await related('locales/en.ftl')).toEqual({ 'a.test.js': ['2 files'], 'b.test.js': ['Save'] })

  writeFiles(root, { 'locales/en.ftl': 'save = Store\nfiles = { $n } files' })
  fs.utimesSync(english, 1, 1)
  const changed = { 'a.test.js': ['\u20682\u2069 files'], 'b.test.js': ['Store'] }
  expect(await related('locales/de.ftl', { ISOLATE: '1' })).toEqual(changed)

  writeFiles(root, { 'locales/fr.ftl': 'save = Enregistrer' })
  fs.rmSync(path.join(root, 'node_modules/.cache'), { recursive: true })
  expect(await related('locales/fr.ftl', { ISOLATE: '1' })).toEqual(changed)
})
