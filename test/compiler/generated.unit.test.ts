import { FluentDateTime, FluentNone, FluentNumber, FluentType } from '@fluent/bundle'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { evaluate, functionOf, projectOf, reference, translate } from '../support/compile.ts'

const variable = fc.constantFrom('n', 'user-name', 'constructor', 'toString')
const text = fc
  .array(
    fc.constantFrom(
      'a',
      'Ω',
      '😀',
      '"',
      "'",
      '`',
      '\\',
      '$',
      '<b>',
      '</script>',
      '&amp;',
      'x  y',
      '\u2028z',
      '%',
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((parts) => `_${parts.join('')}`)
const string = fc.constantFrom(
  '"one"',
  '"male"',
  '"{"',
  '"}}"',
  '"${"',
  '""',
  '"\\u0041\\\\\\""',
  '"\\U01F600"',
  '"\\u000A"',
)
const number = fc.constantFrom('0', '1', '1.0', '2', '-3', '21', '1000.50', '-0')
const options = (...all) =>
  fc.subarray(all, { maxLength: 2 }).map((chosen) => chosen.map((option) => `, ${option}`).join(''))
const numberOptions = options(
  'minimumFractionDigits: 1',
  'maximumFractionDigits: 2',
  'minimumIntegerDigits: 3',
  'maximumSignificantDigits: 2',
)
const dateOptions = options('month: "long"', 'year: "numeric"', 'hour: "2-digit"', 'dateStyle: "full"')
const key = fc.constantFrom('0', '1', '1.0', '21', 'zero', 'one', 'two', 'few', 'many', 'other', 'male')

/** `references` are the placeables that lead to other entries. */
function patternOf(references, selectors = []) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      variable.map((name) => `$${name}`),
      string,
      number,
      tie('call'),
    ),
    call: fc.oneof(
      fc.tuple(tie('value'), numberOptions).map(([value, more]) => `NUMBER(${value}${more})`),
      fc.tuple(tie('value'), dateOptions).map(([value, more]) => `DATETIME(${value}${more})`),
      fc
        .tuple(tie('value'), fc.oneof(string, number))
        .map(([value, named]) => `KIND(${value}, with: ${named})`),
      tie('value').map((value) => `TWICE(${value})`),
    ),
    select: fc
      .tuple(
        fc.oneof(tie('value'), ...selectors.map(fc.constant)),
        fc.array(fc.tuple(key, tie('pattern')), { minLength: 1, maxLength: 3 }),
        fc.nat(),
      )
      .map(
        ([selector, variants, star]) =>
          `${selector} ->\n${variants.map(([name, value], at) => `    ${at === star % variants.length ? '*' : ''}[${name}] ${value}\n`).join('')}    `,
      ),
    expression: fc.oneof(
      { maxDepth: 2 },
      tie('value'),
      tie('value').map((value) => `{ ${value} }`),
      ...references,
      tie('select'),
    ),
    pattern: fc
      .array(
        fc.oneof(
          text,
          text.map((run) => `${run}\n      _line `),
          tie('expression').map((inner) => `{ ${inner} }`),
        ),
        { minLength: 1, maxLength: 3 },
      )
      .map((parts) => parts.join('')),
  })).pattern
}

const term = fc.oneof(
  fc.constant('-term'),
  fc.oneof(string, number).map((value) => `-term(n: ${value})`),
)
const selectors = ['-term.gender', '-term.missing', '-term.gender(n: 1)']
const catalogue = fc
  .tuple(
    patternOf([]),
    patternOf([]),
    patternOf([term], selectors),
    patternOf([term]),
    patternOf([term, fc.constantFrom('inner', 'inner.label', 'NUMBER(inner)')], selectors),
  )
  .map(
    ([value, gender, inner, label, main]) =>
      `-term = ${value}\n  .gender = ${gender}\ninner = ${inner}\n  .label = ${label}\nmain = ${main}\n`,
  )

class Shout extends FluentType {
  toString() {
    return `${this.value}!`
  }
}
const argument = fc.oneof(
  fc.constantFrom(
    'one',
    'male',
    '',
    '1',
    '{x}',
    0,
    -0,
    1,
    2,
    3,
    11,
    21,
    1.5,
    -1,
    1e21,
    NaN,
    Infinity,
    true,
    null,
    undefined,
    {},
    [1],
    { value: 1, opts: {} },
    Symbol.iterator,
    Math.abs,
  ),
  fc.constantFrom(
    new Date(86_400_000 * 400),
    new FluentNumber(1, { minimumFractionDigits: 1 }),
    new FluentNumber(2, { type: 'ordinal' }),
    new FluentNumber(5, { style: 'currency', currency: 'EUR' }),
  ),
  fc.constantFrom(
    new FluentDateTime(0, { timeZone: 'Asia/Tokyo', weekday: 'long' }),
    new FluentNone('gone'),
    new Shout('hey'),
  ),
)
const functions = {
  KIND: ([value], named) =>
    `${typeof value === 'string' ? value : value instanceof FluentNone ? `none ${value.value}` : value.constructor.name}/${named.with.valueOf()}`,
  TWICE: ([value]) => {
    if (!(value instanceof FluentNumber)) throw new TypeError('Not a number')
    return new FluentNumber(value.value * 2, value.opts)
  },
}
const style = fc.constantFrom({}, { quote: '`' }, { quote: "'" }, { es5: true })

test('generated messages give the text of @fluent/bundle, whichever way the arguments are passed', async () => {
  let compared = 0
  await fc.assert(
    fc.asyncProperty(
      catalogue,
      fc.constantFrom('en', 'pl', 'ar', 'cy'),
      fc.boolean(),
      style,
      fc.array(fc.dictionary(variable, argument), { minLength: 3, maxLength: 3 }),
      async (ftl, locale, useIsolating, style, sets) => {
        const project = await projectOf(
          { [locale]: ftl },
          { useIsolating, functions: { KIND: 'app', TWICE: 'app' } },
        )
        const expected = reference(locale, ftl, { useIsolating, functions })
        const opaque = evaluate(functionOf(project, locale, 'main', style), functions)
        expect(project.reporter.take()).toEqual([])

        for (const args of sets) {
          const text = expected('main', args)
          // The reference gives up on a whole message for a date that is out of range, or for a hundred placeables.
          if (text === '{???}') continue
          const isLiteral = ([, value]) =>
            typeof value === 'string' || (Number.isFinite(value) && !Object.is(value, -0))
          const rest = Object.fromEntries(Object.entries(args).filter((entry) => !isLiteral(entry)))
          expect(opaque(args)).toBe(text)
          expect(translate(project, locale, 'main', args, { fns: functions, style })).toBe(text)
          expect(
            translate(project, locale, 'main', rest, {
              fns: functions,
              style,
              literals: Object.entries(args).filter(isLiteral),
            }),
          ).toBe(text)
          compared++
        }
      },
    ),
    { seed: 2, numRuns: 1200 },
  )
  expect(compared).toBeGreaterThan(3000)
})
