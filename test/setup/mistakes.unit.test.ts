// A wrong set-up says so, with the fix.
import path from 'node:path'
import { rspack } from '@rspack/core'
import rolldownPlugin from 'fluent-inline/rolldown'
import rollupPlugin from 'fluent-inline/rollup'
import rspackPlugin from 'fluent-inline/rspack'
import vitePlugin from 'fluent-inline/vite'
import webpackPlugin from 'fluent-inline/webpack'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import * as vite from 'vite'
import { describe, expect, test } from 'vitest'
import webpack from 'webpack'
import { loadSettings } from '../../src/project/options/settings.ts'
import { brief, cli } from '../check/support.ts'
import { check } from '../support/check.ts'
import { openProject } from '../support/compile.ts'
import { makeProject } from '../support/project.ts'
import { build, PAGE } from '../support/vite.ts'

const APP = { 'locales/en.ftl': 'hi = Hello', 'index.html': PAGE, 'main.js': `console.log(t('hi'))` }

describe('the plugin', () => {
  const inVite = (root) => ({ root, configFile: false, logLevel: 'silent', plugins: [vitePlugin] })

  test.each([
    ['vite build', (root) => vite.build(inVite(root))],
    ['vite', (root) => vite.createServer(inVite(root))],
    ['Rollup', (root) => rollup({ input: `${root}/main.js`, plugins: [rollupPlugin] })],
    [
      'Rolldown',
      async (root) => (await rolldown({ input: `${root}/main.js`, plugins: [rolldownPlugin] })).generate(),
    ],
    ['webpack', async (context) => webpack({ context, plugins: [webpackPlugin] })],
    ['Rspack', async (context) => rspack({ context, plugins: [rspackPlugin] })],
  ])('must be called, in %s', async (_, run) => {
    await expect(run(makeProject(APP))).rejects.toThrow('Write plugins: [fluent()]')
  })

  test('for Vite names the right one in Rollup', async () => {
    await expect(rollup({ input: `${makeProject(APP)}/main.js`, plugins: [vitePlugin()] })).rejects.toThrow(
      "'fluent-inline/rollup'",
    )
  })
})

describe('the module of a function', () => {
  const load = (files, specifier = './fn') =>
    loadSettings(makeProject(files), { functions: { SHOUT: specifier } })

  test.each([
    [{ 'fn.js': 'export const shout = String' }, 'Did you mean "shout"?'],
    [{ 'fn.ts': 'export type SHOUT = string; export default String' }, 'yourFunction as SHOUT'],
    [{ 'fn.mjs': `export * from './b.js'`, 'b.js': `export * from './fn.mjs'` }, 'fn.mjs:1:1'],
    [{ 'fn.js': 'function SHOUT() {}' }, 'does not export SHOUT'],
    [{ 'node_modules/loud/index.js': 'export const a = 1' }, 'does not export SHOUT', 'loud'],
  ])('must export it: %j', async (files, text, specifier) => {
    await expect(load(files, specifier)).rejects.toThrow(text)
  })

  test.each([
    { 'fn.mts': 'export function SHOUT(a: string) {}' },
    { 'fn/index.js': `export { a as SHOUT } from 'elsewhere'` },
    { 'fn.js': `export * from './b'`, 'b.ts': 'export const { SHOUT } = all' },
    { 'fn.js': `export * from '@/alias'` },
    { 'fn.cjs': 'module.exports = make()' },
  ])('may export it in any way: %j', async (files) => {
    const { functions, root } = await load(files)
    expect(functions.get('SHOUT')).toBe(path.join(root, Object.keys(files)[0]))
  })
})

