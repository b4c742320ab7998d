// Runs the code generated for frenchkiss messages beside the library itself.
import fc from 'fast-check'
import library from 'frenchkiss'
import { describe, expect, test } from 'vitest'
import { frenchkiss } from '../../src/messages/formats/frenchkiss/index.ts'
import { parseMessage } from '../../src/messages/formats/frenchkiss/message.ts'
import { byEachRoute, evaluate, functionOf, projectOf, translate } from '../support/compile.ts'

const open = (messages, locale = 'en') =>
  projectOf(
    { [locale]: typeof messages === 'string' ? messages : JSON.stringify(messages) },
    { translator: 'frenchkiss' },
  )

function theirs(messages, id, args, locale = 'en') {
  const rules = new Intl.PluralRules(locale)
  library.set(locale, structuredClone(messages))
  library.plural(locale, (count) => rules.select(count))
  return library.t(id, args, locale)
}

const ours = (project, id, args, locale = 'en') => byEachRoute(project, locale, id, args)

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other']
const space = fc.constantFrom('', '', ' ', '\n  ')
const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''))
const text = fc.constantFrom(
  'a',
  ' b ',
  'ü😀',
  '"',
  '\\',
  '`$',
  '</script>',
  '\n',
  '\u2028',
  ', ',
  "l'a",
  '=1',
  '&amp;',
)

// Text goes before each placeable and after each sign, which steers round the library's sums and its "##".
const { pattern } = fc.letrec((tie) => {
  const choice = (names, kinds, keys) => {
    const variant = join(space, fc.constantFrom(...keys), space, '{', tie('pattern'), '}')
    const variants = fc.array(variant, { maxLength: 4 }).map((all) => all.join(''))
    return join(
      '{',
      space,
      fc.constantFrom(...names),
      space,
      ',',
      space,
      fc.constantFrom(...kinds),
      space,
      ',',
      variants,
      space,
      '}',
    )
  }
  return {
    part: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'part' },
      fc.constantFrom('', '#.', '#.', "'#'.", "''#''.", "'#.", "#'.", '{{a}}', '{{a} {b{c}}}'),
      join('{', space, fc.constantFrom('n', 'm', 's', 'any'), space, '}'),
      choice(['s', 'n'], ['select', 'SELECT'], ['a', 'b c', 'one', '1', '2', '=1', 'constructor', 'other']),
      choice(['n', 'm'], ['plural', 'Plural'], [...CATEGORIES, '=0', '=1', '=2', '=-1', '=1.5', '1', 'lots']),
    ),
    pattern: fc.array(join(text, tie('part')), { maxLength: 3 }).map((all) => all.join('')),
  }
})

const count = fc.oneof(
  fc.integer({ min: -1, max: 5 }),
  fc.integer({ min: 0, max: 130 }),
  fc.constantFrom(-0, 1.5, 1e6, 1e21, 1234.5678, '0', '1', '22', 'many', NaN, Infinity, undefined),
)
const anyArguments = fc.record({
  n: count,
  m: count,
  s: fc.constantFrom(
    'a',
    'b c',
    'one',
    '1',
    2,
    '=1',
    'other',
    'constructor',
    '',
    '#',
    '{n}',
    null,
    undefined,
  ),
  any: fc.constantFrom(
    'x',
    '',
    0,
    12345.5,
    7n,
    0n,
    true,
    false,
    null,
    undefined,
    NaN,
    [1, 2],
    {},
    new Date(0),
  ),
})

test('random messages give the text that the library gives', async () => {
  const locales = fc.constantFrom('en', 'fr', 'pl', 'ar', 'ja')
  const property = fc.asyncProperty(
    pattern,
    locales,
    fc.array(anyArguments, { minLength: 4, maxLength: 4 }),
    async (message, locale, calls) => {
      const messages = { a: { b: message } }
      const project = await open(messages, locale)
      for (const args of calls)
        expect(ours(project, 'a.b', args, locale)).toEqual(
          Array(3).fill(theirs(messages, 'a.b', args, locale)),
        )
      expect(project.reporter.take()).toEqual([])
    },
  )
  await fc.assert(property, { seed: 8, numRuns: 600 })
})

test('literal arguments leave only text', async () => {
  const project = await open({ a: '{n, plural, one{# {s}} other{# {s, select, x{xs} other{?}}}}' })
  const literals = [
    ['n', 1200],
    ['s', 'x'],
  ]
  expect(project.compiler.compile({ kind: 'text', id: 'a', args: ['n', 's'], literals }, 'en')).toBe(
    '1200 xs',
  )
})

test('keys and values of every JSON kind are read as the library reads them', async () => {
  const messages = {
    list: ['x', { y: '{0}!' }],
    'dotted.key': { 'ü b': 'z' },
    number: 1.5,
    yes: true,
    empty: '',
  }
  const project = await open(messages)
  for (const id of ['list.0', 'list.1.y', 'dotted.key.ü b', 'number', 'yes', 'empty'])
    expect(ours(project, id, { 0: 'zero' })).toEqual(Array(3).fill(theirs(messages, id, { 0: 'zero' })))
})

