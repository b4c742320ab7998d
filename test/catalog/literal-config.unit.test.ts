import { expect, test } from 'vitest'
import { readLiteralConfig } from '../../src/project/options/literal-config.ts'

const read = (code) => readLiteralConfig('fluent-inline.config.ts', code)

test('a config of literals is read without running it', () => {
  const code = `import type { Options } from 'fluent-inline'
// A comment.
export default {
  sourceLocale: \`en-US\`,
  fallbacks: { 'es-AR': ['es-ES'] as const },
  useIsolating: false,
  wrappers: { label: 0 },
  exclude: [/\\.spec\\./i],
} satisfies Options`
  expect(read(code)).toEqual({
    sourceLocale: 'en-US',
    fallbacks: { 'es-AR': ['es-ES'] },
    useIsolating: false,
    wrappers: { label: 0 },
    exclude: [/\.spec\./i],
  })
})

test.each([
  `import './env.js'\nexport default { locale: 'de' }`,
  `export default { locale: 'de' }\nconsole.log('loaded')`,
  `export default { locale: process.env.LOCALE }`,
  'export default { locale: `${"de"}` }',
  `export default { locales: ['de', ...['fr']] }`,
  `export default { locales: ['de', , 'fr'] }`,
  `export default { ...{ locale: 'de' } }`,
  `export default { load() {} }`,
  `export default { __proto__: { locale: 'de' } }`,
  `export default { locale: 'de' `,
  `module.exports = { locale: 'de' }`,
  ``,
])('anything else is left to be run: %s', (code) => expect(read(code)).toBeUndefined())
