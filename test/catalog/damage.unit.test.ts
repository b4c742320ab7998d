// Damages valid catalogues and components at random. The result must be diagnostics, or code that parses and runs.
import fs from 'node:fs'
import path from 'node:path'
import { compileTemplate, parse } from '@vue/compiler-sfc'
import fc from 'fast-check'
import { parseSync } from 'oxc-parser'
import * as Vue from 'vue'
import { renderToString } from 'vue/server-renderer'
import { expect, test } from 'vitest'
import { checkProject } from '../../src/tools/check/index.ts'
import { CODES } from '../../src/core/diagnostics/codes/index.ts'
import { findMissing } from '../../src/tools/check/missing.ts'
import { messagesOf, textIdsOf } from '../../src/messages/compiler/ids.ts'
import { transformScan } from '../../src/emit/inline/transform.ts'
import { fillWriter } from '../../src/emit/inline/writers.ts'
import * as runtime from '../../src/browser/runtime/index.ts'
import { declareApp } from '../../src/tools/typegen/declarations.ts'
import { openProject, projectOf, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, ROOT } from '../support/project.ts'

// Random damage may cause any diagnostic.
allowDiagnostics(...Object.keys(CODES))

const PIECES = [
  ...'{}[]()*$-.,:="\'`\\<>/#& \t\n\r\0\u2028\uFFFF\uD800',
  '{ ',
  ' }',
  '->',
  '${',
  '{{',
  '}}',
  '*/',
  '\n    ',
  '<b>',
  '</script>',
  '{ -brand }',
  '{ welcome }',
  '\\u{',
  '1e999',
  '__proto__',
]

function damaged(text) {
  const place = fc.nat(text.length)
  const edit = fc.tuple(
    place,
    fc.nat(6),
    fc.oneof(
      fc.constant(''),
      fc.constantFrom(...PIECES),
      place.map((at) => text.slice(at, at + 30)),
    ),
  )
  return fc
    .noBias(fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map((edits) =>
      edits.reduce((result, [at, cut, piece]) => result.slice(0, at) + piece + result.slice(at + cut), text),
    )
}

const runs = (count) => ({ seed: 7, numRuns: count })

const sample = (locale) => fs.readFileSync(path.join(ROOT, `playground/locales/${locale}.ftl`), 'utf8')

function expectPlaced(diagnostics) {
  for (const found of diagnostics)
    expect(found.line > 0 && found.column > 0 && found.fix !== '', found.message).toBe(true)
}

test('damaged catalogues', async () => {
  const root = makeProject()
  const args = { count: 2, amount: 1.5, place: 3, tins: 1, days: 5, date: new Date(0) }
  let withMistakes = 0
  const property = fc.asyncProperty(damaged(sample('en')), damaged(sample('pl')), async (en, pl) => {
    const project = await openProject(root, {
      locales: ['en', 'pl'],
      pseudo: ['en-XA'],
      load: (locale) => ({ en, pl })[locale],
    })
    const { diagnostics } = await checkProject(project)
    expectPlaced(diagnostics)
    if (diagnostics.some(({ code }) => code === 'broken-entry')) withMistakes++

    for (const id of messagesOf(project.compiler.sourceScope()).flatMap(textIdsOf)) {
      for (const locale of project.locales) expect(translate(project, locale, id, args)).toBeTypeOf('string')
      expect(translate(project, 'pl', id, args, { as: 'html' })).not.toMatch(/<script/i)
    }
    expect(parseSync('ids.d.ts', await declareApp(project)).errors).toEqual([])
    const { text, entries } = await findMissing(project, 'pl')
    expect(project.catalog.translator.parse(text).entries).toHaveLength(entries.length)
  })
  await fc.assert(property, runs(80))
  expect(withMistakes).toBeGreaterThan(30)
})

const COMPONENT = `<template>
  <h1 :title="t('field.label')">{{ t('plain') }}</h1>
  <p>{{ t('hello', { name: t('plain') }) }} and {{ $t(flag ? 'plain' : 'own') }}</p>
  <input v-bind="ta('field')" />
  <p v-for="n in 2" v-html="t('items', { count: n })"></p>
</template>
<fluent locale="en">
own = My own { -brand }
</fluent>
`
const CATALOGUE = `-brand = Acme
plain = It's "plain" & {"{{"} <b>
hello = Hello, { $name }!
field =
    .label = Name
items = { $count ->
    [one] <b>One</b>
   *[other] { $count }
  }`

/** The template as a render function; nothing where Vue itself refuses it. */
function renderOf(component) {
  const { descriptor, errors } = parse(component)
  if (errors.length || !descriptor.template) return undefined
  const compilerOptions = { mode: 'function' }
  try {
    const { code, errors } = compileTemplate({
      source: descriptor.template.content,
      id: 'a',
      filename: 'A.vue',
      compilerOptions,
    })
    return errors.length || parseSync('a.js', `function f(){${code}}`).errors.length ? undefined : code
  } catch {
    return undefined
  }
}

test('damaged components', async () => {
  const file = path.join(import.meta.dirname, 'A.vue')
  const host = { base: '/', specifier: (module) => module, templates: 'require' }
  const counts = { refused: 0, ran: 0 }
  const property = fc.asyncProperty(damaged(COMPONENT), async (component) => {
    const project = await projectOf({ en: CATALOGUE })
    const writer = () => fillWriter(project, 'en')
    const result = await transformScan(project, project.scan(file, component), {
      writer,
      locales: ['en'],
      profile: host,
    })
    const diagnostics = project.reporter.take()
    expectPlaced(diagnostics)
    if (diagnostics.some(({ severity }) => severity === 'error')) return void counts.refused++
    if (!result || !renderOf(component)) return

    const code = renderOf(result.code.toString())
    expect(code, result.code.toString()).toBeDefined()
    const render = new Function('Vue', 'require', code)(Vue, () => runtime)
    const app = Vue.createSSRApp({ render, data: () => ({ flag: false }) })
    const thrown = []
    Object.assign(app.config, { warnHandler() {}, errorHandler: (error) => thrown.push(error.message) })
    await renderToString(app)
    // The damage may have made a call of some other name, which is the app's own to answer for.
    expect(thrown.filter((message) => /_ctx\.\$?ta? is not|__fluent|require/.test(message))).toEqual([])
    if (!thrown.length) counts.ran++
  })
  // Vue accepts both of these.
  const examples = [
    [COMPONENT.replace('<fluent', '<fluent\n<fluent')],
    [COMPONENT.replace('</fluent>', '</fluent {{>')],
  ]
  await fc.assert(property, { ...runs(400), examples })
  expect(Math.min(counts.refused, counts.ran)).toBeGreaterThan(20)
})
