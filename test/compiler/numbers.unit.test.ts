// A number that is written as a literal shows as one in a variable does, whichever engine runs the app.
import { expect, test } from 'vitest'
import { fillPage, markPage } from '../../src/emit/inline/page.ts'
import { codeOf, evaluate, projectOf, translate } from '../support/compile.ts'

const ftl = `plain = { $n }
year = { NUMBER($n, useGrouping: "false") }
compact = { NUMBER($n, notation: "compact") ->
    [few] few
   *[other] other
  }
exact = { $n ->
    [5000] exact
    [one] one
   *[other] other
  }
nested = { exact } { plain }
`
const project = await projectOf(
  Object.fromEntries(
    ['en', 'eu', 'pl', 'ar', 'ne'].map((locale) => [locale, `${ftl}loud = { LOUD(nested) }`]),
  ),
  { useIsolating: false, functions: { LOUD: ([text]) => text.toUpperCase() } },
)
const code = (locale, id, n) => codeOf(project, locale, id, [], { literals: [['n', n]] })

test.each([
  ['en', 'plain', 12345.5, '12,345.5'],
  ['eu', 'plain', 999, '999'],
  ['pl', 'year', 2026, '2026'],
  ['pl', 'exact', 1, 'one'],
  ['ar', 'exact', 5000, 'exact'],
])('the build works out %s %s with %d', (locale, id, n, text) => {
  expect(code(locale, id, n)).toBe(`"${text}"`)
})

test.each([
  ['eu', 'plain', 12345.5],
  ['eu', 'plain', -1],
  ['pl', 'plain', 1000],
  ['pl', 'compact', 9623],
  ['en', 'compact', 9623],
  ['ar', 'plain', 3],
  ['ne', 'plain', 3],
])('the app works out %s %s with %d', (locale, id, n) => {
  expect(code(locale, id, n)).toMatch(/rt\.(text|is)\(/)
  expect(evaluate(code(locale, id, n))).toBe(translate(project, locale, id, { n }))
})

test('a page and a function that runs at build time still get their text', async () => {
  const html = `<title>{{ t('nested', { n: 12345.5 }) }}</title>`
  const marked = await markPage(project, `${import.meta.dirname}/index.html`, html, project.locales)
  expect(fillPage(project, marked, 'eu')).toBe('<title>other 12.345,5</title>')
  expect(code('eu', 'loud', 12345.5)).toBe('"OTHER 12.345,5"')
})
