import fc from 'fast-check'
import { expect, test } from 'vitest'
import { projectOf } from '../support/compile.ts'

const property = fc.constantFrom(
  'a',
  ' b ',
  'a: b',
  "'a-b':  a.b.c",
  'ab: a',
  '"a-b": b',
  '\n  c:\n    c.d\n',
  'a: 1',
  "a: 'x'",
  'a: t',
  't',
  'a: this.$t',
  'a: undefined',
  'a: true',
  '__proto__: a',
  '...a',
  'a.b',
  'a: b.',
  '1',
  'a: b c',
  '',
  ' ',
)
const gap = fc.constantFrom('', '', ' ', '\n  ')
const call = fc
  .tuple(
    fc.constantFrom('t(', '$t(', 'ta(', 'other('),
    gap,
    fc.constantFrom("'a.b'", '"a.b"'),
    fc.option(fc.tuple(gap, fc.array(property, { maxLength: 3 })).map(([gap, all]) => `,${gap}{${all}}`)),
    fc.constantFrom('', '', ','),
    gap,
  )
  .map((parts) => `${parts.join('')})`)

const inAttribute = (expression) => `<template><p lang="fr" :a="${expression}"/></template>`
const inText = (expression) => `<template><p lang="fr">{{ ${expression} }}</p></template>`

test('the short cut for simple calls finds what the parser does', async () => {
  const project = await projectOf({ en: '', fr: '' })
  const scan = (expression, place) => {
    const { sites, problems } = project.scan(`${import.meta.dirname}/A.vue`, place(expression))
    return { sites, problems: problems.length }
  }
  let withArguments = 0
  fc.assert(
    fc.property(call, (code) => {
      const place = code.includes('"') ? inText : inAttribute
      const found = scan(code, place)
      // Backticks mean the same, at the same positions, and the short cut does not take them.
      expect(found).toEqual(scan(code.replace(/['"]a\.b['"]/, '`a.b`'), place))
      if (found.sites[0]?.ranges?.length) withArguments++
    }),
    { seed: 3, numRuns: 4000 },
  )
  expect(withArguments).toBeGreaterThan(300)
})
