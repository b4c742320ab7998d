import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { load } from '../support/check.ts'
import { brief } from '../check/support.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'

/** Each locale's values by id, and the diagnostics. */
async function read(files, options, prepare) {
  const root = makeProject(files)
  prepare?.(root)
  const { locales, diagnostics } = await load({ root, ...options })
  const plain = (entries) =>
    [...entries.values()].map(({ id, value, attributes }) => [id, attributes ? [value, attributes] : value])
  const texts = Object.fromEntries(
    [...locales].map(([locale, { entries }]) => [locale, Object.fromEntries(plain(entries))]),
  )
  return { texts, diagnostics, found: diagnostics.map(brief(root)) }
}

const EN = { 'locales/en.ftl': 'a = A\n' }
const SAMPLE = `hello = Grüß dich 👋, { $name }!
# Ein Kommentar
lines =
    Erste

    Dritte
items = { $n ->
    [one] Eins
   *[other] Mehr
  }
field =
    .label = Größe
last = Ende
`
const utf16 = (text) => Buffer.from(text, 'utf16le')

describe('the same messages from', () => {
  let turn = 0
  test.each([
    ['a byte-order mark', `\uFEFF${SAMPLE}`],
    ['two files joined, each with its mark', `\uFEFF${SAMPLE.replace('last', '\uFEFFlast')}`],
    ['UTF-16 LE', utf16(`\uFEFF${SAMPLE.replaceAll('\n', '\r\n')}`)],
    ['UTF-16 BE', utf16(`\uFEFF${SAMPLE}`).swap16()],
    ['UTF-16 LE with no mark', utf16(SAMPLE)],
    ['UTF-16 BE with no mark', utf16(SAMPLE).swap16()],
    ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
    ['CR', SAMPLE.replaceAll('\n', '\r')],
    ['mixed line ends', SAMPLE.replace(/\n/g, () => ['\n', '\r', '\r\n'][turn++ % 3])],
    ['no last newline', SAMPLE.trimEnd()],
    ['blank lines round it', `\n  \n${SAMPLE}\n   `],
  ])('%s', async (_, bytes) => {
    const { texts, found } = await read({ 'locales/en.ftl': SAMPLE, 'locales/de.ftl': bytes })
    expect(texts.en.lines).toBe('Erste\n\nDritte')
    expect([texts.de, found]).toEqual([texts.en, []])
  })
})

