import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { compile } from '../support/check.ts'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { signatureOf } from '../../src/tools/typegen/signature.ts'
import { messagesOf, textIdsOf } from '../../src/messages/compiler/ids.ts'
import { openProject, translate as inlined } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, readFiles, writeFiles } from '../support/project.ts'
import { markedWrong, node, typeErrors } from './support.ts'

// The shared project has a broken entry.
allowDiagnostics('broken-entry')

// The translations here leave out the messages that a case does not need.
allowDiagnostics('missing-translation')

const FILES = {
  'locales/en.ftl': `hello = Hello, { $name }!
# How many are in the basket.
items = { $count ->
    [one] One item
   *[other] { $count } items
  }
due = { DATETIME($date, dateStyle: "long") }
field =
    .label = Name
    .aria-label = Name of { $owner }
only-english = { NUMBER($n) } */ \` \${"{"}x{"}"}
then = Then
delete = Delete
constructor = Built
a-b = Dash
aB = Camel
`,
  'locales/de.ftl': 'hello = Hallo, { $name }!\nitems = { $count } Stück\ndelete = Löschen\ndue = { $date',
  'locales/de-AT.ftl': 'hello = Servus, { $name }!',
  'locales/ar.ftl': '',
}

const load = (file) => import(pathToFileURL(file).href)

let root, index
beforeAll(async () => {
  root = makeProject(FILES)
  await compile({ root, out: 'out', useIsolating: false, pseudo: ['en-XA', 'ar-XB'] })
  index = await load(path.join(root, 'out/index.js'))
})

test.each([
  ['de', 'de'],
  ['DE_at', 'de-AT'],
  ['de-CH', 'de'],
  [['fr', 'de-AT'], 'de-AT'],
  ['en;q=0.2, de;q=0.8, ar;q=0', 'de'],
  ['ar-EG', 'ar'],
  ['en-US', 'en'],
  ['en-XA', 'en-XA'],
  ['__proto__', 'en'],
  [undefined, 'en'],
  [[null, 7, 'de'], 'de'],
])('%j gets %s', (requested, locale) => {
  expect(index.withLocale(requested).locale).toBe(locale)
})

test('t, ta and hasMessage, with fallback settled', () => {
  const { t, ta, hasMessage, dir } = index.withLocale('de-AT')
  expect([t('hello', { name: 'Ann' }), t('items', { count: 1000 }), t('delete'), dir]).toEqual([
    'Servus, Ann!',
    `${(1000).toLocaleString('de-AT')} Stück`,
    'Löschen',
    'ltr',
  ])
  expect(t('only-english', { n: 1000 })).toBe('1,000 */ ` ${x}')
  // This one has no words, so it takes the visitor's formats.
  expect(t('due', { date: index.datetime(0, { timeZone: 'UTC' }) })).toBe('1. Jänner 1970')
  expect(ta('field', { owner: 'Ann' })).toEqual({ label: 'Name', 'aria-label': 'Name of Ann' })
  expect(['field', 'field.label', 'constructor', 'toString', '-x'].map(hasMessage)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ])
})

test('mistakes are logged, or go to a handler, and still give text', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const mistakes = []
  index.setErrorHandler(({ code, locale, id, argument }) => mistakes.push([code, locale, id, argument]))
  const { t, ta } = index.withLocale('de')
  const texts = [t('nope'), t('hello'), t('hello', { name: {} }), t('items', { count: '2' }), ta('nope')]
  expect(texts).toEqual(['nope', 'Hallo, {$name}!', 'Hallo, {$name}!', '2 Stück', {}])
  expect(mistakes).toEqual([
    ['unknown-id', 'de', 'nope', undefined],
    ['missing-argument', 'de', 'hello', 'name'],
    ['bad-argument', 'de', 'hello', 'name'],
    ['bad-argument', 'de', 'items', 'count'],
    ['unknown-id', 'de', 'nope', undefined],
  ])
  const defaults = ['nope', 'field', 'delete'].map((id) => t(id, null, { default: '' }))
  expect([...defaults, index.translate('de', 'nope', {}, { default: 'New' })]).toEqual([
    '',
    '',
    'Löschen',
    'New',
  ])
  expect(mistakes).toHaveLength(5)
  index.setErrorHandler()
  t('nope')
  expect(warn.mock.calls).toEqual([['fluent-inline: There is no message "nope".']])
})

