// Generated code grows in line with the message, and loads however wide the message is.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LIMITS } from '../../src/core/limits.ts'
import { codeOf, projectOf, reference, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'

const open = (message) => projectOf({ en: `m = ${message}\n` }, { useIsolating: false })
const nested = (depth) => (depth ? `{ $x ->\n *[a] ${nested(depth - 1)}\n [b] b${depth}\n }` : 'end')

test('selects whose default comes first are written once, down to the limit of nesting', async () => {
  const message = nested(LIMITS.nesting - 1)
  const project = await open(message)
  expect(codeOf(project, 'en', 'm', ['x']).length).toBeLessThan(message.length)
  expect(['a', 'b', 'c'].map((x) => translate(project, 'en', 'm', { x }))).toEqual(['end', 'b49', 'end'])
})

test('nesting past the limit is an error in the source locale', async () => {
  const project = await open(nested(LIMITS.nesting + 1))
  project.catalog.entries('en')
  expect(project.reporter.take()).toMatchObject([{ code: 'limit-exceeded', severity: 'error', line: 1 }])
})

test('a select with 8,000 variants loads', async () => {
  const variants = Array.from({ length: 8000 }, (_, n) => ` [k${n}] v${n}\n`).join('')
  const project = await open(`{ $x ->\n${variants} [1] one\n *[other] none\n }`)
  expect(['k0', 'k7999', 1, 2].map((x) => translate(project, 'en', 'm', { x }))).toEqual([
    'v0',
    'v7999',
    'one',
    'none',
  ])
})

const { pattern } = fc.letrec((tie) => ({
  pattern: fc
    .array(fc.oneof({ maxDepth: 6 }, fc.constantFrom('text', '{ $n }', '<b>', '</b>'), tie('select')), {
      minLength: 1,
      maxLength: 2,
    })
    .map((parts) => parts.join(' ')),
  select: fc
    .tuple(
      fc.array(fc.tuple(fc.constantFrom('0', '1', 'one', 'other', 'a'), tie('pattern')), {
        minLength: 1,
        maxLength: 3,
      }),
      fc.nat(),
    )
    .map(
      ([variants, n]) =>
        `{ $n ->\n${variants.map(([key, text], at) => ` ${at === n % variants.length ? '*' : ''}[${key}] ${text}\n`).join('')} }`,
    ),
}))

test('the size of the code is bounded by the size of the message, and it shows what @fluent/bundle does', async () => {
  allowDiagnostics('broken-markup', 'limit-exceeded')
  const property = fc.asyncProperty(pattern, async (message) => {
    const project = await open(message)
    expect(codeOf(project, 'en', 'm', ['n']).length).toBeLessThan(6 * message.length + 20)
    // A tag that spans variants has the text around it copied into each, up to a fixed factor.
    expect(codeOf(project, 'en', 'm', ['n'], { as: 'markup' }).length).toBeLessThan(1000 * message.length)
    const expected = reference('en', `m = ${message}\n`, { useIsolating: false })
    for (const n of [0, 1, 2, 'a', 'other'])
      expect(translate(project, 'en', 'm', { n })).toBe(expected('m', { n }))
  })
  await fc.assert(property, { seed: 17, numRuns: 150 })
})