describe('layouts', () => {
  test.each([
    ['de_DE.ftl', 'de-DE'],
    ['zh-cn.ftl', 'zh-CN'],
    ['sr_latn/app.ftl', 'sr-Latn'],
    ['DE.FTL', 'de'],
    ['ja-JP-mac.ftl', 'ja-JP-mac'],
    ['es-419.ftl', 'es-419'],
    ['de-x-formal.ftl', 'de-x-formal'],
    ['app.de.ftl', 'de'],
    ['de/mein Ordner/größe (1).ftl', 'de'],
  ])('%s is %s', async (name, locale) => {
    const { texts, found } = await read({ ...EN, [`locales/${name}`]: 'a = B' })
    expect([texts, found]).toEqual([{ en: { a: 'A' }, [locale]: { a: 'B' } }, []])
  })

  test('litter is passed over, and an empty file is an empty locale', async () => {
    const litter = [
      '._de.ftl',
      '.DS_Store',
      'README.md',
      'de/._x.ftl',
      'de.ftl~',
      '__MACOSX/de/x.ftl',
      '.git/de.ftl',
    ]
    const files = Object.fromEntries(litter.map((name) => [`src/locales/${name}`, '\0\x05\x16']))
    const { texts, found } = await read({ ...files, 'src/locales/en.ftl': 'a = A', 'src/locales/fr.ftl': '' })
    expect([texts, found]).toEqual([{ en: { a: 'A' }, fr: {} }, []])
  })

  test('links are followed, but not in circles', async () => {
    const { texts, found } = await read({ 'real/en.ftl': 'a = A', 'l10n é/x.ftl': 'a = B' }, {}, (root) => {
      const links = {
        locales: 'real',
        'real/de': '../l10n é',
        'l10n é/up': '.',
        'real/self': 'self',
        'real/fr.ftl': 'gone',
      }
      for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, name))
    })
    expect([texts, found]).toEqual([
      { en: { a: 'A' }, de: { a: 'B' }, fr: {} },
      ['unreadable-file locales/fr.ftl:1:1'],
    ])
  })

  test.each([
    ['modules/*/i18n/{locale}.ftl', 'modules/cart/i18n/%.ftl'],
    ['./l10n (new)/{locale}/**/*.ftl', 'l10n (new)/%/a/b.FTL'],
    ['i18n/app_{locale}.ftl', 'i18n/app_%.ftl'],
    ['{app,lib}/{locale}/{locale}.ftl', 'lib/%/%.ftl'],
    ['modules/*/{locale}', 'modules/cart/%/deep/a.ftl'],
  ])('the pattern %s', async (messages, name) => {
    const files = { [name.replaceAll('%', 'en')]: 'a = A', [name.replaceAll('%', 'pt_BR')]: 'a = B' }
    const { texts, found } = await read(files, { messages })
    expect([texts, found]).toEqual([{ en: { a: 'A' }, 'pt-BR': { a: 'B' } }, []])
  })

  test.each([
    ['templates/app.ftl', 'not-a-locale'],
    ['old/app.ftl', 'not-a-locale'],
    ['app.ftl', 'not-a-locale'],
    ['de copy.ftl', 'not-a-locale'],
    ['de.ftl.txt', 'wrong-extension'],
  ])('%s is %s', async (name, code) => {
    const { texts, found } = await read({ ...EN, [`locales/${name}`]: 'a = B' })
    expect([Object.keys(texts), found]).toEqual([['en'], [`${code} locales/${name}:1:1`]])
  })

  test('with no locale left, the error says what was passed over', async () => {
    await expect(read({ 'locales/english.ftl': 'a = A' })).rejects.toThrow(
      /Found no messages[^]*"english" is not/,
    )
  })

  test('two spellings of one locale are an error that names both', async () => {
    const { diagnostics } = await read({ ...EN, 'locales/de_DE.ftl': '', 'locales/de-DE.ftl': '' })
    expect(diagnostics).toMatchObject([
      {
        code: 'locale-spelling',
        severity: 'error',
        file: expect.stringContaining('de_DE.ftl'),
        message: expect.stringContaining('de-DE.ftl'),
      },
    ])
  })
})

describe('layers', () => {
  test('in a file the first stays, across files the later wins, and a layer overrides silently', async () => {
    const files = {
      'base/en/a.ftl': 'twice = First\ntwice = Second\nfiles = A\nlayer = Base\nloaded = Base',
      'base/en/b.ftl': 'files = B',
      'top/en.ftl': 'layer = Top\nloaded = Top',
      'top/de.ftl': 'layer = Oben',
    }
    const asked = []
    const fetch = async (locale) => (
      asked.push(locale),
      locale === 'en' ? '\uFEFFloaded = CMS\r\n' : undefined
    )
    const { texts, found } = await read(files, { messages: ['base', 'top'], load: fetch })
    expect(texts).toEqual({
      en: { twice: 'First', files: 'B', layer: 'Top', loaded: 'CMS' },
      de: { layer: 'Oben' },
    })
    expect(found).toEqual(['duplicate-id base/en/a.ftl:2:1', 'duplicate-id base/en/a.ftl:3:1'])
    expect(asked.sort()).toEqual(['de', 'en'])
  })

  test('a layer that is not there is named', async () => {
    const { diagnostics } = await read(EN, { messages: ['locales', 'barnd'] })
    expect(diagnostics).toMatchObject([{ code: 'no-such-layer', message: expect.stringContaining('barnd') }])
  })

  test('load alone, and how it can fail', async () => {
    allowDiagnostics('load-failed', 'broken-entry')
    const answers = {
      en: () => 'a = A\nb = {',
      de: () => Promise.reject(new Error('503')),
      fr: () => ({ a: 'A' }),
    }
    const { texts, diagnostics } = await read(
      {},
      { locales: ['en', 'de', 'fr'], load: (locale) => answers[locale]() },
    )
    expect(texts.en).toEqual({ a: 'A' })
    expect(diagnostics.map(({ file, line, message }) => (file ? `${file}:${line}` : message)).sort()).toEqual(
      ['load("de") failed: 503', 'load("en"):2', 'load("fr") failed: it gave a value of type object.'],
    )
  })
})

