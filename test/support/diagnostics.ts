// A diagnostic that a test did not expect fails that test.
//
// The helpers that compile, build and check record what is reported. A test expects a diagnostic by naming its code
// in an assertion, as in `expect(diagnostics).toMatchObject([{ code: 'unknown-id' }])`, or with `allowDiagnostics`.
// What is reported outside a test, as in `beforeAll`, may be expected by any test of the file.
import { inspect } from 'node:util'
import { afterAll, beforeEach, chai } from 'vitest'

const createScope = () => ({ reported: [], expected: [] })
const file = createScope()
const allowedInFile = []
let current = file

/** For diagnostics that are beside the point. It holds for the test that calls it, or outside one, for the file. */
export function allowDiagnostics(...codes) {
  ;(current === file ? allowedInFile : current.expected).push(codes)
}

export function recordDiagnostic(diagnostic) {
  current.reported.push(diagnostic)
}

/** For a tool that hands over its warnings as text. */
export function recordPrinted(text) {
  for (const [, code, message] of text.matchAll(/\bwarning \[([a-z-]+)\] (.*)/g)) {
    recordDiagnostic({ code, message })
  }
}

const MATCHERS = [
  'toBe',
  'toEqual',
  'toStrictEqual',
  'toMatchObject',
  'toContain',
  'toContainEqual',
  'toMatch',
]
for (const matcher of MATCHERS) {
  chai.Assertion.overwriteMethod(
    matcher,
    (original) =>
      function (...expected) {
        if (!chai.util.flag(this, 'negate')) current.expected.push(expected)
        return original.apply(this, expected)
      },
  )
}

function failOnUnexpected({ reported, expected }) {
  if (!reported.length) return
  const text = inspect([allowedInFile, expected], { depth: 10, maxArrayLength: null, maxStringLength: null })
  const words = new Set(text.match(/[a-z]+(?:-[a-z]+)*/g))
  const unexpected = reported.filter(({ code }) => !words.has(code))
  if (!unexpected.length) return
  const oneOfEach = new Map(unexpected.map(({ code, message }) => [code, `  [${code}] ${message}`]))
  const advice = 'Remove the cause, name the code in an assertion, or call allowDiagnostics(code).'
  throw new Error(['Unexpected diagnostics:', ...oneOfEach.values(), advice].join('\n'))
}

beforeEach(() => {
  const scope = (current = createScope())
  return () => {
    current = file
    if (file.reported.length) file.expected.push(scope.expected)
    failOnUnexpected(scope)
  }
})

afterAll(() => {
  // Under -t, the test that expects the diagnostics of a shared build may not have run.
  if (!globalThis.__vitest_worker__.config.testNamePattern) failOnUnexpected(file)
})
