import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { parseSync } from 'oxc-parser'
import { expect, test } from 'vitest'
import { forEachNode } from '../../src/analysis/syntax/ast.ts'
import { skim } from '../../src/analysis/scan/script/skim.ts'
import { ROOT } from '../support/project.ts'

/** The text of each string, and the arguments of each call, by where they end. Undefined if the code is invalid. */
function parsed(code) {
  const { program, errors } = parseSync('', code, {
    lang: 'js',
    sourceType: 'unambiguous',
    preserveParens: true,
  })
  if (errors.length) return undefined
  const [strings, calls] = [new Map(), new Map()]
  forEachNode(program, (node) => {
    if (node.type === 'TemplateElement') strings.set(node.end, `\`${code.slice(node.start, node.end)}`)
    if (node.type === 'Literal' && typeof node.value === 'string')
      strings.set(node.end - 1, code.slice(node.start, node.end - 1))
    if (node.type === 'CallExpression')
      calls.set(
        node.end - 1,
        node.arguments.map(({ end }) => end),
      )
  })
  return { strings, calls }
}

function expectAsParsed(code, expected = parsed(code)) {
  const [strings, calls] = [new Map(), new Map()]
  skim(code, {
    string: (start, end, quote) => strings.set(end, quote + code.slice(start, end)),
    brackets: (_, close, __, { items }) =>
      expected.calls.has(close) &&
      calls.set(
        close,
        items().map(({ end }) => end),
      ),
  })
  const sorted = (map) => [...map].sort(([a], [b]) => a - b).join('\n')
  expect(sorted(strings)).toBe(sorted(expected.strings))
  expect(sorted(calls)).toBe(sorted(expected.calls))
}

// After each of these, the next piece is valid both as a regular expression and as two divisions, with other strings.
const BEFORE_SLASH = [
  ...[
    '',
    'a',
    '1',
    '1.',
    '"a"',
    '`a`',
    '/a/',
    '/a/g',
    'a[0]',
    'f()',
    '(a)',
    'this',
    'é',
    'éin',
    'a.in',
    'a?.do',
    'a.if(b)',
  ],
  ...[
    'a =',
    'a +',
    'a -',
    'a++',
    'a--',
    'a + +',
    'a *',
    'a /',
    'a <',
    'a =>',
    '!',
    'a ? b :',
    'a,',
    'a;',
    'a ||',
  ],
  ...[
    'if (a)',
    'if (f(a))',
    'while (a)',
    'for (;;)',
    'for await (a of b)',
    'do {} while (a)',
    'if /* ) */ (a)',
    'if (a) ; else',
  ],
  ...[
    '{}',
    'a = {}',
    'function f() {}',
    'a = function () {}',
    'class A {}',
    'a = class {}',
    'a: {}',
    'a = `${{}}`',
  ],
  ...[
    'typeof',
    'void',
    'a in',
    'a instanceof',
    'return',
    'throw',
    'yield',
    'await',
    'of',
    'a.of',
    'new',
    'delete',
  ],
  ...['var a', 'debugger', 'a: for (;;) break a'],
]
const GAPS = ['', ' ', '\n', ' /* ) */ ', ' // "\n', '/*\n*/']
const SLASHES = ['/"/g+"/"//"', "/'/g+'/'//'", '/ (a) /g', '/[/"]/g//"]', '/=`/g//`', '/\\/"/']

test('tells a regular expression from a division after every kind of token', () => {
  let valid = 0
  for (const before of BEFORE_SLASH)
    for (const gap of GAPS)
      for (const slash of SLASHES)
        for (const head of ['function f() {', 'async function* f() {']) {
          const code = `${head} ${before}${gap}${slash}\n;g('z', [1, 2]) }`
          const expected = parsed(code)
          if (!expected) continue
          valid++
          expectAsParsed(code, expected)
        }
  expect(valid).toBeGreaterThan(2000)
})

const { expression } = fc.letrec((tie) => {
  const gap = fc.constantFrom('', '', ' ', '\n', ' /* , " ) */ ', ' // , ` (\n')
  const inner = fc.tuple(gap, tie('expression'), gap).map((parts) => parts.join(''))
  const around = (open, close) =>
    fc.array(inner, { maxLength: 3 }).map((items) => open + items.join() + close)
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        'a',
        '1',
        '"\\""',
        "'(\\\\'",
        '"a\\\nb,"',
        '`$`',
        '`\\${`',
        '`\\``',
        '`{$}`',
        '/[)/]\\//g',
        '""',
      ),
      around('f(', ')'),
      around('f(a, ', ',)'),
      around('[', ']'),
      inner.map((code) => `\`,\${${code}})\${${code}}\``),
      inner.map((code) => `({ a: ${code}, b() { return [${code}] } })`),
      fc.tuple(inner, inner).map(([a, b]) => `${a} / ${b}`),
    ),
  }
})

test('finds the strings and the arguments that the parser does, in generated code', () => {
  fc.assert(
    fc.property(fc.constantFrom('', '#!/usr/bin/env "node\n'), expression, (start, code) => {
      const expected = parsed(start + code)
      fc.pre(expected !== undefined)
      expectAsParsed(start + code, expected)
    }),
    { seed: 1, numRuns: 2000 },
  )
})

test.each([
  'vue/dist/vue.esm-browser.prod.js',
  'vue/dist/vue.runtime.esm-browser.js',
  'terser/dist/bundle.min.js',
])('finds the strings and the arguments that the parser does, in %s', (file) =>
  expectAsParsed(fs.readFileSync(path.join(ROOT, 'node_modules', file), 'utf8')),
)

test('takes a string of any length, and ends on code that is cut short', () => {
  const found = []
  const string = (start, end) => found.push(end - start)
  for (const code of [`"${'\\n'.repeat(3e6)}"`, '"ab', '`ab\\', '/* "', ')]} "a"']) skim(code, { string })
  expect(found).toEqual([6e6, 2, 3, 1])
})
