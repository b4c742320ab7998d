import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { updateTypes } from '../../src/tools/typegen/index.ts'
import { openProject } from '../support/compile.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { cli, markedWrong, typeErrors } from './support.ts'

const OPTIONS = {
  strict: true,
  noEmit: true,
  module: 'preserve',
  target: 'es2022',
  jsx: 'react-jsx',
  types: [],
  skipLibCheck: true,
}
const tsconfig = () => JSON.stringify({ compilerOptions: OPTIONS, include: ['src'] })

const EN = `-brand = Acme { $case }
plain = Plain, with { -brand }
# $name is the visitor's first name.
# Keep it short */ @deprecated
welcome = Hello, { $name }!
again = { welcome } Again.
items = { $count ->
    [one] One item
   *[other] { $count } items
  }
role = { $role ->
    [admin] Boss
   *[other] Guest
  }
due = { DATETIME($date) }
guests = { LIST($names) } { RELATIVETIME($n, $unit) }
field =
    .label = Name
    .aria-label = Name of { $owner }
state-on = On
state-off = Off
terms = See <link>the terms</link>, { $name }.
`

const SCRIPTS = {
  'src/calls.ts': `import { datetime, formatList, hasMessage, msg, number, t, ta, type MessageId } from 'fluent-inline'
declare const text: string, flag: boolean, known: 'on' | 'off', odd: 'on' | 'broken', any: MessageId
interface User { name: string; age: number }
declare const user: User
t('plain').length
t('plain', null, { locale: 'de', isolate: false })
t('plain', undefined, { isolate: 'no' }) // wrong
t('plian') // wrong
t('plian', null, { default: 'Plain' }) + t(\`stat-\${text}\`, { n: 1 }, { default: text, isolate: false })
t('plian', null, { locale: 'de' }) // wrong
t('plain', null, { default: flag ? text : undefined })
t('plain', null, { default: 1 }) // wrong
t('plain', null, { defualt: '' }) // wrong
t('welcome', null, { default: '' }) // wrong
ta('field', { owner: 'Ann' }, { default: '' }) // wrong
t('-brand') // wrong
t('welcome', { name: 'Ann' })
t('welcome', user)
t('welcome', { name: 'Ann', gender: 'feminine' })
t('welcome') // wrong
t('welcome', { nmae: 'Ann' }) // wrong
t('welcome', { name: undefined }) // wrong
t('welcome', { name: user }) // wrong
t('again') // wrong
t('items', { count: 2 }) + t('items', { count: 2n }) + t('items', { count: number(2, { style: 'percent' }) })
t('items', { count: '2' }) // wrong
t('role', { role: 'admin' })
t('due', { date: new Date() }) + t('due', { date: datetime(0, { timeZone: 'UTC' }) })
t('due', { date: 'today' }) // wrong
t('guests', { names: ['Ann', 2] as const, n: -1, unit: 'day' })
t('guests', { names: 'Ann', n: -1, unit: 'day' }) // wrong
t('guests', { names: [], n: -1, unit: 'fortnight' }) // wrong
formatList(new Set(['Ann', number(2)]), { type: 'unit' }).length
formatList(['Ann'], { type: 'or' }) // wrong
t('field.label')
t('field') // wrong
t('field.aria-label') // wrong
ta('field', { owner: 'Ann' })['aria-label'].length
ta('field', { owner: 'Ann' }).title // wrong
ta('field') // wrong
ta('plain') // wrong
t(flag ? 'plain' : 'state-on')
t(flag ? 'plain' : 'welcome') // wrong
t(flag ? 'items' : 'welcome', { name: 'Ann' }) // wrong
t(flag ? 'items' : 'welcome', { name: 'Ann', count: 1 })
t(flag ? 'plain' : 'nope') // wrong
t(\`state-\${text}\`) + t(\`state-\${known}\`) + t('state-' + text) + t(text, { n: 1 }) + t(any)
t(\`stat-\${text}\`) // wrong
t(\`state-\${odd}\`) // wrong
if (hasMessage(text)) t(text)
ta(text).anything
const labels = [msg('state-on'), msg('state-off')]
labels.map((label) => t(label))
msg('state-of') // wrong
`,
  'src/globals.ts': `export const a: string = t('plain') + $t('plain') + tr('plain')
tr('nope') // wrong
`,
  'src/Terms.tsx': `import { Localized } from 'fluent-inline/react'
declare const id: string
export const a = <Localized id="terms" args={{ name: 'Ann' }} elems={{ link: <a /> }} />
export const b = <Localized id="plain" key="b" />
export const c = <Localized id={id} />
export const d = <Localized id="term" /> // wrong
export const e = <Localized id="terms" /> // wrong
export const f = <Localized id="items" args={{ count: 'x' }} /> // wrong
`,
}

