// Holds plural selects against the rules of their language.

import { placeOf, type Definition } from '../catalog/entries.ts'
import { languageOf, tagOf } from '../catalog/locale.ts'
import { countedVariable, expressionsOf, isPlural, pluralTypeOf } from '../catalog/patterns.ts'
import { problem, type Problem } from '../diagnostics/diagnostic.ts'
import { PLURAL_CATEGORIES } from '../formats/plural-categories.ts'
import type { Pattern, Select } from '../formats/translator.ts'

interface Rules {
  categories: string[]
  /** The categories that everyday counts have, with those counts. French has `many` only from a million. */
  everyday: Map<string, number[]>
}

/** The rules of every language repeat within this many. */
const EVERYDAY = 1000
const EXACT: Record<string, number> = { zero: 0, one: 1, two: 2 }

export class Plurals {
  readonly #locale: string
  readonly #rules = new Map<Intl.PluralRuleType, Rules | undefined>()

  constructor(locale: string) {
    this.#locale = locale
  }

  /** Nothing for a language that Intl does not know. */
  rules(type: Intl.PluralRuleType): Rules | undefined {
    if (!this.#rules.has(type)) this.#rules.set(type, readRules(tagOf(this.#locale), type))
    return this.#rules.get(type)
  }

  /** `original` is the source's pattern. It tells which variables are counts where a translation's keys do not. */
  review(definition: Definition, pattern: Pattern, original: Pattern): Problem[] {
    return selectsOf(pattern).flatMap((select) => {
      const name = countedVariable(select)
      const models = selectsOf(original).filter((other) => isPlural(other) && countedVariable(other) === name)
      if (!isPlural(select) && !models.length) return []
      return this.#reviewSelect(definition, select, [select, ...models].some(inflects))
    })
  }

  #reviewSelect(definition: Definition, select: Select, needsAll: boolean): Problem[] {
    const type = pluralTypeOf(select)
    const rules = this.rules(type)
    if (!rules) return []
    const locale = this.#locale
    const common = { id: definition.id, locale, kind: type === 'ordinal' ? type : 'plural' }
    const keys = select.variants.map(({ key }) => key)
    const fallback = keys[select.default]!

    const problems = keys
      .filter((key): key is string => typeof key === 'string' && key !== fallback)
      .filter((key) => !rules.categories.includes(key))
      .map((key) => {
        const exact = Object.hasOwn(EXACT, key) ? EXACT[key] : undefined
        const details = { ...common, key, known: rules.categories, exact }
        return problem('unknown-plural-key', placeOf(definition, `[${key}]`, key), details, locale)
      })

    const lacking = [...rules.everyday]
      .filter(([category, counts]) => !keys.includes(category) && !this.#isOptional(category, counts, keys))
      .map(([category, counts]): [string, number[]] => [
        category,
        counts.filter((count) => !keys.includes(count)).slice(0, 3),
      ])
      .filter(([, counts]) => counts.length)
    // A default with no counts of its own, such as Polish `other`, can stand for one category.
    const spare = typeof fallback === 'string' && !rules.everyday.has(fallback) ? 1 : 0
    if (needsAll && lacking.length > spare) {
      const place = placeOf(definition, `$${countedVariable(select)}`)
      problems.push(problem('missing-plural-category', place, { ...common, lacking }, locale))
    }
    return problems
  }

  /** Hebrew has a dual only for a few nouns. French writes `[1]` for `one`, whose only other count is 0. */
  #isOptional(category: string, counts: number[], keys: (string | number)[]): boolean {
    if (category === 'two') return ['he', 'iw'].includes(languageOf(this.#locale))
    return category === 'one' && keys.includes(1) && counts.every((count) => count <= 1)
  }
}

function selectsOf(pattern: Pattern): Select[] {
  return expressionsOf(pattern).filter((expression) => expression.type === 'select')
}

/** A select on exact numbers alone picks a wording, and is not about grammar. */
function inflects({ variants }: Select): boolean {
  return variants.some(({ key }) => key !== 'other' && PLURAL_CATEGORIES.includes(`${key}`))
}

function readRules(tag: string, type: Intl.PluralRuleType): Rules | undefined {
  if (!Intl.PluralRules.supportedLocalesOf(tag).length) return undefined
  const rules = new Intl.PluralRules(tag, { type })
  const known: string[] = rules.resolvedOptions().pluralCategories
  const everyday = new Map(PLURAL_CATEGORIES.map((category): [string, number[]] => [category, []]))
  for (let count = type === 'ordinal' ? 1 : 0; count <= EVERYDAY; count++)
    everyday.get(rules.select(count))!.push(count)
  return {
    categories: PLURAL_CATEGORIES.filter((category) => known.includes(category)),
    everyday: new Map([...everyday].filter(([, counts]) => counts.length)),
  }
}
