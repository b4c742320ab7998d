// A cache hit reports what the miss did, so a task gives the same result however often it runs on one project.
import path from 'node:path'
import { expect, test } from 'vitest'
import { virtualProfile } from '../../src/adapters/bundlers/modules.ts'
import { transformScan } from '../../src/emit/inline/transform.ts'
import { fillWriter } from '../../src/emit/inline/writers.ts'
import { checkProject } from '../../src/tools/check/index.ts'
import { openProject, projectOf } from '../support/compile.ts'
import { makeProject } from '../support/project.ts'

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code).sort()

test('checking one project again gives equal results, and onDiagnostic gets each finding once', async () => {
  const root = makeProject({
    'locales/en.ftl': `-brand = Acme\nhi = Hi { -brand }\nbad = { gone }\nhi = Twice\nplain = Plain\nodd = { NOPE() }\n`,
    'locales/de.ftl': `broken {\nhi = Hallo { -brand }\nplain = { $what }\n`,
    'main.js': `t('hi'); t('bad'); t('plain'); t('plian'); t('odd')`,
    'App.vue': `<template>{{ t('own') }}</template>\n<fluent locale="en">\nown = A\nown = B\n</fluent>`,
  })
  const announced = []
  const project = await openProject(root, {
    messages: ['locales', 'absent'],
    load: (locale) => (locale === 'de' ? Promise.reject(new Error('offline')) : undefined),
    onDiagnostic: (found) => announced.push(found),
  })
  const { diagnostics } = await checkProject(project)
  expect(codesOf(diagnostics)).toEqual([
    'borrowed-reference',
    'broken-entry',
    'duplicate-id',
    'duplicate-id',
    'load-failed',
    'missing-translation',
    'no-such-layer',
    'unknown-function',
    'unknown-id',
    'unknown-reference',
    'unknown-variable',
  ])
  expect((await checkProject(project)).diagnostics).toEqual(diagnostics)
  await checkProject(project, ['en'])
  expect((await checkProject(project)).diagnostics).toEqual(diagnostics)
  expect(announced).toEqual(diagnostics)
})

test('the suggestions of a second check are those of the first, past their limit too', async () => {
  const numbers = Array.from({ length: 250 }, (_, at) => at)
  const root = makeProject({
    'locales/en.ftl': numbers.map((n) => `message-${n} = Text`).join('\n'),
    'main.js': numbers.map((n) => `t('mesage-${n}')`).join('\n'),
  })
  const project = await openProject(root, { onDiagnostic: undefined })
  const { diagnostics } = await checkProject(project)
  expect(diagnostics.filter(({ fix }) => fix.startsWith('Did you mean'))).toHaveLength(200)
  expect((await checkProject(project)).diagnostics).toEqual(diagnostics)
})

test('an unreadable block hides the same follow-on errors in each check', async () => {
  const root = makeProject({
    'locales/en.ftl': 'hi = Hi',
    'a.js': `t('hi'); t('nope')`,
    'b.vue': `<template>{{ t('own') }}</template><fluent locale="en" src="./gone.ftl" />`,
  })
  const project = await openProject(root)
  for (let run = 0; run < 2; run++)
    expect(codesOf((await checkProject(project)).diagnostics)).toEqual(['unreadable-file'])
})

test.each([
  ['unknown-reference', { en: 'a = { gone }', de: 'a = A' }],
  ['unknown-variable', { en: 'a = A', de: 'a = { $what }' }],
  ['borrowed-reference', { en: '-x = X\na = { -x }', de: 'a = { -x }!' }],
])('a compiled message reports %s each time that it is used', async (code, catalogues) => {
  const project = await projectOf(catalogues)
  // The last request is a new one, which meets only the caches below its own.
  for (const args of [[], [], ['other']]) {
    project.message({ kind: 'text', id: 'a', args }).in('de')
    expect(codesOf(project.reporter.take())).toEqual([code])
  }
})

test('a transform leaves its scan as it is, so that the scan can be used again', async () => {
  const code = `import { createRouter, createWebHistory } from 'vue-router'
createRouter({ history: createWebHistory() })
export const texts = (id) => [t(id), t('a'), t(\`b\${id}\`)]`
  const root = makeProject({ 'locales/en.ftl': 'a = Inlined\nb1 = B', 'main.js': code })
  const project = await openProject(root, { diagnostics: { 'whole-catalogue': 'off' } })
  const file = path.join(root, 'main.js')
  const scan = project.scan(file, code)
  const options = { locales: ['en'], profile: virtualProfile('/'), writer: () => fillWriter(project, 'en') }
  const first = (await transformScan(project, scan, options)).code.toString()
  expect(first).toContain('localizeBase')
  expect(first).not.toContain('Inlined')
  expect(JSON.stringify(scan)).toBe(JSON.stringify(project.scan(file, code)))
  expect((await transformScan(project, scan, options)).code.toString()).toBe(first)
})
