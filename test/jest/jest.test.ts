// Real Jest, with the config from the docs, in front of babel-jest, vue3-jest and ts-jest.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { node } from '../check/support.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject, writeFiles } from '../support/project.ts'

const PACKAGES = path.join(import.meta.dirname, 'node_modules')

function makeApp(files) {
  const root = makeProject({
    'package.json': '{ "private": true }',
    'jest.config.cjs': examplesIn('docs/testing.md')['jest.config.cjs'],
    'babel.config.json': JSON.stringify({
      presets: [['@babel/preset-react', { runtime: 'automatic' }]],
      plugins: ['@babel/plugin-transform-modules-commonjs'],
    }),
    'locales/en.ftl': 'hello = Hello, { $name }!\nterms = Read <link>this</link>\nstate-on = On',
    'locales/de.ftl': 'hello = Hallo, { $name }!\nterms = Lies <link>das</link>\nstate-on = An',
    ...files,
  })
  for (const name of fs.readdirSync(PACKAGES).filter((each) => each[0] !== '.'))
    fs.symlinkSync(path.join(PACKAGES, name), path.join(root, 'node_modules', name))
  return root
}

/** By test file: the message of its failure, or what its tests have printed. */
async function runJest(root) {
  const args = [
    '--json',
    '--runInBand',
    '--no-watchman',
    '--ci=false',
    '--cacheDirectory',
    path.join(root, '.cache'),
  ]
  const { stdout, stderr } = await node([path.join(PACKAGES, 'jest/bin/jest.js'), ...args], root, {
    FORCE_COLOR: '0',
  })
  expect(stdout, stderr).toContain('testResults')
  return Object.fromEntries(
    JSON.parse(stdout).testResults.map(({ name, message, assertionResults }) => [
      path.basename(name),
      message || assertionResults.map(({ title }) => title),
    ]),
  )
}

/** The title of a test carries the text out of Jest. */
const titled = (...texts) => texts.map((text) => `test(${text}, () => {})`).join('\n')

test('compiles React, Vue and plain scripts, follows edits, and reports mistakes at their line', async () => {
  const root = makeApp({
    'fluent-inline.config.mjs': `export default { locale: 'de', useIsolating: false }`,
    'Terms.jsx': `import { locale, t } from 'fluent-inline'
import { Localized } from 'fluent-inline/react'
export const Terms = ({ state }) => <p lang={locale} title={t(state)}><Localized id="terms" elems={{ link: <a /> }} /></p>`,
    'react.test.js': `import { renderToString } from 'react-dom/server'
import { Terms } from './Terms.jsx'
const name = 'Ada'
${titled('renderToString(<Terms state="state-on" />)', `t('hello', { name })`, `t('no-such-id')`)}`,
    'Hello.vue': `<script setup>import { Localized } from 'fluent-inline/vue'
const name = 1234.5</script>
<template><p :title="t('own')">{{ t('hello', { name }) }} <Localized id="terms"><template #link><a /></template></Localized></p></template>
<fluent locale="en">own = Own</fluent>`,
    'vue.test.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import Hello from './Hello.vue'
test('vue', async () => {
  const html = await renderToString(createSSRApp(Hello))
  expect(html.replace(/<!--.*?-->/g, '')).toMatch(/^<p title="Own">\\w+, 1\\.234,5! Lies <a>das<\\/a><\\/p>$/)
})`,
    'package.json': '{ "private": true, "dependencies": { "tea-ui": "1" } }',
    'jest.config.cjs': `${examplesIn('docs/testing.md')['jest.config.cjs']}
module.exports.transformIgnorePatterns = ['/node_modules/(?!(\\\\.pnpm|tea-ui)/)']`,
    'node_modules/tea-ui/package.json': JSON.stringify({
      name: 'tea-ui',
      version: '1.0.0',
      type: 'module',
      exports: './index.js',
      'fluent-inline': { messages: 'locales' },
    }),
    'node_modules/tea-ui/locales/en.ftl': 'hello = Tea\nstate-on = Hot',
    'node_modules/tea-ui/locales/de.ftl': 'hello = Tee\nstate-on = Heiß',
    'node_modules/tea-ui/index.js': `import { t } from 'fluent-inline'
export const tea = (id) => t('hello') + ' ' + t(id)`,
    'library.test.js': `import { tea } from 'tea-ui'\n${titled(`tea('state-on')`)}`,
    'wrong.js': `\nexport default t('helo')`,
    'wrong.test.js': `import './wrong.js'`,
  })
  expect(await runJest(root)).toEqual({
    'react.test.js': ['<p lang="de" title="An">Lies <a>das</a></p>', 'Hallo, Ada!', 'no-such-id'],
    'vue.test.js': ['vue'],
    'library.test.js': ['Tee Heiß'],
    'wrong.test.js': expect.stringMatching(/wrong\.js:2:18 error \[unknown-id\][^]*Did you mean "hello"/),
  })

  writeFiles(root, {
    'locales/de.ftl': 'hello = Servus, { $name }!\nterms = Lies <link>das</link>\nstate-on = Ein',
  })
  expect((await runJest(root))['react.test.js'].slice(0, 2)).toEqual([
    '<p lang="de" title="Ein">Lies <a>das</a></p>',
    'Servus, Ada!',
  ])

  writeFiles(root, { 'node_modules/tea-ui/locales/de.ftl': 'hello = Tee\nstate-on = Warm' })
  expect((await runJest(root))['library.test.js']).toEqual(['Tee Warm'])
})

test('runs in front of ts-jest, switches in place, and a failure points to its own line', async () => {
  const transform = {
    '\\.ts$': ['fluent-inline/jest', { next: ['ts-jest', {}], useIsolating: false, switching: 'in-place' }],
  }
  const root = makeApp({
    'jest.config.cjs': `module.exports = ${JSON.stringify({ transform, prettierPath: null })}`,
    'tsconfig.json': JSON.stringify({ compilerOptions: { isolatedModules: true, esModuleInterop: true } }),
    'a.test.ts': `import { t } from 'fluent-inline'\nconst name: string = 'Ada'\n${titled(`t('hello', { name })`)}`,
    'c.test.ts': `import { switchLocale, t } from 'fluent-inline'
test('c', () => switchLocale('de').then(() => expect(t('state-on')).toBe('An')))`,
    'd.test.ts': `import { locale, switchLocale, t } from 'fluent-inline'
jest.mock('fluent-inline', () => ({ ...jest.requireActual<object>('fluent-inline'), switchLocale: () => 'mocked' }))
test(switchLocale('de') + locale, () => { expect(t('state-on')).toMatchInlineSnapshot() })`,
    'b.test.ts': `import { t } from 'fluent-inline'\nconst text = t(\n'state-on',\n)\ntest('b', () => expect(text).toBe('Off'))`,
  })
  expect(await runJest(root)).toEqual({
    'a.test.ts': ['Hello, Ada!'],
    'c.test.ts': ['c'],
    'd.test.ts': ['mockeden'],
    'b.test.ts': expect.stringContaining('b.test.ts:5:'),
  })
  expect(fs.readFileSync(path.join(root, 'd.test.ts'), 'utf8')).toContain('Snapshot(`"On"`)')
})