describe('a named cause for', () => {
  const select = (line) => `a = { $n ->\n${line}\n   *[other] B\n  }`
  test.each([
    ['a tab before text', 'a =\n\tText', 3, 'indented with a tab'],
    ['a tab before more text', 'a = One\n\ttwo', 3, 'indented with a tab'],
    ['a tab before an attribute', 'a = A\n\t.title = T', 3, 'indented with a tab'],
    ['a tab before a variant', select('\t[one] A'), 3, 'indented with a tab'],
    ['spaces and a tab before an attribute', 'a = A\n  \t.title = T', 3, 'indented with a tab'],
    ['no-break spaces', 'a =\n\u00A0\u00A0Text', 3, 'no-break'],
    ['a no-break space in a placeable', 'a = {\u00A0$n }', 2, 'no-break'],
    ['curly quotes', 'a = { -b(case: “x”) }', 2, 'curly'],
    ['a curly closing quote', 'a = { "x” }', 2, 'curly'],
    ['a full-width sign', 'a = { ＄n }', 2, 'full-width'],
    ['an arrow', 'a = { $n →\n *[other] B\n}', 2, 'arrow'],
    ['no default', 'a = { $n ->\n  [one] A\n  }', 4, 'no default'],
    ['a conflict marker', '<<<<<<< HEAD\na = A', 2, 'merge-conflict'],
    ['one inside a select', select('    [one] A\n======='), 4, 'merge-conflict'],
    ['a colon', 'a: A', 2, 'followed by "="'],
    ['a tight comment', '#note', 2, 'space after'],
  ])('%s', async (_, text, line, cause) => {
    const { texts, diagnostics } = await read({ ...EN, 'locales/de.ftl': `before = 1\n${text}\nafter = 2\n` })
    expect(diagnostics).toMatchObject([
      { code: 'broken-entry', line, message: expect.stringContaining(cause) },
    ])
    expect(texts.de).toMatchObject({ before: '1', after: '2' })
  })

  test.each([
    ['Windows-1252', Buffer.from('a = A\r\nb = Grüße', 'latin1'), '2:7', '0xFC is not UTF-8'],
    [
      'one stray byte',
      Buffer.concat([Buffer.from('a = ü\uFFFD\nb = '), Buffer.from([0xef, 0x41])]),
      '2:5',
      '0xEF',
    ],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), '1:1', 'UTF-32'],
    ['UTF-16 that is cut short', utf16('\uFEFFa = A\nb = B').subarray(0, -1), '2:5', 'cut short'],
    ['UTF-16 with half a surrogate pair', utf16('a = 👋\r\nb = \uD83D!').swap16(), '2:5', 'damaged'],
    ['UTF-8 that is cut short', Buffer.from('\uFEFFa = ü').subarray(0, -1), '1:5', '0xC3 is not UTF-8'],
    ['a first byte that is not UTF-8', Buffer.from('ü = a', 'latin1'), '1:1', '0xFC is not UTF-8'],
    ['UTF-32 with no mark', Buffer.from([0x61, 0, 0, 0]), '1:1', 'UTF-32'],
    ['big-endian UTF-32', Buffer.from([0, 0, 0xfe, 0xff, 0, 0, 0, 0x61]), '1:1', 'UTF-32'],
  ])('%s, which is never garbled', async (_, bytes, place, cause) => {
    const { texts, diagnostics, found } = await read({ ...EN, 'locales/de.ftl': bytes })
    expect([texts.de, found]).toEqual([{}, [`bad-encoding locales/de.ftl:${place}`]])
    expect(diagnostics[0].message).toContain(cause)
  })
})
