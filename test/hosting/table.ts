// What each Accept-Language header gets. The first locale that is built is the source.
import fc from 'fast-check'

/** The fourth column is what Netlify's rules give instead, which see only the first language. */
export const TABLE = [
  ['en fr', 'fr-CA', 'fr'],
  ['en fr', 'FR-ca', 'fr'],
  ['en fr', 'xx, fr;q=0.9, en;q=0.5', 'fr', 'en'],
  ['en fr', 'en-GB, fr;q=0.9', 'en'],
  ['en fr', 'fr; q=0.8 , en;q=0.8', 'fr'],
  ['en fr', 'en;q=0, fr;q=0.001', 'fr', 'en'],
  ['en fr', 'fr;q=1.000, en', 'fr'],
  ['en de', 'de;q=0', 'en', 'de'],
  ['en de', 'de;q=0.000', 'en', 'de'],
  ['en de', '*', 'en'],
  ['en de', 'en;q=0, *', 'de', 'en'],
  ['en de', '*;q=0.1, EN; q=0.0', 'de', 'en'],
  ['en de', 'en;q=0, *;q=0', 'en'],
  ['en de', 'en;q=0, de;q=0, *', 'en'],
  ['en de', 'en-US;q=0, *', 'en'],
  ['en de', 'de-AT, de;q=0', 'en', 'de'],
  ['en de', 'DE;q=0.0, de-AT;q=0.5', 'en', 'de'],
  ['en pt-BR', 'pt, pt-BR;q=0', 'en', 'pt-BR'],
  ['en pt-BR', 'pt-BR, pt;q=0', 'pt-BR'],
  ['pt-BR pt-PT', 'pt-BR;q=0, *', 'pt-PT', 'pt-BR'],
  ['en pl es tr pt nb br', 'en;q=0, pl;q=0, *', 'es', 'en'],
  ['de de-CH de-1901', 'de-Latf-CH', 'de-CH', 'de'],
  ['de de-CH de-1901', 'de-AT-1901', 'de-1901', 'de'],
  ['de de-CH de-1901', 'de-CH-1901', 'de-CH', 'de'],
  ['de de-CH de-1901', 'de-x-CH', 'de'],
  ['zh-CN zh-TW', 'zh-cmn-Hant-CN', 'zh-TW', 'zh-CN'],
  ['zh-CN zh-TW', 'zh-yue-HK', 'zh-TW', 'zh-CN'],
  // Only the first 32 items count.
  ['en de', `${'xx,'.repeat(31)}de`, 'de', 'en'],
  ['en de', `${'xx,'.repeat(32)}de`, 'en'],
  ['en de', `en;q=0.1${','.repeat(32)}de`, 'en'],
  ['en de', `en;q=0,${'xx,'.repeat(31)}*`, 'en'],
  ['en de', undefined, 'en'],
  ['en de', '', 'en'],
  ['en de', ';;,=q"$1%1 de de;q=x', 'en'],
  ['en de', 'constructor, __proto__', 'en'],
  ['en de', 'xx-DE, dee', 'en'],
  ['en de', 'en;q=0.3, de;q=0.9', 'de', 'en'],
  ['en de', 'en;q=0.9, de', 'de', 'en'],
  ['en pt-BR', 'pt', 'pt-BR'],
  ['en pt-BR', 'pt-PT', 'pt-BR'],
  ['pt-BR pt-PT', 'pt-BR', 'pt-BR'],
  ['pt-BR pt-PT', 'pt-PT', 'pt-PT'],
  ['pt-BR pt-PT', 'pt-AO, pt;q=0.9', 'pt-PT'],
  ['zh-CN zh-TW', 'zh-HK, zh;q=0.9', 'zh-TW'],
  ['zh-CN zh-TW', 'zh-Hant', 'zh-TW'],
  ['zh-CN zh-TW', 'zh-MO', 'zh-TW'],
  ['zh-CN zh-TW', 'zh-Hant-CN', 'zh-TW'],
  ['zh-CN zh-TW', 'zh-Hans-HK', 'zh-CN'],
  ['zh-CN zh-TW', 'zh', 'zh-CN'],
  ['en nb he fi', 'no', 'nb'],
  ['en nb he fi', 'iw', 'he'],
  ['en nb he fi', 'fil', 'en'],
  ...['pl', 'es', 'tr', 'pt', 'nb', 'br'].map((tag) => ['en pl es tr pt nb br', tag, tag]),
].map(([built, asked, gets, onNetlify = gets]) => ({ built, asked, gets, onNetlify }))

export const MANY_LOCALES =
  'en-US en-GB de de-CH es-ES es-419 es-AR pt-BR pt-PT zh-CN zh-TW zh-HK sr sr-Latn nb nn he fi fil ca-valencia'.split(
    ' ',
  )

const anyTag = fc
  .tuple(
    fc.constantFrom('en', 'de', 'ES', 'pt', 'zh', 'sr', 'no', 'nn', 'iw', 'fi', 'fil', 'tl', 'ca', 'xx', '*'),
    fc.constantFrom('', '', '', '-Hant', '-hans', '-Latn', '-Latf', '-yue'),
    fc.constantFrom('', '', '-AU', '-CH', '-mx', '-AO', '_HK', '-MO', '-ME', '-XA', '-419', '-x-private'),
    fc.constantFrom('', '', '', '', '-valencia'),
    fc.constantFrom(
      '',
      '',
      ';q=1',
      ';q=0.9',
      '; q=0.8',
      ';Q=0.5',
      ';q=0.1',
      ';q=0.01',
      ';q=0',
      ';q=2',
      ';q=',
    ),
  )
  .map((parts) => parts.join(''))

const anyRefusal = fc.constantFrom('*', '*;q=0.5', '*;q=0', 'en;q=0', 'en_US;q=0.0', 'de;q=0')

export const anyHeader = fc
  .array(fc.oneof({ arbitrary: anyTag, weight: 2 }, anyRefusal), { maxLength: 5 })
  .map((tags) => tags.join(', '))
export const anyCookie = fc.constantFrom(undefined, undefined, undefined, 'locale=xx', 'locale=de-CH', 'a=b')
