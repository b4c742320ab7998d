// Writes untranslated messages as a frenchkiss file, with the plural cases that the language needs.

import type { Expression, Pattern, PluralCategories, Untranslated } from '../translator.ts'

export function printJson(entries: Untranslated[], { cardinal }: PluralCategories): string {
  const printPattern = (pattern: Pattern, inPlural: boolean): string =>
    (typeof pattern === 'string' ? [pattern] : pattern)
      .map((part) =>
        typeof part !== 'string'
          ? printExpression(part, inPlural)
          : inPlural
            ? part.replaceAll('#', "'#'")
            : part,
      )
      .join('')

  function printExpression(expression: Expression, inPlural: boolean): string {
    if (expression.type === 'variable') return `{${expression.name}}`
    if (expression.type !== 'select' || expression.selector.type !== 'variable') return ''
    const { variants, selector } = expression
    const isPlural = selector.as === 'number'
    const keys = variants.map(({ key }) => key)
    const cases = (isPlural ? [...keys.filter((key) => typeof key === 'number'), ...cardinal] : keys).map(
      (key) => {
        const { value } = variants.find((variant) => variant.key === key) ?? variants[expression.default]!
        return `${typeof key === 'number' ? '=' : ''}${key}{${printPattern(value, inPlural || isPlural)}}`
      },
    )
    return `{${selector.name}, ${isPlural ? 'plural' : 'select'}, ${cases.join(' ')}}`
  }

  const messages = entries.map(({ entry }) => [entry.id, printPattern(entry.value ?? '', false)])
  return `${JSON.stringify(Object.fromEntries(messages), null, 2)}\n`
}
