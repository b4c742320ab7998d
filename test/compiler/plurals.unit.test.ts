import { expect, test } from 'vitest'
import { is } from '../../src/browser/runtime/index.ts'

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz']
const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
const codes = [...pairs, ...pairs.flatMap((pair) => LETTERS.map((third) => pair + third))]

// Whole numbers that end in the same two digits share an entry in a cache, so the order of these matters.
const NUMBERS = [0, 100, 200, 800, 1000, 21_000, 100_000, 1e6, 2 ** 32 - 96, 1e15].flatMap((start) =>
  Array.from({ length: 100 }, (_, rest) => start + rest),
)
NUMBERS.push(101.5, 201.5, 1101.0001, -101, -1, -0, 1e21, 1e23, Infinity, NaN)

test('a number has the category that Intl gives it, in every language that Intl knows', () => {
  const languages = Intl.PluralRules.supportedLocalesOf(codes)
  expect(languages.length).toBeGreaterThan(150)
  const wrong = languages.flatMap((language) => {
    const rules = new Intl.PluralRules(language)
    return NUMBERS.filter((number) => !is(number, rules.select(number), language)).map(
      (number) => `${language} ${number}`,
    )
  })
  expect(wrong).toEqual([])
})
