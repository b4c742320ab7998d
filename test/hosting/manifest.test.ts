import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { alternateLinks } from '../../src/hosting/alternates.ts'
import { rootPageFiles } from '../../src/hosting/root-page/page.ts'
import { hostFiles } from '../../src/hosting/hosts/index.ts'
import { readManifest } from '../../src/hosting/manifest/read.ts'
import { makeFolder, writeFiles } from '../support/project.ts'
import { makeManifest } from './support/builds.ts'

function folderWith(files) {
  const dir = makeFolder()
  const texts = Object.entries(files).map(([name, value]) => [
    name,
    value.trim ? value : JSON.stringify(value),
  ])
  writeFiles(dir, Object.fromEntries(texts))
  return dir
}

describe('reading', () => {
  const whole = makeManifest({ locales: ['en', 'de', 'fr'] })
  const bare = Object.entries(whole.locales).map(([locale, { dir, entries }]) => [locale, { dir, entries }])
  const split = { ...whole, parts: true, locales: Object.fromEntries(bare) }
  const parts = (...locales) => ({
    'fluent-inline.json': split,
    ...Object.fromEntries(locales.map((locale) => [`${locale}/fluent-inline.json`, whole.locales[locale]])),
  })

  test('all the parts of a split build give the whole', () => {
    expect(readManifest(folderWith(parts('en', 'de', 'fr')))).toEqual(whole)
  })

  test('an absent part is left out, the source too', () => {
    expect(readManifest(folderWith(parts('fr')))).toEqual({
      ...whole,
      sourceLocale: 'fr',
      locales: { fr: whole.locales.fr },
    })
  })

  test('a part has the root pages of the whole', () => {
    expect(rootPageFiles(split)).toEqual(rootPageFiles(whole))
  })

  test.each([
    [{}, 'fluent-inline.json does not exist.\n  Fix: Name the output folder of a build of all locales'],
    [{ 'fluent-inline.json': '{' }, 'fluent-inline.json is broken: it is not JSON'],
    [{ 'fluent-inline.json': 'null' }, 'fluent-inline.json is broken: "version"'],
    [
      { 'fluent-inline.json': { version: 2 } },
      'fluent-inline.json has version 2, and this fluent-inline reads 1.',
    ],
    [
      { 'fluent-inline.json': { ...whole, sourceLocale: 'it' } },
      'fluent-inline.json is broken: "sourceLocale"',
    ],
    [{ 'fluent-inline.json': { ...whole, locales: { en: {} } } }, 'fluent-inline.json is broken: "locales"'],
    [parts(), 'fluent-inline.json is of a split build, but none of its parts is there'],
    [{ ...parts('en'), 'de/fluent-inline.json': '[]' }, 'de/fluent-inline.json is broken'],
  ])('an error names the file and the fix (%#)', (files, message) => {
    const dir = folderWith(files)
    expect(() => readManifest(dir)).toThrow(path.join(dir, message))
  })

  test.each([
    [{ version: 2 }, 'newer-manifest', 'has version 2', 1, 'Update fluent-inline.'],
    [{ ...whole, base: 7 }, 'invalid-manifest', '"base" is 7.', '"base"', 'Build again.'],
    [{ ...whole, urls: ['de'] }, 'invalid-manifest', '"urls" is ["de"].', '"urls"', 'Build again.'],
    [{ ...whole, locales: [] }, 'invalid-manifest', '"locales" is [].', '"locales"', 'Build again.'],
    [
      { ...whole, immutable: { folders: [] } },
      'invalid-manifest',
      '"immutable"."except" is missing.',
      '"immutable"',
      'Build again.',
    ],
  ])('a diagnostic has the code, the bad value and its line (%#)', (manifest, code, message, at, fix) => {
    const text = JSON.stringify(manifest, null, 2)
    const dir = folderWith({ 'fluent-inline.json': text })
    const line = at === 1 ? 1 : text.split('\n').findIndex((row) => row.includes(at)) + 1
    const file = path.join(dir, 'fluent-inline.json')
    const diagnostic = expect.objectContaining({
      code,
      message: expect.stringContaining(message),
      fix,
      file,
      line,
    })
    expect(() => readManifest(dir)).toThrow(expect.objectContaining({ diagnostics: [diagnostic] }))
  })

  test('fields that a later version adds are kept', () => {
    const later = { ...whole, added: 1 }
    expect(readManifest(folderWith({ 'fluent-inline.json': later }))).toEqual(later)
  })
})

test.each([
  [{ locales: ['en', 'de"; return 200'] }, 'Name it with a language tag'],
  [{ locales: ['en', '../de'] }, 'Name it with a language tag'],
  [{ pages: ['a\nb.html'] }, 'No URL can reach "a\\nb.html"'],
  [{ base: '/a%0Ab/' }, 'No URL can reach "/a\\nb/"'],
  [{ pages: [] }, 'no HTML entry'],
  [{ urls: { it: 'example.it' } }, 'a domain for "it", which was not built.\n  Fix: Use en, de.'],
  [{ urls: { de: 'a.test; return 200' } }, 'Write a domain'],
  [{ urls: { de: 'a$b.test' } }, 'Write a domain'],
  [{ urls: { de: 'a.test/de' } }, 'has a path'],
  [{ urls: { de: 'a.test', en: 'https://A.test' } }, 'gives a.test to both "de" and "en"'],
])('no config is written for %j', (fields, message) => {
  expect(() => hostFiles('nginx', makeManifest(fields), () => undefined)).toThrow(message)
})

describe('alternates', () => {
  const links = (fields, page, origin) =>
    [...alternateLinks(makeManifest(fields), page, origin).matchAll(/hreflang="(.*)" href="(.*)"/g)].map(
      ([, language, url]) => `${language} ${url}`,
    )

  test('by path, without pseudo-locales', () => {
    expect(
      alternateLinks(makeManifest({ pseudo: ['en-XA'] }), 'index.html', 'https://a.test/').split('\n'),
    ).toEqual([
      '<link rel="alternate" hreflang="en" href="https://a.test/en/">',
      '<link rel="alternate" hreflang="de" href="https://a.test/de/">',
      '<link rel="alternate" hreflang="x-default" href="https://a.test/">',
    ])
  })

  test.each([
    [{ base: '/app/' }, 'docs/index.html', 'https://a.test', 'https://a.test/app/de/docs/'],
    [{ base: './' }, 'about.html', 'https://a.test/app', 'https://a.test/app/de/about.html'],
    [{ base: 'https://cdn.test/x/' }, 'index.html', 'a.test', 'https://a.test/de/'],
    [{}, 'a"<&.html', 'https://a.test', 'https://a.test/de/a%22%3C%26.html'],
  ])('with %j, %s at %s', (fields, page, origin, url) => {
    expect(links(fields, page, origin)).toContain(`de ${url}`)
  })

  test('by domain, which needs no origin', () => {
    expect(
      links({ locales: ['en', 'de', 'fr'], urls: { en: 'a.test', de: 'http://de.test:81' } }, 'index.html'),
    ).toEqual([
      'en https://a.test/',
      'de http://de.test:81/',
      'fr https://a.test/fr/',
      'x-default https://a.test/',
    ])
  })

  test('none at one URL, or without an origin', () => {
    expect(alternateLinks(makeManifest({ urls: 'same' }), 'index.html', 'https://a.test')).toBe('')
    expect(alternateLinks(makeManifest(), 'index.html', undefined)).toBe('')
  })
})
