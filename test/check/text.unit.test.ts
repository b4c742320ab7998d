// Findings about text that would be wrong without a word.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Project } from '../../src/project/project.ts'
import { check } from '../support/check.ts'
import { functionOf, projectOf, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'

allowDiagnostics('unused-message', 'missing-plural-category')

const select = (variants, selector = '$n') => `{ ${selector} ->\n  ${variants.replaceAll(' | ', '\n  ')}\n  }`
const FILES = select('[one] One file | *[other] { $n } files')

async function messagesOf(code, catalogues, files) {
  const named = Object.entries(catalogues).map(([locale, text]) => [`locales/${locale}.ftl`, text])
  const { diagnostics } = await check({
    sourceLocale: 'en',
    root: makeProject({ ...Object.fromEntries(named), ...files }),
  })
  return diagnostics
    .filter((each) => each.code === code)
    .map(({ severity, message }) => `${severity} ${message}`)
}

describe('a string for a plural', () => {
  const en = `files = ${FILES}
outer = { files }
place = ${select('[one] st | *[other] th', 'NUMBER($n, type: "ordinal")')}
field =\n  .title = { files }
kind = ${select('[cat] Cat | *[other] Pet')}`

  test('is reported at a call that writes it out', async () => {
    allowDiagnostics('string-for-plural')
    const app = `t('files', { n: '1' }); t('outer', { n: '2' }); t('place', { n: '1' }); ta('field', { n: '1' })
t('files', { n: 1 }); t('files', { n: 'one' }); t('files', { n }); t('kind', { n: '1' })`
    const found = await messagesOf('string-for-plural', { en }, { 'app.js': app })
    expect(found.map((text) => text.split(' chooses')[0])).toEqual(
      ['files', 'outer', 'place', 'field'].map((id) => `warn "${id}"`),
    )
  })

  test('is logged once in development, and a build has no such check', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const built = await projectOf({ en }, { useIsolating: false })
    const project = new Project(built.settings, { development: true })
    await project.catalog.prepare(['en'])
    const show = (id, n) => translate(project, 'en', id, { n })
    expect([show('files', 1), show('files', 'one'), show('kind', '1')]).toEqual([
      'One file',
      'One file',
      'Pet',
    ])
    expect(warn.mock.calls).toEqual([])
    expect([show('files', '1'), show('files', '2'), show('place', '1')]).toEqual(['1 files', '2 files', 'th'])
    expect(warn.mock.calls).toEqual(
      ['files', 'place'].map((id) => [
        `fluent-inline: "${id}" chooses a plural by $n, and got a string. Pass a number.`,
      ]),
    )
    expect(functionOf(built, 'en', 'files')).not.toContain('warn')
  })
})

test('a variable that a translation drops is reported, unless a plural explains it', async () => {
  allowDiagnostics('missing-variable')
  const both = select('[one] { $who } has one | *[other] { $who } has { $n }')
  const messages = [
    ['plain', 'Hello, { $who }', 'Hallo'],
    ['formatted', 'On { DATETIME($d) }', 'Am'],
    ['count', FILES, select('[one] Datei | *[other] Dateien')],
    ['in-variant', both, select('[one] Eine | *[other] { $who } hat { $n }')],
    ['spelt-out', '{ $n } files', select('[one] Eine Datei | *[other] { $n } Dateien')],
    ['zero', both, select('[0] Nichts | *[other] { $who } hat { $n }')],
    ['selector', select('[she] Hers | *[other] Theirs'), 'Ihres'],
  ]
  const catalogue = (at) => messages.map((row) => `${row[0]} = ${row[at]}\n`).join('')
  const found = await messagesOf('missing-variable', { en: catalogue(1), de: catalogue(2) })
  expect(found.map((text) => text.split(',')[0])).toEqual([
    'warn "plain" leaves out $who',
    'warn "formatted" leaves out $d',
    'warn "count" leaves out $n',
    'warn "in-variant" leaves out $who',
  ])
})

test("a locale with the source's text is reported once, and names, words and regions are not", async () => {
  allowDiagnostics('same-as-source')
  const shared =
    'ok = OK\nmail = e-mail\nshop = Google Play Store\nurl = See: https://example.com/help\nsum = { $n } km\n'
  const en = `${shared}files = ${FILES}\nsave = Save your work\nfield =\n  .title = Your name`
  const de = `${shared}files = { $n } Dateien\nsave = Speichern\nfield =\n  .title = Name`
  const nl = de.replace('Speichern', 'Save your work')
  const found = await messagesOf('same-as-source', { en, 'en-GB': en, fr: en, de, nl })
  expect(found.map((text) => text.split('. They')[0])).toEqual([
    'warn In fr, 3 of 3 phrases are the same as in the source, such as "files", "save", "field"',
    'warn In nl, 1 of 3 phrases are the same as in the source, such as "save"',
  ])
})

test('the locales that Chromium has no formats for are named once, until there is a polyfill', async () => {
  allowDiagnostics('no-browser-formats')
  const found = (text, files) =>
    messagesOf(
      'no-browser-formats',
      Object.fromEntries(['en', 'de-CH', 'eu', 'is', 'kab', 'tl'].map((tag) => [tag, text])),
      files,
    )
  expect(await found('a = { DATETIME($d) }')).toEqual([
    expect.stringMatching(/^warn Chromium has no formats for eu, is, kab\. /),
  ])
  expect(await found('a = A')).toEqual([])
  const dependencies = { '@formatjs/intl-datetimeformat': '*' }
  expect(await found('a = { DATETIME($d) }', { 'package.json': JSON.stringify({ dependencies }) })).toEqual(
    [],
  )
})
