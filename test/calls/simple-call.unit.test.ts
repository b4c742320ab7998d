import fc from 'fast-check'
import { expect, test } from 'vitest'
import { projectOf } from '../support/compile.ts'

const property = fc.constantFrom(
  'a',
  ' b ',
  'a: b',
  "'a-b':  a.b.c",
  'ab: a',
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
const call = fc
  .tuple(fc.constantFrom('t', '$t', 'ta', 'other'), fc.option(fc.array(property, { maxLength: 3 })))
  .map(([name, properties]) => `${name}('a.b'${properties ? `, {${properties.join(',')}}` : ''})`)

test('the short cut for simple calls finds what the parser does', async () => {
  const project = await projectOf({ en: '', fr: '' })
  const scan = (expression) => {
    const { sites, problems } = project.scan(
      `${import.meta.dirname}/A.vue`,
      `<template><p lang="fr" :a="${expression}"/></template>`,
    )
    return { sites, problems: problems.length }
  }
  let withArguments = 0
  fc.assert(
    fc.property(call, (code) => {
      const found = scan(code)
      // Backticks mean the same, at the same positions, and the short cut does not take them.
      expect(found).toEqual(scan(code.replace("'a.b'", '`a.b`')))
      if (found.sites[0]?.ranges?.length) withArguments++
    }),
    { seed: 3, numRuns: 3000 },
  )
  expect(withArguments).toBeGreaterThan(300)
})
