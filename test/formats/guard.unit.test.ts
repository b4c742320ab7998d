// What the user is told when a translator of their own fails.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { fluent } from '../../src/messages/formats/fluent/index.ts'
import { guarded } from '../../src/messages/formats/guard.ts'
import { projectOf, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { examplesOf } from './docs.ts'

const translatorOf = (methods) => ({ name: 'lines', extensions: ['.lines'], ...methods })

/** The source file is read well, and the German one by `parse`. */
async function germanFrom(parse) {
  const good = { entries: [{ id: 'a', value: 'English', offset: 0 }] }
  const translator = translatorOf({ parse: (text) => (text === 'good' ? good : parse(text)) })
  const project = await projectOf({ en: 'good', de: 'one\ntwo' }, { translator })
  return { text: translate(project, 'de', 'a'), found: project.reporter.take() }
}

const entry = (fields) => ({ entries: [{ id: 'a', offset: 4, ...fields }] })
const part = (expression) => entry({ value: ['x', expression] })
const select = {
  type: 'select',
  selector: { type: 'variable', name: 'n' },
  variants: [{ key: 'a', value: '' }],
  default: 0,
}
const cycle = { ...select }
cycle.selector = cycle

describe('a bad result of parse() is named, and the translation falls back', () => {
  test.each([
    ['the result is undefined, and must be an object', undefined, 1],
    ['the result is [], and must be an object', [], 1],
    ['entries is undefined, and must be an array', {}, 1],
    ['entries[0] is null', { entries: [null] }, 1],
    ['entries[0].offset is 99, and must be a whole number from 0 to 7', entry({ offset: 99 }), 1],
    ['problems[0].fix is undefined', { entries: [], problems: [{ offset: 0, message: 'Bad.' }] }, 1],
    ["entries[0].id is ''", entry({ id: '', value: 'x' }), 2],
    ['entries[0].value is undefined', entry({}), 2],
    ['entries[0].value is 5, and must be a string or an array', entry({ value: 5 }), 2],
    ['must be a Map', entry({ attributes: { title: 'x' } }), 2],
    ["attributes.get('title') is null", entry({ attributes: new Map([['title', null]]) }), 2],
    ["value[1].type is 'var'", part({ type: 'var' }), 2],
    ["value[1].as is 'date'", part({ type: 'variable', name: 'n', as: 'date' }), 2],
    ["value[1].value is 'alert(1)', and must be a number", part({ type: 'number', value: 'alert(1)' }), 2],
    ['value[1].positional is undefined', part({ type: 'call', name: 'NUMBER' }), 2],
    ["named.get('a') is 'b'", part({ type: 'reference', id: '-t', named: new Map([['a', 'b']]) }), 2],
    ['value[1].default is 1', part({ ...select, default: 1 }), 2],
    ['must be one variant or more', part({ ...select, variants: [] }), 2],
    ['variants[0].key is true', part({ ...select, variants: [{ key: true, value: '' }] }), 2],
    ['nested more than 50 deep', part(cycle), 2],
  ])('%s', async (cause, result, line) => {
    expect(await germanFrom(() => result)).toMatchObject({
      text: 'English',
      found: [{ code: 'broken-file', severity: 'warn', line, message: expect.stringContaining(cause) }],
    })
  })

  test('in the words of the docs', async () => {
    allowDiagnostics('broken-file')
    const { found } = await germanFrom(() => part({ type: 'variable' }))
    expect(`${found[0].message}\n`).toBe(examplesOf('When a translator fails')[0])
  })

  test('a promise, even one that rejects', async () => {
    allowDiagnostics('broken-file')
    const { found } = await germanFrom(() => Promise.reject(new Error('Late.')))
    expect(found[0].message).toContain('cannot be async')
  })
})

test('a throw is a warning in a translation and an error in the source', async () => {
  const translator = translatorOf({ parse: (text) => JSON.parse(text) })
  const project = await projectOf({ en: '{', de: '{' }, { translator })
  for (const locale of ['en', 'de']) project.catalog.entries(locale)
  const message = expect.stringMatching(/^The translator "lines" threw on this file: .*JSON/)
  expect(project.reporter.take()).toMatchObject([
    { code: 'broken-file', severity: 'warn', locale: 'de', message },
    { code: 'broken-file', severity: 'error', locale: 'en', message },
  ])
})

test('a failure in print() or comment() names the translator', () => {
  const { print, comment } = guarded(translatorOf({ print: () => 5, comment: () => JSON.parse('{') }))
  expect(() => print([], {})).toThrow('print() of the translator "lines" failed: it gave no string.')
  expect(() => comment('', {})).toThrow('comment() of the translator "lines" failed')
})

test('a translator may be an instance of a class', () => {
  class Lines {
    #note = 'Note'
    parse() {
      return { entries: [{ id: 'a', value: this.#note, offset: 0 }] }
    }
    comment(text) {
      return text ? this.#note : undefined
    }
  }
  const { parse, comment, print } = guarded(new Lines())
  expect([parse('').entries[0].value, comment('a'), comment(''), print]).toEqual([
    'Note',
    'Note',
    undefined,
    undefined,
  ])
})

test('what the Fluent translator gives passes as a translator of your own', () => {
  const text = `${fs.readFileSync(new URL('../../playground/locales/pl.ftl', import.meta.url), 'utf8')}
-term = { $case ->
   *[a] { "x" } { 1.50 }
  }
attributes-only =
  .title = { -term(case: "a") } { NUMBER($n, minimumFractionDigits: 2) } { other.title }
broken = {`
  expect(guarded({ ...fluent }).parse(text)).toEqual(fluent.parse(text))
})