describe('an import of a library that compat would compile', () => {
  const FILES = {
    ...APP,
    'main.js': `import './a.js'\nimport './B.vue'\nconsole.log(t('hi'))`,
    'a.js': `\nimport { useFluent } from 'fluent-vue'\nconsole.log(useFluent)`,
    'B.vue': `<script setup>import { useFluent } from 'fluent-vue'\nuseFluent()</script>`,
  }

  test('warns once in a build', async () => {
    const { diagnostics } = await build(makeProject(FILES))
    expect(diagnostics).toMatchObject([
      { code: 'missing-compat', fix: expect.stringContaining("compat: 'fluent-vue'") },
    ])
  })

  test('is a finding of check, unless it is excluded or of types', async () => {
    const root = makeProject({
      ...FILES,
      'c.tsx': `// fluent-vue\nimport { Localized } from '@fluent/react'`,
      'b.ts': `import type { FluentVue } from 'fluent-vue'\nimport { type Localized } from '@fluent/react'`,
    })
    const { diagnostics } = await check({ root, exclude: ['a.js', 'B.vue'] })
    expect(diagnostics.map(brief(root))).toEqual(['missing-compat c.tsx:2:27'])
  })
})

describe('the config file', () => {
  test.each([
    ['mts', `export default { sourceLocale: 'de' as string }`],
    ['cjs', `module.exports = { sourceLocale: require('node:path').basename('/de') }`],
    ['cts', `const sourceLocale: string = 'de'\nmodule.exports = { sourceLocale }`],
    ['cts', `export = { sourceLocale: 'de' }`],
    ['json', '\uFEFF{ "sourceLocale": "de" }'],
  ])('may end in .%s', async (extension, text) => {
    const root = makeProject({ [`fluent-inline.config.${extension}`]: text })
    expect((await loadSettings(root)).sourceLocale).toBe('de')
  })

  test('may export no options', async () => {
    const root = makeProject({ 'fluent-inline.config.cjs': 'module.exports = {}' })
    expect((await loadSettings(root)).configFile).toBe(path.join(root, 'fluent-inline.config.cjs'))
  })

  test('is not ignored without a word', async () => {
    const config = 'export default {}'
    const root = makeProject({
      ...APP,
      'fluent-inline.config.js': config,
      'fluent-inline.config.mts': config,
    })
    expect((await check({ root })).diagnostics.map(brief(root))).toEqual([
      'config-ignored fluent-inline.config.mts:1:1',
    ])
  })
})

test('the whole cause is shown if vite.config cannot be bundled', async () => {
  const root = makeProject({ ...APP, 'vite.config.js': `import './no-such-plugin.js'` })
  expect((await cli('check', root)).stderr).toContain('no-such-plugin.js')
})

test('check fails, and gives no advice, if vite.config does not load', async () => {
  const root = makeProject({
    ...APP,
    'locales/en.ftl': 'hi = Hello\nother = Other',
    'vite.config.js': `throw new Error('API_URL is not set')`,
  })
  const { code, stdout, stderr } = await cli('check', root)
  expect([code, stdout]).toEqual([1, ''])
  expect(stderr).toMatch(/vite\.config\.js.*API_URL is not set\n.*--skip-vite-config/)
  expect(await cli('check --skip-vite-config', root)).toMatchObject({ code: 0, stderr: '' })
})

test('check finds a translation that is empty where the source has words', async () => {
  const messages = [
    ['bare', 'Save', '{ "" }'],
    ['blank', 'Hello, <b>{ $name }</b>', '{ " " }{ "\\u200B" }'],
    ['attribute', '\n  .title = Save', '\n  .title = {""}'],
    ['variants', '{ $n ->\n *[other] Tins\n }', '{ $n ->\n [one] {""}\n *[other] {""}\n }'],
    ['one-variant', '{ $n ->\n *[other] Tins\n }', '{ $n ->\n [one] {""}\n *[other] Dosen\n }'],
    ['default', '{ $n ->\n *[other] Tins\n }', '{ $n ->\n [one] Dose\n *[other] {""}\n }'],
    ['moved', '{ $n ->\n [0] {""}\n *[other] Tins\n }', '{ $n ->\n [0] Keine\n *[other] {""}\n }'],
    ['as-source', '{ $n ->\n [0] {""}\n *[other] Tins\n }', '{ $n ->\n [0] {""}\n *[other] Dosen\n }'],
    ['suffix', '{ $n ->\n *[other] Tins\n }', 'Dose{ $n ->\n [one] {""}\n *[other] n\n }'],
    ['argument', 'By { $name }', '{ $name }'],
    ['punctuation', ':', '{ "" }'],
    ['both', '{ "" }', '{ "" }'],
  ]
  const catalogue = (at) => messages.map((row) => `${row[0]} = ${row[at]}\n`).join('')
  const root = makeProject({ 'locales/en.ftl': catalogue(1), 'locales/de.ftl': catalogue(2) })
  const { diagnostics } = await check({ root, diagnostics: { 'missing-plural-category': 'off' } })
  expect(diagnostics.map(({ code, message }) => `${code} ${message.split(' ')[0]}`)).toEqual(
    ['bare', 'blank', 'attribute.title', 'variants', 'one-variant', 'default', 'moved'].map(
      (id) => `empty-translation "${id}"`,
    ),
  )
})

