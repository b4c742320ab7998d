// Expressions that a bundler can build must not overflow the stack of our scanner or linker.
import { expect, test } from 'vitest'
import { check } from '../support/check.ts'
import { buildModules } from '../support/vite.ts'

const COUNT = 5000
const chain = (operand, operator) => Array(COUNT).fill(operand).join(` ${operator} `)

test.each([{}, { locale: 'de' }])('5,000 calls in one expression are compiled, with %j', async (options) => {
  const { root, load } = await buildModules(
    {
      'locales/en.ftl': 'a = A\nb = { $x }',
      'locales/de.ftl': 'a = Ä\nb = { $x }',
      'entry.js': `export const sum = ${chain(`t('a')`, '+')}\nexport const first = (x) => t('b', { x }) || ${chain('x', '||')}`,
    },
    options,
  )
  const { sum, first } = await load('de')
  expect([sum, first('B')]).toEqual(['Ä'.repeat(COUNT), 'B'])
  expect((await check({ root })).diagnostics).toEqual([])
})
