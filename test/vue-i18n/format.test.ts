// Runs the code generated for messages in vue-i18n's format beside the library itself.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { createI18n } from 'vue-i18n'
import { customize } from '../../src/browser/runtime/vue-i18n.ts'
import { spansOf } from '../../src/messages/catalog/spans.ts'
import { topLevelKeys, vueI18n } from '../../src/messages/formats/vue-i18n/index.ts'
import { byEachRoute, codeOf, openProject, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeApp } from './format-app.ts'

const root = makeApp()
afterEach(() => customize({}))
// In development, the library never finishes describing some broken messages with CRLF.
vi.stubEnv('NODE_ENV', 'production')

const fromTexts = (catalogues, folder = root) =>
  openProject(folder, {
    translator: 'vue-i18n',
    locales: Object.keys(catalogues),
    sourceLocale: 'en',
    load: (locale) => JSON.stringify(catalogues[locale], null, 1),
  })
const fromFiles = (files, options) => openProject(makeApp(files), { translator: 'vue-i18n', ...options })

const library = (messages, options) =>
  createI18n({ legacy: false, locale: 'en', fallbackLocale: 'en', messages, ...options }).global

function textsOf(project, locale = 'en') {
  const ids = project.catalog.entries(locale).definitions.keys()
  return Object.fromEntries(ids.map((id) => [id, translate(project, locale, id)]))
}

function problemsOf({ catalog }) {
  catalog.locales.forEach((locale) => catalog.entries(locale))
  return [...catalog.layoutProblems, ...catalog.contentProblems].map(
    ({ code, location: { source, offset } }) => {
      const { line, column } = source.position(offset)
      return `${code} ${path.basename(source.file)}:${line}:${column}`
    },
  )
}

describe('random messages', () => {
  const words = [
    'a',
    ' b ',
    'ü😀',
    '"',
    "'",
    '\\',
    '`$',
    '</script>',
    '<b>',
    '\n',
    '\r\n',
    '\u2028',
    ' ',
    '%',
    '#',
    '.',
  ]
  const escapes = ["{'@'}", "{'{|}'}", "{'\\u0041\\''}", '\\@', '\\{', '\\|', '\\\\']
  const placeholders = ['{name}', '{ name }', '{count}', '{n}', '{0}', '{1}', '{first-name}', '{constructor}']
  const modifiers = ['', '.upper', '.lower', '.capitalize', '.quote', '.unknown']
  const links = modifiers.flatMap((modifier) => [`@${modifier}:to.word `, `@${modifier}:{'to.list[0]'}`])
  const mistakes = ['{', '}', '@', '{{name}}', '{a.b}', '{}', '|', '@:nothing ']
  const form = (...kinds) =>
    fc
      .array(fc.oneof(...kinds.map((kind) => fc.constantFrom(...kind))), { minLength: 1, maxLength: 4 })
      .map((pieces) => pieces.join(''))
  const message = (...kinds) =>
    fc
      .tuple(fc.array(form(...kinds), { minLength: 1, maxLength: 4 }), fc.constantFrom('|', ' | '))
      .map(([forms, bar]) => forms.join(bar))
  const count = fc.oneof(
    fc.integer({ min: -3, max: 25 }),
    fc.constantFrom(1234567, NaN, Infinity, '2', '', null),
  )
  const value = fc.oneof(
    count,
    fc.constantFrom(
      'x',
      '<i>{n}|@:a',
      0.5,
      true,
      false,
      undefined,
      [1, 'a'],
      { a: 1 },
      new Date(0),
      new Map(),
    ),
  )
  const call = fc.record({
    given: fc.oneof(
      fc.record({ name: value, 'first-name': value, count, n: count }, { requiredKeys: [] }),
      fc.array(value, { maxLength: 2 }),
    ),
    plural: fc.option(fc.integer({ min: -3, max: 25 }), { nil: undefined }),
  })
  const to = { word: 'ärger {name}', list: ['one | many {n} | more'] }
  const app = {
    pluralRules: { ru: (n, forms, usual) => (forms === 2 ? usual(n, forms) : Math.abs(n) % forms) },
    modifiers: { quote: (text) => `«${text}»` },
  }

  test.each([
    ['the defaults', {}],
    ["the app's plural rules and modifiers", app],
  ])('give the text that the library gives, with %s', async (_, options) => {
    allowDiagnostics('unknown-variable', 'unknown-reference', 'broken-entry', 'borrowed-reference')
    const sources = fc.sample(message(words, placeholders, links), { seed: 1, numRuns: 300 })
    const translations = fc.sample(
      message(words, words, escapes, placeholders, placeholders, links, links, mistakes),
      {
        seed: 2,
        numRuns: 300,
      },
    )
    const calls = fc.sample(call, { seed: 3, numRuns: 900 })
    const messages = { en: { to, m: sources }, ru: { to, m: translations } }
    const project = await fromTexts(messages)
    const { t } = library(messages, options)
    customize(options)

    let [compared, fallenBack] = [0, 0]
    for (const [at, { given, plural }] of calls.entries()) {
      const id = `m.${at % 300}`
      const theirs = (locale) => {
        try {
          return t(id, given, { locale, plural })
        } catch {
          return undefined
        }
      }
      if (theirs('en') === undefined) {
        expect(project.catalog.entries('en').broken.has(id), id).toBe(true)
        continue
      }
      const args = { ...given, ...(plural !== undefined && { '#': plural }) }
      for (const locale of ['en', 'ru']) {
        const text = theirs(locale) ?? (fallenBack++, theirs('en'))
        expect(byEachRoute(project, locale, id, args), messages[locale].m[at % 300]).toEqual([
          text,
          text,
          text,
        ])
        compared++
      }
    }
    expect(compared).toBeGreaterThan(1500)
    expect(fallenBack).toBeGreaterThan(100)
  })

  test('are printed for translators as they were read', () => {
    const texts = fc.sample(message(words, escapes, placeholders, links), { seed: 4, numRuns: 300 })
    const read = (text) => vueI18n.parse(text, { root }).entries
    const entries = read(JSON.stringify({ m: texts }))
    expect(entries.length).toBeGreaterThan(240)
    for (const entry of entries) {
      const printed = vueI18n.print([{ entry }])
      expect(read(printed)[0]?.value, printed).toEqual(entry.value)
    }
  })
})

