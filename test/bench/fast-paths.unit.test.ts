// Each fast path is taken: the general code that it stands in for does not run. Other tests check that the two agree.
// Each test ends with an input that does need the general code, which shows that the spy would see it.
import { beforeEach, expect, test, vi } from 'vitest'
import { fluentSyntax, jiti, oxcParser } from '../../src/core/lazy.ts'
import { loadSettings } from '../../src/project/options/settings.ts'
import { projectOf } from '../support/compile.ts'
import { makeProject } from '../support/project.ts'

// The libraries stay real. The spies only record that they are asked for.
vi.mock('../../src/core/lazy.ts', { spy: true })
beforeEach(() => void vi.clearAllMocks())

async function definitionsOf(text) {
  const { catalog } = await projectOf({ en: text })
  return catalog.entries('en').definitions
}

async function idsIn(component) {
  const project = await projectOf({ en: '' })
  return project.scan(`${import.meta.dirname}/A.vue`, component).sites.map(({ request }) => request.id)
}

test('a Fluent entry of one line is read without @fluent/syntax', async () => {
  const definitions = await definitionsOf(
    '# Note\n-brand = Tea\na = { -brand(case: "x") } { b }\nb = { $n }\n',
  )
  expect(definitions.values().map(({ id }) => id)).toEqual(['-brand', 'a', 'b'])
  expect(fluentSyntax).not.toHaveBeenCalled()

  await definitionsOf('a = { NUMBER($n) }')
  expect(fluentSyntax).toHaveBeenCalled()
})

test('a catalogue keeps no parsed value of a simple message', async () => {
  const definitions = await definitionsOf('simple = Hi { $name }\nother = { NUMBER($n) }')
  expect(definitions.peek('simple').value).toEqual(['Hi ', { type: 'variable', name: 'name' }])
  expect(definitions.peek('simple').value).not.toBe(definitions.peek('simple').value)
  expect(definitions.peek('other').value).toBe(definitions.peek('other').value)
})

test.each([
  `t('a')`,
  `$t('a', { name, 'user-id': user.id })`,
  `t("a")`,
  `t("a", { name })`,
  `t("a", {\n  name,\n  "user-id": user.id,\n})`,
  `t(\n  "a",\n  { name },\n)`,
])('the call %j in a template is scanned without a parser for scripts', async (call) => {
  expect(await idsIn(`<template><p>{{ ${call} }}</p></template>`)).toEqual(['a'])
  expect(oxcParser).not.toHaveBeenCalled()

  await idsIn(`<template><p>{{ ${call} + 1 }}</p></template>`)
  expect(oxcParser).toHaveBeenCalled()
})

test('a config file of literals is read without a transpiler', async () => {
  const settingsOf = (config) => loadSettings(makeProject({ 'fluent-inline.config.js': config }))
  expect(await settingsOf(`export default { sourceLocale: 'de' }`)).toMatchObject({ sourceLocale: 'de' })
  expect(jiti).not.toHaveBeenCalled()

  await settingsOf(`export default { sourceLocale: 'd' + 'e' }`)
  expect(jiti).toHaveBeenCalled()
})
