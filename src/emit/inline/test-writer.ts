// The writer for test runners. A test has no page to load, so its calls switch in place, however the app switches.

import type { Project } from '../../project/project.ts'
import { embeddedDelivery, switchingWriter } from './in-place/writers.ts'
import { fillWriter, type Writer } from './writers.ts'

/** `locale` is the one that each test file starts in. */
export function testWriter(project: Project, locale: string): Writer {
  const filling = fillWriter(project, locale)
  const embedded = embeddedDelivery(project)
  return switchingWriter(
    project,
    { ...filling, function: (...call) => outsideCoverage(filling.function(...call)) },
    { ...embedded, key: (...call) => outsideCoverage(embedded.key(...call)) },
  )
}

/**
 * Messages that a test does not show must not count as code that it has left uncovered. Istanbul heeds its comment only
 * before some kinds of expression, such as a conditional.
 */
function outsideCoverage(code: string): string {
  return `(/* istanbul ignore next -- @preserve */ true ? ${code} : null)`
}
