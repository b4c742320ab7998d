import { expect, test } from 'vitest'
import { buildModules } from '../support/vite.ts'

const LOCALES = {
  'locales/en.ftl': 'tins = { $n ->\n [one] a tin\n *[other] { $n } tins\n}\nby-id = { $n }',
  'locales/ja.ftl': 'tins = { $n }缶\nby-id = { $n }',
  // The only plural of this locale is in a table.
  'locales/de.ftl': 'tins = Dosen: { $n }\nby-id = { $n ->\n [one] eins\n *[other] viele\n}',
}
const CALLS = `import { t } from 'fluent-inline'
export const texts = (id, n) => [t('tins', { n }), t(\`by-\${id}\`, { n })]`

test.each([
  ['the chunk that calls it', { 'entry.js': `${CALLS}\nexport const load = () => texts` }],
  [
    'the entry, which a lazy chunk imports',
    {
      'entry.js': `export const own = (n) => t('by-id', { n })
export const load = async () => (await import('./lazy.js')).texts`,
      'lazy.js': CALLS,
    },
  ],
])('a locale without plurals does not get the code for them, from %s', async (name, sources) => {
  const { load, files, manifest } = await buildModules(
    { ...LOCALES, ...sources },
    { useIsolating: false },
    { ssr: { noExternal: true }, build: { minify: true, sourcemap: true } },
  )
  const found = {}
  for (const locale of ['en', 'de', 'ja']) {
    const texts = await (await load(locale)).load()
    const hasPlurals = files[manifest.locales[locale].entries['entry.js']].includes('PluralRules')
    found[locale] = [...texts('id', 1), hasPlurals]
  }
  expect(found).toEqual({ en: ['a tin', '1', true], de: ['Dosen: 1', 'eins', true], ja: ['1缶', '1', false] })
})