test('a message of text and variables reads only own properties, and checks those that it leaves out', async () => {
  const root = makeProject({
    'locales/en.ftl': 'pair = { $a }{ $b } and { $a }\nfewer = { $a } { $b }\nnone = { $a }!\nempty = { "" }',
    'locales/de.ftl': 'fewer = nur { $a }\nnone = nichts',
  })
  await compile({ root, out: 'out', useIsolating: false })
  const { withLocale, setErrorHandler } = await load(path.join(root, 'out/index.js'))
  const mistakes = []
  setErrorHandler(({ id, argument }) => mistakes.push(`${id} ${argument}`))
  const { t } = withLocale('de')
  expect([
    t('pair', { a: 'A', b: 'B' }),
    t('pair', { a: 'A', b: 1000 }),
    t('pair', { __proto__: { a: 'A' }, b: 'B' }),
    t('fewer', { a: 1000 }),
    t('fewer', { a: 'A' }),
    t('none'),
    t('empty'),
  ]).toEqual(['AB and A', 'A1,000 and A', '{$a}B and {$a}', 'nur 1.000', 'nur A', 'nichts', ''])
  expect(mistakes).toEqual(['pair a', 'fewer b', 'fewer b', 'none a'])
})

test('the index works when it is bundled into one file', async () => {
  const entryPoints = [path.join(root, 'out/index.js')]
  const outfile = path.join(root, 'bundled.cjs')
  await build({ entryPoints, outfile, bundle: true, minify: true, format: 'cjs' })
  const { translate } = createRequire(import.meta.url)(outfile)
  expect([translate('de-AT', 'items', { count: 2 }), translate('ar', 'items', { count: 1 })]).toEqual([
    '2 Stück',
    'One item',
  ])
})

test('each message is an export that tree-shakes', async () => {
  const de = await load(path.join(root, 'out/de.js'))
  expect([de.then_(), de.delete_(), de.aB(), de.aB_2(), de.fieldLabel()]).toEqual([
    'Then',
    'Löschen',
    'Camel',
    'Dash',
    'Name',
  ])
  const stdin = { contents: `export { delete_ } from './out/de-AT.js'`, resolveDir: root }
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    charset: 'utf8',
    write: false,
  })
  expect(outputFiles[0].text).toMatch(/^var \w+=\(\)=>"Löschen";export\{\w+ as delete_\};\n$/)
})

test('the modules run and type-check with no package installed, in a CommonJS project', async () => {
  const bare = fs.mkdtempSync(path.join(os.tmpdir(), 'fluent-inline-'))
  onTestFinished(() => fs.rmSync(bare, { recursive: true }))
  fs.cpSync(path.join(root, 'out'), path.join(bare, 'out'), { recursive: true })
  const files = {
    'package.json': '{ "type": "commonjs" }',
    'tsconfig.json':
      '{ "compilerOptions": { "strict": true, "noEmit": true, "module": "nodenext", "lib": ["es2022"], "types": [] } }',
    'run.mjs': `import { translate } from './out/index.js'\nconsole.log(translate('de', 'items', { count: 2 }))`,
    'use.mts': `import { translate, withLocale } from './out/index.js'
import { hello, delete_ } from './out/de.js'
declare const id: string, state: 'then' | 'delete'
const { t, ta, hasMessage } = withLocale(['de'])
translate('de', 'hello', { name: 'Ann' }) + t('delete') + t(state) + hello({ name: 1 }) + delete_()
if (hasMessage(id)) t(id)
t(id, null, { default: id }) + translate('de', id, { name: 'Ann' }, { default: '' })
t(id) // wrong
ta('field', { owner: 'Ann' }).label
translate('de', 'helo') // wrong
t('hello') // wrong
t('field') // wrong
t('items', { count: '1' }) // wrong
ta('field', { owner: 'Ann' }).title // wrong
hello() // wrong
`,
  }
  writeFiles(bare, files)
  expect(await node(['run.mjs'], bare)).toEqual({ code: 0, stdout: '2 Stück\n', stderr: '' })
  expect((await typeErrors('tsc', bare)).map(({ at }) => at)).toEqual(markedWrong(files))
})

