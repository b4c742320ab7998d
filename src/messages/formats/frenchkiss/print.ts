// Writes untranslated messages as a frenchkiss file, with the plural cases that the language needs.

import type { Pattern, PluralCategories, Select, Untranslated } from '../translator.ts'

export function printJson(entries: Untranslated[], { cardinal }: PluralCategories): string {
  /** `plurals` is the number of plurals that this is inside. */
  function printPattern(pattern: Pattern, plurals: number): string {
    if (typeof pattern === 'string') return printText(pattern, plurals)
    const printed = pattern.map((part) => {
      if (typeof part === 'string') return printText(part, plurals)
      if (part.type === 'select') return printSelect(part, plurals)
      return part.type === 'variable' ? `{${part.name}}` : ''
    })
    return printed.join('')
  }

  function printSelect({ selector, variants, default: fallback }: Select, plurals: number): string {
    if (selector.type !== 'variable') return ''
    const isPlural = selector.as === 'number'
    const own = [...new Set(variants.map(({ key }) => key))]
    const exact = own.filter((key) => typeof key === 'number').sort((a, b) => a - b)
    const cases = (isPlural ? [...exact, ...cardinal] : own).map((key) => {
      const { value } = variants.find((variant) => variant.key === key) ?? variants[fallback]!
      return `${typeof key === 'number' ? '=' : ''}${key}{${printPattern(value, plurals + Number(isPlural))}}`
    })
    return `{${selector.name}, ${isPlural ? 'plural' : 'select'}, ${cases.join(' ')}}`
  }

  const messages = entries.map(({ entry }) => [entry.id, printPattern(entry.value ?? '', 0)])
  return `${JSON.stringify(Object.fromEntries(messages), null, 2)}\n`
}

/** Escapes `#` and braces. Braces in parsed text are always balanced, so doubling each outermost pair is enough. */
function printText(text: string, plurals: number): string {
  const quotes = "'".repeat(plurals)
  let open = 0
  return text.replace(/[{}#]/g, (character) => {
    if (character === '#') return open ? '#' : `${quotes}#${quotes}`
    if (character === '{') return open++ ? '{' : '{{'
    return --open ? '}' : '}}'
  })
}