const COMPONENTS = {
  'src/Globals.vue': `<script setup lang="ts">
import { Localized } from 'fluent-inline/vue'
defineProps<{ state: string }>()
</script>
<template>
  <p :title="$t('plain')">{{ t('welcome', { name: state }) }} {{ tr(\`state-\${state}\`) }}</p>
  <input v-bind="$ta('field', { owner: state })" :title="ta('own-field').title" />
  {{ t('own', { n: 1 }) }}
  {{ t('plian') }} <!-- wrong -->
  {{ $t('welcome') }} <!-- wrong -->
  {{ tr('items', { count: state }) }} <!-- wrong -->
  <Localized id="plain" />
  <Localized :id="state" />
  <Localized id="terms" :args="{ name: state }"><template #link="{ text }"><a>{{ text.length }}</a></template></Localized>
  <Localized id="term" /> <!-- wrong -->
  <Localized id="terms" /> <!-- wrong -->
  <Localized id="items" :args="{ count: state }" /> <!-- wrong -->
</template>
<fluent locale="en">
own = { $n } of my own
own-field =
    .title = Title
</fluent>
`,
  'src/Options.vue': `<script lang="ts">
import { defineComponent } from 'vue'
export default defineComponent({
  computed: {
    good(): string { return this.$t('items', { count: 1 }) },
    bad(): string { return this.$t('items') }, // wrong
  },
})
</script>
`,
}

async function typedProject(files) {
  const root = makeProject({
    'tsconfig.json': tsconfig(),
    'locales/en.ftl': EN,
    'locales/de.ftl': 'only-german = Nur hier',
    'fluent-inline.config.js': `export default { names: { t: ['t', '$t', 'tr'] } }`,
    ...files,
  })
  expect(await cli('types', root)).toEqual({ code: 0, stdout: 'Wrote src/fluent-inline.d.ts.\n', stderr: '' })
  return root
}

const places = (errors) => [...new Set(errors.map(({ at }) => at))].sort()

test('vue-tsc finds each wrong call in scripts, JSX and templates, and no other', async () => {
  const files = { ...SCRIPTS, ...COMPONENTS }
  const errors = await typeErrors('vue-tsc', await typedProject(files))
  expect(places(errors), errors.map(({ error }) => error).join('\n')).toEqual(markedWrong(files).sort())
  expect(errors.find(({ at }) => at === 'src/calls.ts:8').error).toContain('"plian"')
})

test('tsc takes 5,000 messages, with work that grows in step with them', async () => {
  const ids = Array.from({ length: 5000 }, (_, n) => `message-${n}`)
  const files = {
    'locales/en.ftl': ids.map((id, n) => `${id} = Text ${n}${n % 5 ? '' : ' { $name }'}\n`).join(''),
    'src/app.ts': `import { hasMessage, t } from 'fluent-inline'
declare const id: string
${ids
  .slice(0, 500)
  .map((id, n) => `t('${id}'${n % 5 ? '' : `, { name: id }`})`)
  .join('\n')}
t(\`message-1\${id}\`)
if (hasMessage(id)) t(id)
t('message-5000') // wrong
t('message-4995') // wrong
`,
  }
  const root = await typedProject(files)
  const { program } = languageService(root, ['src/app.ts'])
  const app = program.getSourceFile(path.join(root, 'src/app.ts'))
  const lines = program
    .getSemanticDiagnostics(app)
    .map(({ start }) => `src/app.ts:${app.getLineAndCharacterOfPosition(start).line + 1}`)
  expect(lines).toEqual(markedWrong(files))
  // Each call going through each id would be millions.
  expect(program.getInstantiationCount()).toBeLessThan(500_000)
})

function languageService(root, names) {
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => ['src/fluent-inline.d.ts', ...names].map((name) => path.join(root, name)),
    getScriptVersion: () => '1',
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(OPTIONS, root).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  return { service, program: service.getProgram() }
}

test('an editor shows the text and the comment, and completes ids', async () => {
  const code = `import { t } from 'fluent-inline'\nt('welcome', { name: 'Ann' })\nt('')\ntype T = FluentInline.Texts['welcome']`
  const root = await typedProject({ 'src/app.ts': code })
  const { service, program } = languageService(root, ['src/app.ts'])
  const file = path.join(root, 'src/app.ts')
  const hover = (text) => service.getQuickInfoAtPosition(file, code.indexOf(text))
  expect(ts.displayPartsToString(hover(`t('welcome'`).displayParts)).toContain(
    `Hello, { $name }! — $name is the visitor's first name.`,
  )
  expect(ts.displayPartsToString(hover(`welcome']`).documentation)).toMatch(
    /^Hello, { \$name }!\n\n\$name is the/,
  )
  expect(hover(`welcome']`).tags).toBeUndefined()
  const offered = service
    .getCompletionsAtPosition(file, code.indexOf(`'')`) + 1)
    .entries.map(({ name }) => name)
  expect(offered).toEqual(expect.arrayContaining(['welcome', 'field.label', 'state-on']))
  expect(offered).not.toContain('field')
  expect(program.getSyntacticDiagnostics()).toEqual([])
})