describe('the name of a catalogue', () => {
  async function open(names, options) {
    const root = makeProject(
      Object.fromEntries(['en', ...names].map((name) => [`locales/${name}.ftl`, 'a = A'])),
    )
    const { catalog, reporter } = await openProject(root, {
      sourceLocale: 'en',
      onDiagnostic: undefined,
      ...options,
    })
    return { catalog, found: reporter.take().map(({ code, fix }) => [code, /"(.*?)"/.exec(fix)[1]]) }
  }

  test.each(
    Object.entries({
      jp: 'ja',
      cn: 'zh-CN',
      tw: 'zh-TW',
      kr: 'ko',
      cz_CZ: 'cs-CZ',
      dk: 'da',
      gr: 'el',
      ua: 'uk',
      'en-UK': 'en-GB',
      'ja-JA': 'ja',
      'cs-CS': 'cs',
      'sr-CS': 'sr-Latn',
      sr_cs: 'sr-Latn',
      'sr-SP': 'sr',
      'sr-Cyrl-CS': 'sr-Cyrl-RS',
      'pt-rBR': 'pt-BR',
      'zh-CHT': 'zh-Hant',
      sr_latin: 'sr-Latn',
    }),
  )('%s gets a warning that suggests %s', async (name, suggestion) => {
    const { catalog, found } = await open([name])
    expect(found).toEqual([['unusual-locale', suggestion]])
    expect(catalog.locales).toHaveLength(2)
  })

  test.each(
    Object.entries({
      'sr@latin': 'sr-Latn',
      'sr_RS.UTF-8@latin': 'sr-Latn-RS',
      'app.sr@Cyrl': 'sr-Cyrl',
      'sr@ijekavianlatin': 'sr-Latn-ijekavsk',
      'b+sr+Latn/app': 'sr-Latn',
      'zh_TW_#Hant': 'zh-Hant-TW',
      'ca@valencia': 'ca-valencia',
      'de@formal': 'de-formal',
      'de_DE@euro': 'de-DE',
      'de_DE.UTF-8/app': 'de-DE',
    }),
  )('%s is read as %s', async (name, locale) => {
    const { catalog, found } = await open([name])
    expect(found).toEqual([])
    expect([...catalog.entries(locale).definitions.keys()]).toEqual(['a'])
  })

  test('that has no certain meaning is not read, and the tag to use is named', async () => {
    expect((await open(['en@pirate', 'en@quot', 'values-pt-rBR/app'])).found).toEqual([
      ['not-a-locale', 'en-pirate'],
      ['not-a-locale', 'en-x-quot'],
      ['not-a-locale', 'pt-BR'],
    ])
  })

  test('of a real locale gets no warning', async () => {
    const names =
      'ach an br bo ca-valencia cak en-XA es-419 ff ja-JP-mac no se sq-XK sr-Latn tl uk zh-Hant-HK'
    expect((await open(names.split(' '))).found).toEqual([])
    expect((await open(['tw'], { locales: ['en', 'tw'] })).found).toEqual([])
  })
})