describe('the documented differences', () => {
  test.each([
    ['{a, plural, =0{none} many{many} other{other}}', { a: null }, 'many', 'other'],
    ['{a, plural, =0{none} many{many} other{other}}', { a: '' }, 'many', 'other'],
    ['{a}{b}', { a: 1, b: 2 }, 3, '12'],
    ['{a, plural, other{.##}}', { a: 2 }, '.2#', '.22'],
    ["{a, plural, other{'#'#}}", { a: 2 }, '##', '#2'],
    ['{a, plural, other{.{{#}}}}', { a: 2 }, '.{{a}}', '.{#}'],
    ['{a, select, 1{one} true{true}}', { a: true }, 'one', 'true'],
    ['{a, select, 01{padded} 1{one}}', { a: 1 }, 'padded', 'one'],
    ['{a, plural, =1{exact} other{other}}', { a: true }, 'exact', 'other'],
    ['{a, plural, =1{exact} other{other}}', { a: '1.0' }, 'other', 'exact'],
    ['{a, select, other{Go, select, pay}}', { a: 1 }, '0', 'Go, select, pay'],
    ['.{a}', { a: { valueOf: () => 1, toString: () => 'text' } }, '.1', '.text'],
  ])('%s with %o', async (message, args, there, here) => {
    expect(theirs({ message }, 'message', args, 'pl')).toBe(there)
    expect(ours(await open({ message }, 'pl'), 'message', args, 'pl')).toEqual([here, here, here])
  })

  test('an id may be a name that every object has', async () => {
    expect(theirs({ constructor: 'c' }, 'constructor', {})).toEqual({})
    expect(translate(await open({ constructor: 'c' }), 'en', 'constructor')).toBe('c')
  })

  test('an inherited or absent argument is empty text', async () => {
    const format = evaluate(functionOf(await open({ a: '[{x}]' }), 'en', 'a'))
    expect(theirs({ a: '[{x}]' }, 'a', Object.create({ x: 1 }))).toBe('[1]')
    expect([format(Object.create({ x: 1 })), format()]).toEqual(['[]', '[]'])
  })

  test('of two equal keys the first stays', async () => {
    const project = await open('{\n "a": { "b": "first" },\n "a.b": "second"\n}')
    expect(translate(project, 'en', 'a.b')).toBe('first')
    expect(project.reporter.take()).toMatchObject([{ code: 'duplicate-id', line: 3, column: 2 }])
  })
})

describe('mistakes', () => {
  async function readAsGerman(de) {
    const project = await projectOf(
      { en: '{ "good": "Good", "bad": "Bad" }', de },
      { translator: 'frenchkiss' },
    )
    const texts = ['good', 'bad'].map((id) => translate(project, 'de', id))
    return { texts, found: project.reporter.take() }
  }

  test.each(
    [
      ['{\n  "good": "Gut"\n  "bad": "x"\n}', 3, 3, 'comma expected'],
      ['{\n  "good": "Gut",\n}', 3, 1, 'property name expected'],
      ['{\n  "good": "Gut,\n  "bad": "x"\n}', 2, 11, 'unexpected end of string'],
      ['{\n  // Note\n  "good": "Gut"\n}', 2, 3, 'invalid comment token'],
      ['{\r\n  "good": "Gut"\r\n', 3, 1, 'close brace expected'],
      ['\n"Gut"', 2, 1, 'not an object'],
      ['{"a":\n'.repeat(100_000), 52, 1, 'nested more than 50'],
    ].map((row) => [row[3], ...row]),
  )('broken JSON: %s', async (cause, json, line, column) => {
    const { texts, found } = await readAsGerman(json)
    expect(texts).toEqual(['Good', 'Bad'])
    const message = expect.stringContaining(cause)
    expect(found).toMatchObject([{ code: 'broken-file', severity: 'warn', line, column, message }])
  })

  test.each([
    ['no variable, select or plural', 'Hallo {first-name}', 6],
    ['no variable, select or plural', '\\"\\u00fc\\n {n, number}', 11],
    ['no opening brace', 'a } b', 2],
    ['"{" is not closed', 'a {{b} c', 2],
    ['plural is not closed', 'a {n, plural, one{x}', 2],
    ['select is not closed', '{s, select, a{x} junk}', 0],
    ['lacks its key', `{s, select, ${' '.repeat(100_000)}{x}}`, 0],
    ['"one" is not closed', '{n, plural, one{x', 0],
    ['needs a number', '{n, plural, =x{y}}', 0],
    ['nested more than 50', '{s, select, a{'.repeat(100_000), 700],
  ])('a broken message: %s', async (cause, written, index) => {
    const { texts, found } = await readAsGerman(`{\n"good": "Gut",\n"bad": "${written}"\n}`)
    expect(texts).toEqual(['Gut', 'Bad'])
    const message = expect.stringContaining(cause)
    expect(found).toMatchObject([
      {
        code: cause.startsWith('nested') ? 'limit-exceeded' : 'broken-entry',
        severity: 'warn',
        line: 3,
        column: 9 + index,
        message,
      },
    ])
  })

  test('an empty string is a translation; null and an empty file are not', async () => {
    expect(await readAsGerman('{ "good": "", "bad": null }')).toEqual({ texts: ['', 'Bad'], found: [] })
    expect(await readAsGerman('\n')).toEqual({ texts: ['Good', 'Bad'], found: [] })
  })
})

describe('printing a file to translate', () => {
  const print = (message, cardinal) =>
    JSON.parse(frenchkiss.print([{ entry: { id: 'a.b', value: parseMessage(message) } }], { cardinal }))

  test('gives the plural cases of the target language', () => {
    expect(print('{n, plural, =0{None} =1{A file} other{# files}}', ['one', 'few', 'other'])).toEqual({
      'a.b': '{n, plural, =0{None} =1{A file} one{{n} files} few{{n} files} other{{n} files}}',
    })
  })

  test('keeps what random messages mean to the library', () => {
    const property = fc.property(pattern, anyArguments, (message, args) => {
      expect(theirs(print(message, CATEGORIES), 'a.b', args, 'ar')).toBe(
        theirs({ message }, 'message', args, 'ar'),
      )
    })
    fc.assert(property, { seed: 8, numRuns: 500 })
  })
})
