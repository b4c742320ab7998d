// Finds the entry that a message refers to.

import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { locationOf, patternOf, type Definition } from '../catalog/entries.ts'
import { languageOf } from '../catalog/locale.ts'
import type { Reference } from '../formats/translator.ts'
import type { CallOptions } from './calls.ts'
import type { Scope } from './scope.ts'

/** Returns a problem if the message cannot be shown, and undefined where a lenient format shows the id instead. */
export function findReferred(
  { id, attribute }: Reference,
  { definition: referrer, scope }: { definition: Definition; scope: Scope },
  { locale, report }: Pick<CallOptions, 'locale' | 'report'>,
): Definition | Problem | undefined {
  const reference = attribute ? `${id}.${attribute}` : id
  const found = scope
    .definitions(id)
    .find((entry) => id[0] === '-' || patternOf(entry, attribute) !== undefined)
  if (found) {
    if (found.locale !== referrer.locale && languageOf(found.locale) !== languageOf(referrer.locale)) {
      const details = { reference, locale: referrer.locale, from: found.locale }
      report(problem('borrowed-reference', locationOf(referrer, reference), details, referrer.locale))
    }
    return found
  }

  const broken = scope.isSource && scope.brokenSourceEntry(id)
  if (broken && locale === scope.chain[0])
    return problem('broken-message', broken.location, { id, cause: broken.message, fix: broken.fix })
  const nearest = scope.suggestId(id, 'reference', () =>
    scope
      .sourceEntries()
      .flatMap(({ definitions }) => [...definitions.keys()].filter((other) => other !== id)),
  )
  const { isLenient } = referrer.file.translator
  const details = { id: referrer.id, reference, nearest, isLenient }
  if (!isLenient) return problem('unknown-reference', locationOf(referrer, reference), details, locale)
  report(problem('unknown-reference', locationOf(referrer, reference), details, referrer.locale))
  return undefined
}
