import { parse } from '@fluent/syntax'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseFluent, valueReader } from '../../src/messages/formats/fluent/parse.ts'
import { toEntry } from '../../src/messages/formats/fluent/syntax.ts'

const start = fc.constantFrom(
  'a = ',
  'b-1=',
  'c_d  =  ',
  '-t = ',
  '- = ',
  '1 = ',
  'é = ',
  'a',
  '# ',
  '#',
  '## ',
  '####',
  '',
  ' ',
  '    ',
  '\t',
  '    .x = ',
  '.y=',
  '    [one] ',
  '   *[other] ',
  '}',
  '    }',
  '{',
)
const plain = fc.constantFrom(
  'word',
  ' ',
  '  ',
  '{ $n }',
  '{$a-b}',
  '{ -t }',
  '{ a }',
  'é😀',
  '=',
  '#',
  '.',
  '\u00A0',
  '\u2028',
  '\t',
)
const tricky = fc.constantFrom(
  '{',
  '}',
  '{ $n ->',
  '{ "}" }',
  '{ a.x }',
  '{ -t(k: "v") }',
  '{-t( k:"a: \\u0041", l-2: "", ) }',
  '{ -t(k: "x: ", l: "{") }',
  '{ -t(k: "v", k: "w") }',
  '{ -t(k: "v" l: "w") }',
  '{ -t(k: "}",) }',
  '{ t(k: "v") }',
  '{ F(',
  ')',
  '{ 1.50 }',
  '{ -1 }',
  '{ $ }',
  '{ -- }',
  '{ { $n } }',
  '{\t$n}',
  '[',
  '*',
  '"',
  'k: 1',
)
const line = fc
  .tuple(
    start,
    fc.array(fc.oneof({ arbitrary: plain, weight: 5 }, { arbitrary: tricky, weight: 1 }), { maxLength: 4 }),
  )
  .map(([head, rest]) => head + rest.join(''))
/** Mostly the first choice, which is the usual spelling. */
const mostly = (usual, ...others) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 8 }, { arbitrary: fc.constantFrom(...others), weight: 1 })
const variant = (star) =>
  fc
    .tuple(
      mostly('    ', '', ' ', '\n  ', '  \t'),
      mostly(star, '', '*'),
      mostly('[one]', '[0]', '[007]', '[1.5]', '[-1]', '[ a ]', '[a-b_1]', '[]', '[é]'),
      mostly(' ', '', '  ', '\n        '),
      fc.array(fc.oneof({ arbitrary: plain, weight: 12 }, { arbitrary: tricky, weight: 1 }), {
        minLength: 1,
        maxLength: 3,
      }),
      mostly('\n', '  \n', '\n        more\n', ''),
    )
    .map((parts) => parts.flat().join(''))
const select = fc
  .tuple(
    mostly('s =\n    ', '-s = ', 's=', 's =\n', 's =  \n\n ', 's = a ', 's =\n\t'),
    mostly('{ $n ->\n', '{$n->\n', '{$n -> \n', '{ $n- ->\n', '{ n ->\n', '{ -t.a ->\n', '{ $n -> '),
    fc.array(variant(''), { maxLength: 2 }),
    variant('*'),
    fc.array(variant(''), { maxLength: 1 }),
    mostly('    }', '}', '} ', '}\n\n', '} a', '}\n    .x = y', ''),
  )
  .map((parts) => parts.flat().join(''))
const file = fc
  .tuple(
    fc.array(fc.oneof({ arbitrary: line, weight: 12 }, { arbitrary: select, weight: 3 }), { maxLength: 8 }),
    fc.constantFrom('', '\n', '\n  '),
  )
  .map(([lines, end]) => lines.join('\n') + end)

test('the short cut through a file finds the entries and the junk that @fluent/syntax does', () => {
  const seen = { entries: 0, junk: 0 }
  fc.assert(
    fc.property(file, (text) => {
      // The grammar has this for a comment, as we do; @fluent/syntax wants a line end after it.
      fc.pre(!/(^|\n)#{1,3}$/.test(text))
      const { body } = parse(text, { withSpans: true })
      const expected = body
        .filter(({ type }) => type === 'Message' || type === 'Term')
        .map((node) => toEntry(node, node.id.span.start - (node.type === 'Term' ? 1 : 0)))
      const junk = body.filter(({ type }) => type === 'Junk')
      const { entries, problems: found } = parseFluent(text)
      expect(entries).toEqual(expected)
      // A variant after a tab is text to Fluent, and a mistake to us.
      const problems = found.filter((problem) => problem.junk)
      expect(problems).toHaveLength(junk.length)
      problems.forEach(({ offset }, at) => {
        expect(offset).toBeGreaterThanOrEqual(junk[at].span.start)
        expect(offset).toBeLessThanOrEqual(junk[at].span.end)
      })
      seen.entries += entries.length
      seen.junk += junk.length
    }),
    { seed: 1, numRuns: 10_000 },
  )
  expect(seen.entries).toBeGreaterThan(4000)
  expect(seen.junk).toBeGreaterThan(4000)
})

test('putting off the values of simple messages changes no entry and no problem', () => {
  let putOff = 0
  fc.assert(
    fc.property(file, (text) => {
      const { entries, problems } = parseFluent(text, true)
      const valueAt = valueReader(text)
      const completed = entries.map((entry) => {
        if (entry.value !== undefined || entry.attributes) return entry
        putOff++
        return { ...entry, value: valueAt(entry.offset) }
      })
      expect({ entries: completed, problems }).toEqual(parseFluent(text))
    }),
    { seed: 2, numRuns: 10_000 },
  )
  expect(putOff).toBeGreaterThan(1000)
})
