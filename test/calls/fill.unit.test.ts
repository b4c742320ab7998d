// Marks in a finished chunk, as other tools may have printed it.
import { transformSync } from 'esbuild'
import { expect, onTestFinished, test, vi } from 'vitest'
import { parseScript } from '../../src/analysis/syntax/parse.ts'
import { findMarks } from '../../src/emit/inline/fill.ts'
import { callMark, textMark } from '../../src/emit/inline/marks.ts'
import { evaluate, projectOf } from '../support/compile.ts'

const project = await projectOf(
  { en: 'hello = Hello, { $name }!\nplain_text = a "b" `c`\nplain-text = d \'e\'' },
  { useIsolating: false },
)
const request = (id, args = []) => ({ kind: 'text', id, args })
const CALL = callMark({ request: request('hello', ['name']), operands: ['name'], helpers: ['text'] })
const [ENCODED, SHORT] = ['plain_text', 'plain-text'].map((id) => textMark(request(id)))

const PADDING = ' '.repeat(1_000_000)

function fill(code) {
  const { slots } = findMarks(code, project)
  return slots.reduceRight(
    (text, slot) => text.slice(0, slot.start) + slot.text('en') + text.slice(slot.end),
    code,
  )
}

test.each([
  `${CALL}("__fluent_inline_",rt.text,"Ann")`,
  `decodeURI.prototype.${CALL}(\`__fluent_inline_\`,rt.text,["Ann",","][0])`,
  `(e\n  .${CALL} (\n  "__fluent_inline_", // guard, )\n  rt/* .text */.text,\n  "Ann", // name\n))`,
  `decodeURI.\nprototype./* a. */\n${CALL}/* ( */("__fluent_inline_",rt.text,"Ann")`,
  `( // Ends in a word.\n${CALL}("__fluent_inline_",rt.text,"Ann"))`,
  `[...${CALL}("__fluent_inline_",function(a,b){return a},"Ann")].join("")`,
  `(/* @__PURE__ */${CALL}("__fluent_inline_",rt.text,/* , */ /"/.test("")?"":"Ann"))`,
])('fills a call mark: %#', (code) => expect(evaluate(fill(code))).toBe('Hello, Ann!'))

test('the syntax tree of a large chunk does not pass through JSON', () => {
  const parse = vi.spyOn(JSON, 'parse')
  onTestFinished(() => parse.mockRestore())
  expect(parseScript('a()' + PADDING, 'js').program.body).toMatchObject([
    { expression: { type: 'CallExpression' } },
  ])
  expect(parse).not.toHaveBeenCalled()
})

test('fills a chunk whose syntax tree is deeper than the stack', () => {
  const code = `[0${'+1'.repeat(20_000)},"${SHORT}"]${PADDING}`
  expect(evaluate(fill(code))).toEqual([20_000, "d 'e'"])
})

test('fills a call mark in an operand of another, and in a module that is a string', () => {
  const call = (operand) => `${CALL}("__fluent_inline_",rt.text,${operand})`
  expect(evaluate(fill(call(call('"Ann"'))))).toBe('Hello, Hello, Ann!!')
  expect(evaluate(fill(`eval(${JSON.stringify(`[${call('"Ann"')},'${SHORT}']`)})`))).toEqual([
    'Hello, Ann!',
    "d 'e'",
  ])
})

test('escapes a text mark for the quotes of its string, and for HTML where it shares the string', () => {
  const code = `["${ENCODED}", \`${ENCODED}\`, '${SHORT}', '<p title="${ENCODED}">', \`\${"'"}${SHORT}\`]`
  expect(evaluate(fill(code))).toEqual([
    'a "b" `c`',
    'a "b" `c`',
    "d 'e'",
    '<p title="a &quot;b&quot; `c`">',
    "'d 'e'",
  ])
})

test('a text mark is alone in its string in spite of a line continuation, or in a module with a comment before it', () => {
  expect(evaluate(fill(`"\\\n${ENCODED}"`))).toBe('a "b" `c`')
  expect(evaluate(fill(`eval(/* module */"'${ENCODED}'")`))).toBe('a "b" `c`')
})

test('fills marks wherever a printer breaks their lines', () => {
  const call = `decodeURI.prototype.${CALL}("__fluent_inline_",rt.text,"Ann")`
  const code = `texts = ["${ENCODED}", ${call}, '<p>${SHORT}</p>', ${call}, \`${SHORT}\`]`
  for (let lineLimit = 8; lineLimit < 120; lineLimit++) {
    const filled = fill(transformSync(code, { minify: true, lineLimit }).code)
    expect(evaluate(`(() => { let texts; ${filled}; return texts })()`)).toEqual([
      'a "b" `c`',
      'Hello, Ann!',
      "<p>d 'e'</p>",
      'Hello, Ann!',
      "d 'e'",
    ])
  }
})

test('a plugin that replaces a word of an id leaves its mark alone', () => {
  expect(evaluate(fill(`"${SHORT.replace(/\btext\b/, 'other')}"`))).toBe("d 'e'")
})

test.each([
  ['has lost an operand', `${CALL}("__fluent_inline_",a)`],
  ['is not called', `f(${CALL},"__fluent_inline_")`],
  ['is the member of a computed object', `f().${CALL}("__fluent_inline_",a,b)`],
  ['is in a string', `'${CALL}("__fluent_inline_",a,b)'`],
  ['is in a comment', `// "${SHORT}"`],
  ['is in a regular expression', `/"${SHORT}"/`],
  ['is in the definition of a helper', `${CALL}("__fluent_inline_",()=>"${SHORT}",b)`],
])('refuses a mark that %s', (_, code) => expect(findMarks(code, project)).toBeUndefined())