test('keys and values of every kind are found as the library finds them', async () => {
  allowDiagnostics('duplicate-id')
  const en = {
    'a.b': 'flat',
    a: { b: 'nested' },
    'c.d': 'only flat',
    'Are you sure? It is [1] of a kind.': 'sentence',
    '-day': '{0}-day',
    link: '@:-day',
    list: ['first', { of: 'second' }],
    constructor: 'builder',
    ...Object.fromEntries(['empty', 'nothing', 'number', 'truth'].map((id) => [id, 'English'])),
  }
  const messages = {
    en,
    de: { empty: '', nothing: null, number: 5, truth: true },
    'de-CH': { 'c.d': 'flach' },
  }
  const project = await fromTexts(messages)
  const { t } = library(messages)
  for (const id of [...project.catalog.entries('en').definitions.keys(), 'list[0]', 'list[1].of'])
    for (const locale of Object.keys(messages))
      expect(translate(project, locale, id, { 0: 7 })).toBe(t(id, [7], { locale }))
  expect(project.catalog.entries('en').definitions.size).toBe(12)
})

test('the code is short, and has only what the call can need', async () => {
  const project = await fromTexts({ en: { hello: 'Hello {name}, {n}', cars: 'car | {count} cars' } })
  const literals = [
    ['name', 'Anna'],
    ['n', 1000],
  ]
  expect(codeOf(project, 'en', 'hello', [], { literals })).toBe('"Hello Anna, 1000"')
  expect(codeOf(project, 'en', 'cars', ['#'])).toBe(
    '(a=>(rt.pluralForm("en",2,a)===0?"car":`${rt.counted(void 0,a)} cars`))(values[0])',
  )
})

test('the documented differences', async () => {
  allowDiagnostics('cyclic-reference', 'broken-entry')
  const messages = {
    en: {
      three: 'a | b | c',
      empty: '',
      toEmpty: "(@:{'empty'})",
      loop: 'English',
      by: 'English',
      deep: { 'x.y': 'found' },
    },
    de: { loop: '@:loop', by: '@:{name}', word: 'Straße', three: '@:word' },
    'de-CH': { word: 'Strasse' },
  }
  const project = await fromTexts(messages)
  const { t } = library(messages)
  const both = (locale, id, args = {}) => [t(id, args, { locale }), translate(project, locale, id, args)]
  expect(() => t('three', 1.5)).toThrow()
  expect(translate(project, 'en', 'three', { '#': 1.5 })).toBe('c')
  expect(both('en', 'toEmpty')).toEqual(['(empty)', '()'])
  expect(both('en', 'deep.x.y')).toEqual(['deep.x.y', 'found'])
  expect(both('de', 'loop')).toEqual(['loop', 'English'])
  expect(both('de', 'by', { name: 'word' })).toEqual(['Straße', 'English'])
  expect(both('de-CH', 'three')).toEqual(['Straße', 'Strasse'])
})