test('with no declarations any id passes; with one message, its arguments count', async () => {
  const files = {
    'tsconfig.json': tsconfig(),
    'locales/en.json': '{ "only": "Hello {name}" }',
    'fluent-inline.config.js': `export default { translator: 'frenchkiss' }`,
    'src/app.ts': `import { msg, t, ta } from 'fluent-inline'
t('only', { name: true })
t('only') // wrong
t(msg('other'), { a: 1 }) + ta('other').title // wrong
`,
  }
  const root = makeProject(files)
  expect(await typeErrors('tsc', root)).toEqual([])
  await cli('types', root)
  expect(places(await typeErrors('tsc', root))).toEqual(markedWrong(files))
})

describe('the file that a plugin writes', () => {
  async function written(files, options) {
    const root = makeProject({ 'locales/en.ftl': 'a = A', ...files })
    const project = await openProject(root, options)
    await updateTypes(project)
    const names = fs.readdirSync(root).filter((name) => name !== 'node_modules')
    const all = names.flatMap((name) =>
      fs.statSync(path.join(root, name)).isFile()
        ? name
        : fs.readdirSync(path.join(root, name), { recursive: true }).map((below) => `${name}/${below}`),
    )
    return { root, project, found: all.filter((name) => name.endsWith('.d.ts')) }
  }
  const src = { 'src/main.ts': '' }

  test.each([
    ['no tsconfig', src, {}, []],
    ['types: false', { ...src, 'tsconfig.json': '{}' }, { types: false }, []],
    ['types: true', src, { types: true }, ['src/fluent-inline.d.ts']],
    ['a path', src, { types: 'types/ids.d.ts' }, ['types/ids.d.ts']],
    ['no src', { 'tsconfig.json': '{}' }, {}, ['fluent-inline.d.ts']],
    [
      'another folder',
      { ...src, 'app/a.ts': '', 'tsconfig.json': '{ /* ours */ "include": ["./app/**/*.ts",] }' },
      {},
      ['app/fluent-inline.d.ts'],
    ],
    [
      'references and extends',
      {
        'web/a.ts': '',
        'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
        'tsconfig.app.json': '{ "extends": ["@vue/tsconfig", "./config/base"] }',
        'config/base.json': '{ "include": ["../web"] }',
        'node_modules/@vue/tsconfig/tsconfig.json': '{}',
      },
      {},
      ['web/fluent-inline.d.ts'],
    ],
    ['an excluded folder', { ...src, 'tsconfig.json': '{ "exclude": ["src"] }' }, {}, ['fluent-inline.d.ts']],
    [
      '${configDir} in an inherited config',
      {
        'web/a.ts': '',
        'tsconfig.json': '{ "extends": "./config/base" }',
        'config/base.json': '{ "include": ["${configDir}/web"] }',
      },
      {},
      ['web/fluent-inline.d.ts'],
    ],
    [
      'extends a config that is not generated yet',
      { ...src, 'tsconfig.json': '{ "extends": "./.generated/tsconfig.json" }' },
      {},
      ['src/fluent-inline.d.ts'],
    ],
  ])('%s', async (_, files, options, expected) => {
    expect((await written(files, options)).found).toEqual(expected)
  })

  test('is only written when it changes', async () => {
    const { root } = await written({ 'tsconfig.json': '{}' })
    const file = path.join(root, 'fluent-inline.d.ts')
    fs.utimesSync(file, 1, 1)
    await updateTypes(await openProject(root))
    expect(fs.statSync(file).mtimeMs).toBe(1000)
    writeFiles(root, { 'locales/en.ftl': 'renamed = A' })
    await updateTypes(await openProject(root))
    expect(fs.readFileSync(file, 'utf8')).toContain('renamed:')
  })

  test("never replaces a user's file, and does not fail a build over an unused message", async () => {
    const files = { 'mine.d.ts': '// mine', 'locales/en.ftl': 'a = { nope }' }
    const { root, project } = await written(files, { types: 'mine.d.ts' })
    expect(fs.readFileSync(path.join(root, 'mine.d.ts'), 'utf8')).toBe('// mine')
    expect(project.reporter.take()).toMatchObject([{ code: 'types-not-written', severity: 'warn' }])
  })
})
