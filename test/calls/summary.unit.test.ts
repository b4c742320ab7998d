import { expect, test } from 'vitest'
import { problem, toDiagnostic } from '../../src/core/diagnostics/diagnostic.ts'
import { summarize } from '../../src/core/diagnostics/reporter.ts'

test('a build names only the first few of many incomplete locales', () => {
  const warnings = Array.from({ length: 70 }, (_, at) => {
    const details = { locale: `x${at}`, missing: 1, total: 2, first: 'hello' }
    return toDiagnostic(problem('missing-translation', undefined, details), 'warn')
  })
  const lines = summarize(warnings).split('\n')
  expect(lines).toHaveLength(12)
  expect(lines[10]).toContain('and 60 more [missing-translation]')
})
