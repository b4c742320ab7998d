import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolveFlat } from '../../src/messages/compiler/resolve-flat.ts'
import { resolve, resolveInFull } from '../../src/messages/compiler/resolve.ts'
import { Scope } from '../../src/messages/compiler/scope.ts'
import { LIMITS } from '../../src/core/limits.ts'
import { projectOf } from '../support/compile.ts'

// Three uses of either of the last two terms are past a limit, and two are not.
const TERMS = `-brand = Tea
-nested = { -brand } & Co
-empty = { "" }
-cased = { $case ->
    [x] Tee
   *[other] Tea
}
    .gender = neuter
-many = ${'{ -brand }'.repeat(LIMITS.placeables * 0.4)}
-long = ${'x'.repeat(LIMITS.length * 0.4)}
other = Other`

const part = fc.oneof(
  {
    weight: 20,
    arbitrary: fc.constantFrom('text', ', ', '{ $a }', '{ $b }', '{ -brand }', '{ -nested }', '{ -empty }'),
  },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      '{ -cased }',
      '{ -cased(case: "x") }',
      '{ -cased(case: "y") }',
      '{ -brand(case: "x") }',
      '{ other }',
      '{ -none }',
      '{ 1 }',
    ),
  },
  {
    weight: 1,
    arbitrary: fc.constantFrom('{ -many }{ -many }', '{ -many }', '{ -long }{ -long }', '{ -long }'),
  },
)
const patterns = fc.sample(fc.array(part, { minLength: 1, maxLength: 5 }), { seed: 1, numRuns: 1500 })
const MESSAGES = [...patterns, ['{ -many }'.repeat(3)], ['{ -long }'.repeat(3)]].map((parts) =>
  parts.join(''),
)

test.each([
  ['with isolation', { isolate: true }],
  ['without isolation', { isolate: false }],
  [
    'with an argument that is a literal',
    { isolate: true, bound: new Map([['b', { kind: 'string', text: 'B' }]]) },
  ],
])('the fast path for flat patterns gives what the resolver does, %s', async (_, given) => {
  const { compiler, catalog } = await projectOf({
    en: [TERMS, ...MESSAGES.map((text, at) => `m${at} = ${text}`)].join('\n'),
  })
  const scope = compiler.sourceScope()
  const options = { functions: new Map(), locale: 'en', report() {}, ...given }
  const seen = { fast: 0, refused: 0 }
  MESSAGES.forEach((text, at) => {
    const definition = scope.sourceDefinition(`m${at}`)
    const { value } = definition
    // A new scope has no terms in its cache.
    const expected = resolveInFull(definition, value, new Scope(catalog, ['en']), options)
    expect(resolve(definition, value, scope, options), text).toEqual(expected)
    if (!expected) seen.refused++
    if (typeof value !== 'string' && resolveFlat(value, scope, options) !== undefined) seen.fast++
  })
  expect(seen.fast).toBeGreaterThan(400)
  expect(seen.refused).toBeGreaterThan(2)
})
