// Forms that must stop the build. In each source, `^` stands before the place that the error points to.
import { beforeAll, expect, test } from 'vitest'
import { makeProject } from '../support/project.ts'
import { failedBuild } from '../support/vite.ts'

const IMPORT = `import { t, msg } from 'fluent-inline'\n`
const LOCALIZED = `<script setup>import { Localized } from 'fluent-inline/vue'</script>\n`
const unsupported = 'unsupported-call'

const CASES = [
  ['an unknown id', 'vue', `<template>\r\n😀 <p :title="1 &lt; 2 && t(^'helo')" /></template>`, 'unknown-id'],
  ['an unknown id in a choice', 'ts', `t(Math.random() ? 'hello' : ^'nope')`, 'unknown-id'],
  ['an unknown attribute', 'js', `ta(^'hello').nope`, 'unknown-id'],
  ['a prefix that no id has', 'js', 't(^`nope-${Math.random()}`)', 'unknown-id'],
  ['an unknown marked id', 'js', `${IMPORT}msg(^'nope')`, 'unknown-id'],
  ['a missing argument', 'js', `t(^'greet', { nam: 1 })`, 'missing-argument'],
  [
    'a missing argument of <Localized>',
    'vue',
    `${LOCALIZED}<template><Localized ^id="greet" /></template>`,
    'missing-argument',
  ],
  ['a count for the arguments', 'js', `t('greet', ^3)`, unsupported],
  ['<Localized> from the main entry', 'js', `import { ^Localized } from 'fluent-inline'`, unsupported],
  ['no id', 'js', '^t()', unsupported],
  ['spread arguments', 'js', `t(^...['hello'])`, unsupported],
  ['options in a variable', 'js', `t('hello', null, ^globalThis.options)`, unsupported],
  ['an unknown option', 'js', `t('hello', null, { ^lang: 'de' })`, unsupported],
  ['an unknown locale', 'js', `t('hello', null, { locale: ^'xx' })`, 'unknown-locale'],
  ['a tagged template', 'js', `${IMPORT}^t\`hello\``, unsupported],
  ['msg with a variable', 'js', `${IMPORT}msg(^globalThis.id)`, unsupported],
  ['msg as a value', 'js', `${IMPORT}['hello'].map(^msg)`, unsupported],
  ['the namespace as a value', 'js', `import * as all from 'fluent-inline'\nconsole.log(^all)`, unsupported],
  ['a dynamic import', 'js', `import(^'fluent-inline')`, unsupported],
  ['export *', 'js', `^export * from 'fluent-inline'`, unsupported],
  ['<Localized> handed on', 'js', `^export { Localized } from 'fluent-inline/vue'`, unsupported],
  [
    '<Localized> in h(), with its props in a variable',
    'js',
    `import { Localized } from 'fluent-inline/vue'\nh(^Localized, globalThis.props)`,
    unsupported,
  ],
  [
    '<Localized> in <component>',
    'vue',
    `${LOCALIZED}<template><component :is="^Localized" id="hello" /></template>`,
    unsupported,
  ],
  ['<Localized> with no id', 'vue', `${LOCALIZED}<template>^<Localized /></template>`, unsupported],
  [`a directive's argument`, 'vue', '<template><p :^[t(`hello`)]="1" /></template>', unsupported],
  [
    'a style sheet',
    'vue',
    `<template><p /></template><style>p { content: v-bind("^t('hello')") }</style>`,
    unsupported,
  ],
  ['a block with no locale', 'vue', `<template><p /></template>\n^<fluent>a = b</fluent>`, unsupported],
  [
    'a block of an unknown locale',
    'vue',
    `<template><p /></template>\n^<fluent locale="xx">a = b</fluent>`,
    'unknown-locale',
  ],
  [
    'our t under translate="no"',
    'vue',
    `<script setup>${IMPORT}</script><template><p translate="no">{{ ^t('hello') }}</p></template>`,
    'translate-no-import',
  ],
]

let found
beforeAll(async () => {
  const names = CASES.map(([, extension], at) => `case-${at}.${extension}`)
  const root = makeProject({
    ...Object.fromEntries(CASES.map(([, , source], at) => [names[at], source.replace('^', '')])),
    'entry.js': [...names, 'Outer.vue'].map((name) => `import './${name}'`).join('\n'),
    'Outer.vue': '<template src="./outer.html" />',
    'outer.html': `<p>\n  {{ t('nope') }}</p>`,
    'locales/en.ftl': 'hello = Hello\ngreet = Hi { $name }',
  })
  ;({ found } = await failedBuild(root, {}, { build: { ssr: 'entry.js' } }))
})

const errorsIn = (name) => found.filter(({ file }) => file.endsWith(name))

test.each(CASES.map((row, at) => [row[0], at, ...row.slice(1)]))('%s', (_, at, extension, source, code) => {
  const lines = source.slice(0, source.indexOf('^')).split('\n')
  expect(errorsIn(`case-${at}.${extension}`)).toMatchObject([
    { code, severity: 'error', line: lines.length, column: lines.at(-1).length + 1 },
  ])
})

test('a mistake in <template src> is shown in that file', () => {
  expect(errorsIn('outer.html')).toMatchObject([{ code: 'unknown-id', line: 2, column: 8 }])
})
