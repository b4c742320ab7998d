// What the user is told about an invalid option.
import { expect, test } from 'vitest'
import { loadSettings } from '../../src/project/options/settings.ts'
import { makeProject } from '../support/project.ts'

const errorsOf = (root, options) =>
  loadSettings(root, options).then(
    () => [],
    (error) => error.diagnostics,
  )

test.each([
  [{ locale: ['de'] }, `The option "locale" cannot be [ 'de' ].`, `Give a locale, such as 'de'.`],
  [
    { locales: 'de' },
    `The option "locales" cannot be 'de'.`,
    `Give a list of locales, such as ['en', 'pt-BR'].`,
  ],
  [{ useIsolating: 'false' }, `The option "useIsolating" cannot be 'false'.`, 'Give true or false.'],
  [
    { diagnostics: { 'unknown-id': 'warning' } },
    `The option "diagnostics" cannot be { 'unknown-id': 'warning' }.`,
    `Give 'error', 'warn' or 'off' by code.`,
  ],
])('the error for %j shows the value and describes that option', async (options, message, fix) => {
  expect(await errorsOf(import.meta.dirname, options)).toMatchObject([
    { code: 'invalid-option', message, fix },
  ])
})

test('the code frame points at the option, not at an earlier mention of its name', async () => {
  const root = makeProject({
    'fluent-inline.config.js': `// Builds one locale at a time.
export default {
  messages: 'i18n/{locale}/app.ftl',
  locales: ['en'],
  locale: 5,
  'a(': true,
}`,
  })
  expect(await errorsOf(root)).toMatchObject([
    { code: 'invalid-option', line: 5, column: 3 },
    { code: 'unknown-option', line: 6, column: 4 },
  ])
})
