// The types in a project laid out as `npm create vue` does it: one tsconfig for the app, and one for its tests.
import { expect, test } from 'vitest'
import { updateTypes } from '../../src/tools/typegen/index.ts'
import { brief, node } from '../check/support.ts'
import { openProject } from '../support/compile.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject, ROOT } from '../support/project.ts'

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: 'preserve',
  lib: ['es2022', 'dom'],
  types: [],
}

const FILES = {
  'locales/en.ftl': 'hi = Hello',
  'env.d.ts': '',
  'tsconfig.json': JSON.stringify({
    files: [],
    references: ['node', 'app', 'vitest'].map((name) => ({ path: `./tsconfig.${name}.json` })),
  }),
  'tsconfig.node.json': JSON.stringify({ compilerOptions, include: ['vite.config.*'] }),
  'tsconfig.app.json': JSON.stringify({
    compilerOptions,
    include: ['env.d.ts', 'src/**/*', 'src/**/*.vue'],
    exclude: ['src/**/__tests__/*'],
  }),
  'tsconfig.vitest.json': JSON.stringify({ compilerOptions, include: ['src/**/__tests__/*', 'env.d.ts'] }),
  'vite.config.ts': 'export default {}',
  'src/Greeting.vue': `<script setup lang="ts">const title: string = t('hi')</script>
<template><p :title="title">{{ t('hi') }} {{ $t('hi') }}</p></template>`,
  'src/__tests__/greeting.ts': `export { default } from '../Greeting.vue'`,
}

const DOCUMENTED = { 'env.d.ts': examplesIn('docs/getting-started.md')['env.d.ts'] }

async function writeTypes(root) {
  const project = await openProject(root, { onDiagnostic: undefined })
  await updateTypes(project)
  return project.reporter.take()
}

const vueTsc = (root, project) =>
  node([`${ROOT}/node_modules/vue-tsc/bin/vue-tsc.js`, '--pretty', 'false', '-p', project], root)

test('with the line from Getting started, t is known without the generated file', async () => {
  const root = makeProject({ ...FILES, ...DOCUMENTED })
  expect(await vueTsc(root, 'tsconfig.vitest.json')).toMatchObject({ code: 0, stdout: '' })
})

test('with that line and the generated file, ids are checked', async () => {
  const root = makeProject({ ...FILES, ...DOCUMENTED, 'src/wrong.ts': `export default t('ho')` })
  expect(await writeTypes(root)).toEqual([])
  const { stdout } = await vueTsc(root, 'tsconfig.app.json')
  expect(stdout.match(/^\S+(?=\(\d+,\d+\): error)/gm)).toEqual(['src/wrong.ts'])
})

test('without it, the tsconfig that lacks the declarations is named', async () => {
  const root = makeProject(FILES)
  const found = await writeTypes(root)
  expect(found.map(brief(root))).toEqual(['types-not-included tsconfig.vitest.json:1:1'])
  expect(found[0].fix).toMatch(/"src\/fluent-inline\.d\.ts".*fluent-inline\/globals/)
})

test('an app that imports t needs nothing', async () => {
  const component = FILES['src/Greeting.vue'].replace('const', `import { t } from 'fluent-inline'\nconst`)
  const root = makeProject({ ...FILES, 'src/Greeting.vue': component.replace('$t', 't') })
  expect(await writeTypes(root)).toEqual([])
})

test.each([
  ['reach no call', { 'src/__tests__/greeting.ts': 'export const sum = 1 + 1' }],
  ['reach only a component in JavaScript', { 'src/Greeting.vue': `<template>{{ t('hi') }}</template>` }],
])('specs that %s need nothing', async (_, files) => {
  expect(await writeTypes(makeProject({ ...FILES, ...files }))).toEqual([])
})
