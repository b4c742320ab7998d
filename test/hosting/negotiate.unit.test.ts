import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createLocalePicker } from '../../src/hosting/negotiation/negotiate.ts'
import { negotiate } from '../../src/entries/server.ts'
import { makeManifest } from './support/builds.ts'
import { anyHeader, MANY_LOCALES, TABLE } from './table.ts'

test.each(TABLE)('of $built, $asked gets $gets', ({ built, asked, gets }) => {
  expect(negotiate(asked, built.split(' '))).toBe(gets)
})

test.each([
  ['en', 'en-US'],
  ['en-CA', 'en-US'],
  ['en-AU', 'en-GB'],
  ['de-AT', 'de'],
  ['de-CH-1996', 'de-CH'],
  ['de_CH', 'de-CH'],
  ['es', 'es-ES'],
  ['es-MX', 'es-419'],
  ['es-AR', 'es-AR'],
  ['zh-MO', 'zh-HK'],
  ['zh-Hant', 'zh-TW'],
  ['zh-SG', 'zh-CN'],
  ['sr-RS', 'sr'],
  ['sr-Latn-RS', 'sr-Latn'],
  ['sr-ME', 'sr-Latn'],
  ['no', 'nb'],
  ['nn-NO', 'nn'],
  ['tl', 'fil'],
  ['ca', 'ca-valencia'],
  ['en-Shaw-GB', 'en-GB'],
])('among many locales, %s gets %s, whatever their order', (asked, gets) => {
  expect(negotiate(asked, MANY_LOCALES)).toBe(gets)
  expect(negotiate(asked, MANY_LOCALES.toReversed())).toBe(gets)
})

test('a list is in order of preference', () => {
  expect(negotiate(['xx', 'fr-CH', 'de'], ['en', 'de', 'fr'])).toBe('fr')
})

test('weights are compared exactly', () => {
  expect(negotiate('de;q=0.81, fr;q=0.82', ['en', 'de', 'fr'])).toBe('fr')
})

test('the fallback is the first locale, unless one is given', () => {
  expect(negotiate(null, ['de', 'en'])).toBe('de')
  expect(negotiate('xx', ['de', 'en'], 'en')).toBe('en')
  expect(negotiate('en;q=0, *', ['de', 'en'], 'en')).toBe('de')
})

test('every locale gets itself', () => {
  const locales = [...MANY_LOCALES, 'de-DE', 'no', 'zh-Hant', 'en-x-pirate', 'pt_AO']
  fc.assert(
    fc.property(fc.shuffledSubarray(locales), (built) => built.every((tag) => negotiate(tag, built) === tag)),
  )
})

test('it agrees with the table that hosts get', () => {
  const pick = createLocalePicker(makeManifest({ locales: MANY_LOCALES }))
  fc.assert(
    fc.property(anyHeader, (header) => negotiate(header, MANY_LOCALES) === pick({ acceptLanguage: header })),
  )
})

test('any text gets one of the locales', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) =>
      MANY_LOCALES.includes(negotiate(text, MANY_LOCALES)),
    ),
  )
})

test('no locales is an error', () => {
  expect(() => negotiate('de', [])).toThrow('needs a list of locales')
  expect(() => negotiate('de')).toThrow('needs a list of locales')
})
