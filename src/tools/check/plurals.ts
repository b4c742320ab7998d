// Checks plural selects against the plural rules of their language.

import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { getOrCompute } from '../../core/objects.ts'
import { locationOf, type Definition } from '../../messages/catalog/entries.ts'
import { languageOf, tagOf } from '../../messages/catalog/locale.ts'
import { countedVariable, expressionsOf, isPlural, pluralTypeOf } from '../../messages/catalog/patterns.ts'
import { PLURAL_CATEGORIES } from '../../messages/formats/plural-categories.ts'
import type { Pattern, Select } from '../../messages/formats/translator.ts'

interface LanguageRules {
  categories: string[]
  /**
   * The categories of the counts up to MAX_SAMPLE, each with its counts. French `many` starts at a million, so it
   * is absent.
   */
  samples: Map<string, number[]>
}

/** The plural rules of every language repeat within this range of counts. */
const MAX_SAMPLE = 1000
const EXACT: Record<string, number> = { zero: 0, one: 1, two: 2 }

const rulesByLocale = new Map<string, LanguageRules | undefined>()

/** Returns undefined for a language that Intl does not know. */
export function pluralRules(locale: string, type: Intl.PluralRuleType): LanguageRules | undefined {
  return getOrCompute(rulesByLocale, `${locale} ${type}`, () => readRules(tagOf(locale), type))
}

/** `sourcePattern` shows which variables are counts, in case the translation's keys do not. */
export function pluralProblems(definition: Definition, pattern: Pattern, sourcePattern: Pattern): Problem[] {
  return selectsOf(pattern).flatMap((select) => {
    const name = countedVariable(select)
    const sourceSelects = selectsOf(sourcePattern).filter(
      (other) => isPlural(other) && countedVariable(other) === name,
    )
    if (!isPlural(select) && !sourceSelects.length) return []
    return selectProblems(definition, select, [select, ...sourceSelects].some(hasPluralCategory))
  })
}

function selectProblems(definition: Definition, select: Select, needsAll: boolean): Problem[] {
  const { locale } = definition
  const type = pluralTypeOf(select)
  const rules = pluralRules(locale, type)
  if (!rules) return []
  const common = { id: definition.id, locale, kind: type === 'ordinal' ? type : 'plural' }
  const keys = select.variants.map(({ key }) => key)
  const fallback = keys[select.default]!

  const problems = keys
    .filter((key): key is string => typeof key === 'string' && key !== fallback)
    .filter((key) => !rules.categories.includes(key))
    .map((key) => {
      const exact = Object.hasOwn(EXACT, key) ? EXACT[key] : undefined
      const details = { ...common, key, known: rules.categories, exact }
      return problem('unknown-plural-key', locationOf(definition, `[${key}]`, key), details, locale)
    })

  const lacking = [...rules.samples]
    .filter(([category, counts]) => !keys.includes(category) && !isOptional(locale, category, counts, keys))
    .map(([category, counts]): [string, number[]] => [
      category,
      counts.filter((count) => !keys.includes(count)).slice(0, 3),
    ])
    .filter(([, counts]) => counts.length)
  // A default variant that no whole count selects, such as Polish `other`, can cover one missing category.
  const spare = typeof fallback === 'string' && !rules.samples.has(fallback) ? 1 : 0
  if (needsAll && lacking.length > spare) {
    const location = locationOf(definition, `$${countedVariable(select)}`)
    problems.push(problem('missing-plural-category', location, { ...common, lacking }, locale))
  }
  return problems
}

/** Hebrew has a dual only for a few nouns. French writes `[1]` for `one`, whose only other count is 0. */
function isOptional(locale: string, category: string, counts: number[], keys: (string | number)[]): boolean {
  if (category === 'two') return ['he', 'iw'].includes(languageOf(locale))
  return category === 'one' && keys.includes(1) && counts.every((count) => count <= 1)
}

function selectsOf(pattern: Pattern): Select[] {
  return expressionsOf(pattern).filter((expression) => expression.type === 'select')
}

/** A select with only exact numbers chooses a wording, not a grammatical form, so it need not cover every category. */
function hasPluralCategory({ variants }: Select): boolean {
  return variants.some(({ key }) => key !== 'other' && PLURAL_CATEGORIES.includes(`${key}`))
}

function readRules(tag: string, type: Intl.PluralRuleType): LanguageRules | undefined {
  if (!Intl.PluralRules.supportedLocalesOf(tag).length) return undefined
  const rules = new Intl.PluralRules(tag, { type })
  const known: string[] = rules.resolvedOptions().pluralCategories
  const samples = new Map(PLURAL_CATEGORIES.map((category): [string, number[]] => [category, []]))
  for (let count = type === 'ordinal' ? 1 : 0; count <= MAX_SAMPLE; count++)
    samples.get(rules.select(count))!.push(count)
  return {
    categories: PLURAL_CATEGORIES.filter((category) => known.includes(category)),
    samples: new Map([...samples].filter(([, counts]) => counts.length)),
  }
}
