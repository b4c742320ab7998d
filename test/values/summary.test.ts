// The first page and its share of text, in the table that ends a build.
import { createHash } from 'node:crypto'
import zlib from 'node:zlib'
import { createLogger } from 'vite'
import { expect, test } from 'vitest'
import { makeProject } from '../support/project.ts'
import { build, PAGE } from '../support/vite.ts'

/** Text that gzip halves. */
const noise = (seed, bytes) => createHash('shake256', { outputLength: bytes }).update(seed).digest('hex')

const appWith = (codeBytes, locales = { en: 1000, de: 3000 }) => ({
  ...Object.fromEntries(
    Object.entries(locales).map(([locale, bytes]) => [
      `locales/${locale}.ftl`,
      `home = ${noise(locale, bytes)}\nlater = lazy ${noise(`${locale} later`, 5000)}`,
    ]),
  ),
  'index.html': PAGE,
  'main.js': `import { switchLocale } from 'fluent-inline'
import { code } from './shared.js'
Object.assign(window, { switchLocale, shown: [t('home'), code], later: () => import('./later.js') })`,
  'shared.js': `export const code = ['${noise('code', codeBytes)}']`,
  'later.js': `import { code } from './shared.js'\nexport default [t('later'), code]`,
})

async function tableOf(app, options = {}, config = {}) {
  const lines = []
  const customLogger = { ...createLogger('silent'), info: (line) => lines.push(line) }
  const built = await build(makeProject(app), options, { customLogger, ...config })
  const rows = [...lines.join('\n').matchAll(/^(\w\w) .* kB +(~?)([\d.]+) kB +(\S+)$/gm)]
  const table = Object.fromEntries(
    rows.map(([, locale, estimate, size, text]) => [locale, { estimate, size: Number(size), text }]),
  )
  const gzipped = (names) =>
    names.reduce((sum, name) => sum + zlib.gzipSync(built.files[name]).length, 0) / 1000
  return { ...built, table, gzipped }
}

const isEager = (name) => name.endsWith('.js') && !name.includes('later')

test.each(['link', 'separate'])('counts what the page loads at once: %s', async (strategy) => {
  // The page names only its entry, which imports another chunk.
  const output = { manualChunks: (id) => (id.endsWith('shared.js') ? 'shared' : undefined) }
  const config = { build: { modulePreload: false, rollupOptions: { output } } }
  const { table, manifest, gzipped } = await tableOf(appWith(6000), { strategy }, config)
  for (const [locale, textBytes] of Object.entries({ en: 1000, de: 3000 })) {
    const size = gzipped(manifest.locales[locale].files.filter(isEager))
    expect(table[locale]).toMatchObject({ estimate: '', size: Number(size.toFixed(1)) })
    if (strategy === 'separate') expect(table[locale].text).toBe('-')
    // A digit of hex costs gzip a little more than four bits.
    else expect(Math.abs(parseInt(table[locale].text) - (textBytes * 0.11) / size)).toBeLessThan(2)
  }
})

test('a locale with only a pack loads that too', async () => {
  const { table, files, gzipped } = await tableOf(appWith(100), { switching: 'in-place', locale: 'en' })
  const scripts = Object.keys(files).filter((name) => /\/(index|de)-.*js$/.test(name))
  expect(table.de.size).toBeCloseTo(gzipped(scripts), 1)
  expect(parseInt(table.de.text)).toBeGreaterThan(parseInt(table.en.text))
})

test('a large app gets estimates after its first locale', async () => {
  const { table, manifest, gzipped } = await tableOf(appWith(400_000, { de: 1000, en: 2000, fr: 30_000 }))
  expect(Object.values(table).map(({ estimate }) => estimate)).toEqual(['', '~', '~'])
  expect(table.de.text).toBe('<1%')
  expect(table.fr.size / gzipped(manifest.locales.fr.files.filter(isEager))).toBeCloseTo(1, 2)
})

test('the packs of a large app are estimated too', async () => {
  const app = appWith(100, { en: 1000, de: 200_000, fr: 60_000 })
  const { table, files, gzipped } = await tableOf(app, { switching: 'in-place', locale: 'en' })
  expect([table.de.estimate, table.fr.estimate]).toEqual(['', '~'])
  const scripts = Object.keys(files).filter((name) => /\/(index|fr)-.*js$/.test(name))
  expect(table.fr.size / gzipped(scripts)).toBeCloseTo(1, 2)
})
