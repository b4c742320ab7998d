// A table stores a message once. Each form that is derived from it must equal what a literal call compiles to.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { renderMarkup, suppliedFor } from '../../src/browser/components/nodes.ts'
import * as runtime from '../../src/browser/runtime/table.ts'
import { emitCall, emitFunction } from '../../src/messages/compiler/emit.ts'
import { evaluate, projectOf, reference } from '../support/compile.ts'

const options = { helper: (name) => `rt.${name}` }
const QUIET = { useIsolating: false, diagnostics: { 'broken-markup': 'off', 'unknown-tag': 'off' } }

function tableOf(project) {
  const table = project.compiler.compile({ kind: 'table', of: 'entry', ids: [['', '']] }, 'en')
  return [evaluate(emitCall(table, [], options)[0])]
}

const show = (markup, supplied) =>
  renderMarkup(markup, ({ name, tag }, children) => {
    const element = suppliedFor(supplied, name) ?? tag
    return element ? [`[${element}:${children.join('')}]`] : children
  }).join('')

test('text, HTML and nodes from a table are those of a literal call', async () => {
  const piece = fc.constantFrom(
    ...['word', ' x ', '<', '>', '&', '&amp;', '&lt', '&#228;', '&nope;', '<!-- c -->', '{ $v }'],
    ...['<b>', '</b>', '<B>', '</B >', '<br>', '<br/>', '</br>', '<link>', '</link>', '<KURZ>', '</a>'],
    ...['<a href="{ $v }">', '<a data-l10n-name="more">', '<a data-l10n-name="other">'],
    '{ $n ->\n  [one] <b>one\n  *[other] &gt; many\n }',
  )
  const texts = fc.sample(fc.array(piece, { minLength: 1, maxLength: 7 }), { seed: 14, numRuns: 400 })
  const ftl = texts.map((parts, at) => `m${at} = a${parts.join('')}z\n`).join('')
  const project = await projectOf({ en: ftl }, QUIET)
  const tables = tableOf(project)
  const real = reference('en', ftl, { useIsolating: false })
  const supplied = { link: 'LINK', a: 'A', more: 'MORE' }
  const numeric = (html) =>
    html.replace(/&(amp|lt|gt|quot);/g, (_, name) => `&#${{ amp: 38, lt: 60, gt: 62, quot: 34 }[name]};`)

  for (const id of texts.map((_, at) => `m${at}`))
    for (const args of [1, 2].map((n) => ({ n, v: '<i>&amp;' }))) {
      const literal = (more) =>
        evaluate(
          emitFunction(project.compiler.compile({ kind: 'text', id, ...more }, 'en'), 'object', options),
        )(args)
      expect(runtime.lookUpText(tables, runtime.asText)(id, args)).toBe(real(id, args))
      expect(runtime.lookUpText(tables, runtime.asHtml, true)(id, args)).toBe(
        numeric(literal({ as: 'html' })),
      )
      expect(show(runtime.lookUpText(tables, runtime.asMarkup)(id, args), supplied)).toBe(
        show(literal({ as: 'markup', tags: Object.keys(supplied) }), supplied),
      )
    }
})

test('attributes, entries and unknown ids', async () => {
  const en = 'field = Name\n  .aria-label = For { $who }\nbare =\n  .title = <b>T</b>\nempty = { "" }\n'
  const tables = tableOf(await projectOf({ en }, QUIET))
  const text = runtime.lookUpText(tables, runtime.asText)
  const ids = ['field', 'field.aria-label', 'bare', 'bare.title', 'empty', 'field.', 'field.toString', null]
  expect(ids.map((id) => text(id, { who: 'A' }))).toEqual([
    'Name',
    'For A',
    'bare',
    '<b>T</b>',
    '',
    'field.',
    'field.toString',
    null,
  ])
  expect(ids.map(runtime.lookUpId(tables))).toEqual([true, true, true, true, true, false, false, false])
  expect(runtime.lookUpText(tables, runtime.asHtml, true)('<img>')).toBe('&#60;img&#62;')
  const attributes = runtime.lookUpAttributes(tables, runtime.asText, true)
  expect(runtime.lookUpEntry(tables, runtime.asText, attributes)('field', { who: 'A' })).toMatchObject({
    value: 'Name',
    attributes: { ariaLabel: 'For A' },
  })
  expect(runtime.lookUpAttributes(tables, runtime.asText)('constructor')).toEqual({})
})
