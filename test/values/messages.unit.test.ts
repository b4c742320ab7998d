// LIST and RELATIVETIME, and the formats of a message without words.
import { describe, expect, test } from 'vitest'
import { number } from '../../src/browser/runtime/index.ts'
import { constantText } from '../../src/emit/inline/page-text.ts'
import { argumentsType, describeMessages } from '../../src/tools/typegen/describe.ts'
import { evaluate, functionOf, projectOf, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'

const OPTIONS = { useIsolating: false }
const names = ['Ada', 'Bo', 'Cy']
const typesOf = (project) =>
  Object.fromEntries(
    describeMessages(project).map(({ definition, texts }) => [
      definition.id,
      argumentsType(texts[0].signature),
    ]),
  )

describe('LIST and RELATIVETIME', async () => {
  const project = await projectOf(
    {
      en: `all = With { LIST($names) }
any = Ask { LIST($names, type: "disjunction") }
days = Sent { RELATIVETIME($n, unit: "day", numeric: "auto") }
ago = Seen { RELATIVETIME($n, $unit) }
either = Due { RELATIVETIME($n, $unit, unit: "week", style: "short") }
weeks = Due { RELATIVETIME(NUMBER($n), "week") }
bold = <b>{ LIST($names) }</b> came`,
      de: `all = Mit { LIST($names) }
any = Frag { $names }
days = Gesendet { RELATIVETIME($n, unit: "day", numeric: "auto") }
ago = Gesehen { RELATIVETIME($n, $unit) }`,
    },
    OPTIONS,
  )

  test.each([
    ['en', 'all', { names }, 'With Ada, Bo, and Cy'],
    ['de', 'all', { names: [1000, 'Bo'] }, 'Mit 1.000 und Bo'],
    ['de', 'all', { names: [] }, 'Mit '],
    // A translation that has only the variable gets the source's call.
    ['de', 'any', { names }, 'Frag Ada, Bo oder Cy'],
    ['de', 'days', { n: -1 }, 'Gesendet gestern'],
    ['de', 'ago', { n: -3n, unit: 'hours' }, 'Gesehen vor 3 Stunden'],
    ['en', 'either', { n: 2, unit: 'month' }, 'Due in 2 mo.'],
    ['en', 'either', { n: number(2), unit: undefined }, 'Due in 2 wk.'],
    // A message that falls back stays in one language.
    ['de', 'weeks', { n: 1000 }, 'Due in 1,000 weeks'],
    ['en', 'all', { names: undefined }, 'With {LIST($names)}'],
    ['en', 'all', { names: 'Ada' }, 'With {LIST()}'],
    ['en', 'days', { n: undefined }, 'Sent {RELATIVETIME($n)}'],
    ['en', 'days', { n: new Date() }, 'Sent {RELATIVETIME()}'],
    ['en', 'ago', { n: 1, unit: 'fortnight' }, 'Seen {RELATIVETIME()}'],
  ])('%s %s %o', (locale, id, args, expected) => {
    expect(translate(project, locale, id, args)).toBe(expected)
    expect(evaluate(functionOf(project, locale, id, { es5: true }))(args)).toBe(expected)
  })

  test('the items stay text in HTML', () => {
    expect(translate(project, 'en', 'bold', { names: ['<i>', 'Bo'] }, { as: 'html' })).toBe(
      '<b>&#60;i&#62; and Bo</b> came',
    )
  })

  test('a page gets a relative time from the build', () => {
    const literals = Object.entries({ n: -2, unit: 'year' })
    expect(constantText(project, { kind: 'text', id: 'ago', args: ['n', 'unit'], literals }, 'de')).toBe(
      'Gesehen vor 2 Jahren',
    )
  })

  test('their arguments have types', () => {
    expect(typesOf(project)).toMatchObject({
      all: '{ names: readonly Argument[] }',
      days: '{ n: NumberArgument }',
      ago: '{ n: NumberArgument; unit: Intl.RelativeTimeFormatUnit }',
    })
  })
})

test.each([
  ['LIST($n, typ: "unit")', /no option "typ".*Did you mean "type"/s, 'x a und b'],
  ['LIST($n, type: "oder")', /does not accept type: "oder"/, 'x a und b'],
  ['RELATIVETIME(1, unit: "day", numeric: "nie")', /does not accept numeric/, 'x in 1 Tag'],
  ['RELATIVETIME(1, unit: "Tag")', /does not accept unit: "Tag".*quarter/s, 'source a and b'],
  ['RELATIVETIME(1, "Tag")', /no unit/, 'source a and b'],
  ['RELATIVETIME(1)', /no unit/, 'source a and b'],
])('a translation with %s warns', async (call, warning, expected) => {
  const project = await projectOf({ en: 'a = source { LIST($n) }', de: `a = x { ${call} }` }, OPTIONS)
  expect(translate(project, 'de', 'a', { n: ['a', 'b'] })).toBe(expected)
  const found = project.reporter.take()
  expect(found.map(({ code }) => code)).toEqual(['unknown-function-option'])
  expect(`${found[0].message} ${found[0].fix}`).toMatch(warning)
})

test("the app's own function of that name wins, and sets no type", async () => {
  const project = await projectOf(
    { en: 'a = { LIST($x) } { RELATIVETIME(1) }', de: 'a = Mit { $x }' },
    { ...OPTIONS, functions: { LIST: ([x]) => `[${x}]`, RELATIVETIME: () => 'soon' } },
  )
  const literals = [['x', 'y']]
  expect(translate(project, 'en', 'a', {}, { literals })).toBe('[y] soon')
  expect(translate(project, 'de', 'a', {}, { literals })).toBe('Mit y')
  expect(typesOf(project)).toEqual({ a: '{ x: Argument }' })
})

describe('a message that falls back', async () => {
  const project = await projectOf(
    {
      en: `-brand = Acme
price = { $n }
range = ({ $n }&nbsp;– <b>{ NUMBER(2000) }</b>)
when = { RELATIVETIME($n, "day") }
stars = { $n ->
    [one] ★ { $n }
   *[other] ★★ { $n }
  }
nested = { price }!
total = Total: { price }
unit = { $n } { "km" }
branded = { -brand } { $n }
field =
    .value = { $n }`,
      de: '',
      fr: 'total = Somme : { price }',
    },
    OPTIONS,
  )

  test.each([
    ['price', '1.234,5'],
    ['range', '(1.234,5&nbsp;– <b>2.000</b>)'],
    ['when', 'in 1.234,5 Tagen'],
    ['stars', '★★ 1.234,5'],
    ['nested', '1.234,5!'],
    ['field.value', '1.234,5'],
    ['total', 'Total: 1,234.5'],
    ['unit', '1,234.5 km'],
    ['branded', 'Acme 1,234.5'],
  ])("takes the page's formats only if it has no words: %s", (id, expected) => {
    expect(translate(project, 'de', id, { n: 1234.5 })).toBe(expected)
    expect(translate(project, 'de', id, {}, { literals: [['n', 1234.5]] })).toBe(expected)
  })

  test('takes those of a translation that refers to it', () => {
    allowDiagnostics('borrowed-reference')
    expect(translate(project, 'fr', 'total', { n: 1.5 })).toBe('Somme : 1,5')
  })

  test('keeps its own plural rules', () => {
    expect(translate(project, 'fr', 'stars', { n: 1.5 })).toBe('★★ 1,5')
  })
})