describe('files', () => {
  const expected = { hello: 'Hello @', 'cart.items.0': 'one', 'cart.items.1': 'two' }
  test.each([
    ['en.json', `{ "hello": "Hello {'@'}", "cart": { "items": ["one", "two"] } }`],
    ['en.json5', `// note\n{ hello: "Hello {'@'}", cart: { items: ['one', 'two',], }, } // end`],
    ['en.yaml', `hello: Hello {'@'} # note\nnone:\ncart:\n  items:\n    - one\n    - >-\n      two\n`],
    ['en.js', "export default { hello: 'Hello ' + `{'@'}`, 'cart': { items: ['one', 'two'] }, none: null }"],
    ['en.cjs', `'use strict'\nmodule.exports = { hello: "Hello {'@'}", cart: { items: ['one', 'two'] } }`],
    ['en.mjs', `export const en = { hello: "Hello {'@'}", cart: { items: ['one', 'two'] } }`],
    [
      'en.ts',
      `import type { Schema } from '../schema'
      const items = ['one', 'two'] as const, cart = { items }
      const en: Schema = { hello: "Hello {'@'}", cart } satisfies Schema
      export default en`,
    ],
  ])('%s', async (name, text) => {
    const project = await fromFiles({ [`locales/${name}`]: text, 'locales/index.ts': 'setUp()' })
    expect(textsOf(project)).toEqual(expected)
    expect(problemsOf(project)).toEqual([])
    const { entry, id } = spansOf(project.catalog.entries('en').definitions.get('hello'))
    expect(text.slice(id.start, id.end)).toBe('hello')
    expect(text.slice(entry.start, entry.end)).toMatch(/^"?hello.*'@'}["`]?$/)
  })

  test('YAML has aliases and merges', async () => {
    const text = 'base: &base\n  ok: &ok OK\n  no: No\ndialog:\n  <<: *base\n  no: Never\n404: *ok\n'
    expect(textsOf(await fromFiles({ 'locales/en.yml': text }))).toEqual({
      'base.ok': 'OK',
      'base.no': 'No',
      'dialog.ok': 'OK',
      'dialog.no': 'Never',
      404: 'OK',
    })
  })

  test("the files in a locale's folder are namespaces, unless the option names them", async () => {
    const files = {
      'locales/en/common.json': '{ "ok": "OK" }',
      'locales/en/admin/users.yaml': 'title: Users @:common.ok',
      'locales/en/index.ts': "import common from './common.json'\nexport default { common, top: 'Top' }",
      'locales/de/index.js': "export default gather(import.meta.glob('./*.json'))",
    }
    const all = { 'common.ok': 'OK', 'admin.users.title': 'Users OK', top: 'Top' }
    const project = await fromFiles(files)
    expect(textsOf(project)).toEqual(all)
    expect(problemsOf(project)).toEqual([])
    expect(textsOf(await fromFiles(files, { messages: 'locales/{locale}' }))).toEqual(all)
    expect(textsOf(await fromFiles(files, { messages: 'locales/{locale}/*.json' }))).toEqual({
      'common.ok': 'OK',
    })
    expect(textsOf(await fromFiles(files, { messages: 'locales/{locale}/common.json' }))).toEqual({
      ok: 'OK',
    })
  })

  test('a block may hold several locales', () => {
    const text = 'en:\n  a: A\nde:\n  a: Ä\n'
    expect(topLevelKeys(text, 'yaml')).toEqual(['en', 'de'])
    expect(vueI18n.parse(text, { lang: 'yaml', under: 'de' }).entries).toEqual([
      { id: 'a', value: 'Ä', offset: 17 },
    ])
  })

  test('each mistake has its place', async () => {
    const project = await fromFiles({
      'locales/en.json': '{\n"a": "first",\n"mail": "\\"a\\"@b.c",\n"a": "last"\n}',
      'locales/da.yaml': 'a: b\nmail: a@b.c',
      'locales/de.yaml': 'a: b\n c: [',
      'locales/el.yaml': 'a: &a\n  b: *a',
      'locales/es.ts': 'export default {\n  a: ({ named }) => named(0),\n  b: `${c}`,\n}',
      'locales/fi.js': "import more from './more'\nexport default {\n  ...more }",
      'locales/fr.js': "import a from '../elsewhere/a'\nexport default {\n  a }",
      'locales/it.js': 'export default {\n  a: "b" "c" }',
      'locales/nl.js': '\nexport default load()',
      'locales/pl.json': '{\n"a": "b",\n}',
    })
    expect(problemsOf(project)).toEqual([
      'broken-entry da.yaml:2:7',
      'broken-file de.yaml:1:4',
      'broken-file el.yaml:2:3',
      'broken-entry en.json:3:16',
      'duplicate-id en.json:2:1',
      'broken-entry es.ts:2:6',
      'broken-entry es.ts:3:6',
      'broken-file fi.js:3:3',
      'broken-file fr.js:3:3',
      'broken-file it.js:2:10',
      'broken-file nl.js:2:16',
      'broken-file pl.json:3:1',
    ])
    expect(textsOf(project)).toEqual({ a: 'last' })
  })

  test('an app without the library is told what to install', async () => {
    const empty = fs.mkdtempSync(path.join(os.tmpdir(), 'fluent-inline-'))
    const project = await fromTexts({ en: { a: '{b}' } }, empty).finally(() =>
      fs.rmSync(empty, { recursive: true }),
    )
    expect(() => project.catalog.entries('en')).toThrow('Install vue-i18n 9 or later')
  })
})
