// The syntax of a filled message follows the bundler's target, whatever else the chunk holds.
import { createRequire } from 'node:module'
import path from 'node:path'
import fluent from 'fluent-inline/rollup'
import { rollup } from 'rollup'
import { describe, expect, test } from 'vitest'
import { configOf, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { makeProject } from '../support/project.ts'

const files = (sign) => ({
  'locales/en.ftl': 'twice = { $name } and { $name }',
  'locales/de.ftl': 'twice = { $name } und { $name }',
  'main.js': `export var sign = '${sign}'\nexport function show(name) { return t('twice', { name: name }) }`,
})

const withWebpack = (kind) => (root, options, es5) =>
  run(
    kind,
    configOf(root, {
      target: ['node', es5 ? 'es5' : 'es2020'],
      output: { filename: '[name].cjs', library: { type: 'commonjs2' } },
      plugins: [kind.fluent(options)],
    }),
  )

async function withRollup(root, options, es5) {
  const cwd = process.cwd()
  process.chdir(root)
  try {
    const bundle = await rollup({ input: 'main.js', plugins: [fluent(options)], logLevel: 'silent' })
    const generatedCode = es5 ? 'es5' : 'es2015'
    await bundle.write({ dir: 'dist', format: 'cjs', entryFileNames: '[name].cjs', generatedCode })
  } finally {
    process.chdir(cwd)
  }
}

async function sourceOfCall(build, options, es5) {
  const root = makeProject(files(es5 ? '=> `' : ''))
  await build(root, { ...options, useIsolating: false }, es5)
  const { show } = createRequire(import.meta.url)(
    path.join(root, `dist/main${options.locale ? '' : '.de'}.cjs`),
  )
  expect(show('A')).toBe('A und A')
  return String(show)
}

describe.each([
  ['webpack', withWebpack(WEBPACK), [{ strategy: 'separate' }, { locale: 'de' }]],
  ['Rspack', withWebpack(RSPACK), []],
  ['Rollup', withRollup, []],
])('%s', (_, build, others) => {
  test.each([{ strategy: 'link' }, ...others])('writes ES5 for that target, with %j', async (options) => {
    expect(await sourceOfCall(build, options, true)).not.toMatch(/=>|`/)
  })

  test('writes the shorter syntax for a newer target', async () => {
    expect(await sourceOfCall(build, { strategy: 'link' }, false)).toMatch(/=>.*`/)
  })
})