test('custom functions, and another format', async () => {
  const root = makeProject({
    'locales/en.ftl': 'a = { BRAND() } { TO-UPPER($x) }',
    'my fns/upper.js': `const upper = ([text]) => text.toUpperCase()\nexport { upper as 'TO-UPPER' }`,
    'json/en.json': '{ "404": { "title": "{n, plural, one{One} other{{n} {name}}}" }, "__proto__": "P" }',
  })
  const functions = { BRAND: () => 'Acme', 'TO-UPPER': './my fns/upper' }
  await compile({ root, out: 'a', functions, useIsolating: false })
  await compile({ root, out: 'b', messages: 'json', translator: 'frenchkiss' })
  const script = `import * as a from './a/index.js'; import * as b from './b/index.js'; import { _404Title } from './b/en.js'
console.log(a.translate('en', 'a', { x: 'y' }), b.translate('en', '404.title', { n: 2, name: null }), _404Title({ n: 1 }), b.translate('en', '__proto__'))`
  expect(await node(['--input-type=module', '-e', script], root)).toEqual({
    code: 0,
    stdout: 'Acme Y 2  One P\n',
    stderr: '',
  })
})

test('it replaces only its own files, and writes nothing after an error', async () => {
  const root = makeProject({ ...FILES, 'src/index.js': '// mine', 'bad/en.ftl': 'a = { b }' })
  await compile({ root, out: 'out' })
  writeFiles(root, { 'out/mine.js': '// mine' })
  await compile({ root, out: 'out', locales: ['en'] })
  expect(fs.readdirSync(path.join(root, 'out')).filter((name) => /^(de|en|mine)\b/.test(name))).toEqual([
    'en.d.ts',
    'en.js',
    'mine.js',
  ])

  await expect(compile({ root, out: 'src' })).rejects.toThrow('index.js was not written by this command')
  expect(readFiles(path.join(root, 'src'))).toEqual({ 'index.js': '// mine' })
  await expect(compile({ root, out: 'none', messages: 'bad' })).rejects.toMatchObject({
    diagnostics: [{ code: 'unknown-reference' }],
  })
  expect(fs.existsSync(path.join(root, 'none'))).toBe(false)
})

describe.runIf(fs.existsSync(process.env.FLUENT_CORPORA ?? ''))(
  'on real catalogues it equals the inlined text',
  () => {
    test.each([
      ['send', { sourceLocale: 'en-US' }],
      ['pdfjs', { sourceLocale: 'en-US', functions: { PLATFORM: () => 'linux' } }],
      ['profiler', { sourceLocale: 'en-US', diagnostics: { 'unknown-function': 'off' } }],
      ['mozilla-org', { locales: ['en', 'de', 'he'] }],
    ])('%s', async (corpus, given) => {
      allowDiagnostics('unknown-variable', 'duplicate-id')
      const root = makeProject()
      const options = { ...given, messages: path.join(process.env.FLUENT_CORPORA, corpus) }
      await compile({ root, out: 'out', ...options })
      const project = await openProject(root, options)
      const scope = project.compiler.sourceScope()
      const calls = messagesOf(scope).flatMap((message) => {
        const patterns = [message.value ?? '', ...(message.attributes?.values() ?? [])]
        const args = [...signatureOf(patterns, scope, project.settings.functions)].map(([name, kind]) => [
          name,
          kind === 'value' ? `<${name}>` : 22,
        ])
        return textIdsOf(message).map((id) => [id, Object.fromEntries(args)])
      })
      writeFiles(root, {
        'run.js': `import { locales, translate } from './out/index.js'
const calls = ${JSON.stringify(calls)}
console.log(JSON.stringify(locales.map((locale) => [locale, calls.map((call) => translate(locale, ...call))])))`,
      })
      const { stdout, stderr } = await node(['run.js'], root)
      const texts = JSON.parse(stdout)
      expect([stderr, texts.length]).toEqual(['', project.locales.length])
      for (const [locale, found] of texts)
        expect(found).toEqual(calls.map((call) => inlined(project, locale, ...call)))
    })
  },
)
