// Writes untranslated messages as a vue-i18n file with flat keys.

import type { Expression, Pattern, Untranslated } from '../translator.ts'

export function printJson(entries: Untranslated[]): string {
  const messages = entries.map(({ entry }) => [entry.id, printPattern(entry.value ?? '')])
  return `${JSON.stringify(Object.fromEntries(messages), null, 2)}\n`
}

function printPattern(pattern: Pattern): string {
  return [pattern].flat().map(printPart).join('')
}

function printPart(part: string | Expression): string {
  if (typeof part === 'string')
    return part.replace(/[{}@|]+|\\(?=[{}@|\\]|$)/g, (text) => `{'${text.replace('\\', '\\\\')}'}`)
  if (part.type === 'select') return part.variants.map(({ value }) => printPattern(value)).join(' | ')
  if (part.type === 'variable') return `{${part.name}}`
  if (part.type === 'reference') return `@:{'${part.id.replace(/['\\]/g, '\\$&')}'}`
  if (part.type !== 'call') return `${part.value}`
  const [first, second] = part.positional.map(printPart)
  return part.name === 'modify' ? `@.${second}${first!.slice(1)}` : first!
}
