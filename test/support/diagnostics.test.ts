// Runs tests that use the helpers, to see which of them the rule on unexpected diagnostics fails.
import path from 'node:path'
import { expect, test } from 'vitest'
import { node } from '../check/support.ts'
import { makeProject, ROOT } from './project.ts'

const PRELUDE = `import { beforeAll, expect, test } from 'vitest'
import { projectOf } from '../../test/support/compile.ts'
import { allowDiagnostics } from '../../test/support/diagnostics.ts'
async function warn() {
  const project = await projectOf({ en: 'a = 1\\na = 2' })
  project.catalog.entries('en')
  return project.reporter.take()
}
`

const FILES = {
  'helpers.test.js': `${PRELUDE}
import { configOf, loaderRule, run, WEBPACK } from '../../test/bundlers/support/webpack.ts'
import { check } from '../../test/support/check.ts'
import { makeProject } from '../../test/support/project.ts'
import { buildModules } from '../../test/support/vite.ts'
const app = { 'locales/en.ftl': 'a = 1\\na = 2', 'entry.js': "console.log(t('a'))" }
test('asserted', async () => expect(await warn()).toMatchObject([{ code: 'duplicate-id' }]))
test('allowed', () => (allowDiagnostics('duplicate-id'), warn()))
test('another code allowed', () => (allowDiagnostics('unknown-id'), warn()))
test('negated', async () => expect(await warn()).not.toContain('duplicate-id'))
test('compile', warn)
test('check', () => check({ root: makeProject(app) }))
test('Vite', () => buildModules(app))
test('webpack', () => run(WEBPACK, configOf(makeProject(app), { entry: './entry.js', rules: [loaderRule({ locale: 'en' })] })))`,
  'shared.test.js': `${PRELUDE}
beforeAll(async () => void (await warn()))
test('silent on a shared build', () => {})`,
}

test('a diagnostic fails the test that did not expect it, or else the file', async () => {
  const root = makeProject({
    ...FILES,
    'vitest.config.js': 'export default { test: { testTimeout: 60_000 } }',
  })
  const vitest = path.join(ROOT, 'node_modules/vitest/vitest.mjs')
  const { stdout } = await node([vitest, 'run', '--reporter=json', '--maxWorkers=1'], root)
  const [helpers, shared] = JSON.parse(stdout).testResults.sort((a, b) => a.name.localeCompare(b.name))

  const failure = expect.stringMatching(/Unexpected diagnostics:\n {2}\[duplicate-id\]/)
  const results = helpers.assertionResults.map(({ title, failureMessages }) => [title, failureMessages])
  expect(Object.fromEntries(results)).toEqual({
    asserted: [],
    allowed: [],
    'another code allowed': [failure],
    negated: [failure],
    compile: [failure],
    check: [failure],
    Vite: [failure],
    webpack: [failure],
  })
  expect(shared).toMatchObject({ status: 'failed', message: failure })
})
