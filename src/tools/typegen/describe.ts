// Describes the source locale's messages for the declaration generators, and formats their types and doc comments.

import type { Definition } from '../../messages/catalog/entries.ts'
import { textsOf, type EntryText } from '../../messages/catalog/patterns.ts'
import { propertyKey, stringLiteral } from '../../messages/compiler/escape.ts'
import { messagesOf } from '../../messages/compiler/ids.ts'
import type { Expression, FunctionCall, Pattern } from '../../messages/formats/translator.ts'
import type { Project } from '../../project/project.ts'
import { signatureOf, type ArgumentKind, type Signature } from './signature.ts'

export interface MessageInfo {
  definition: Definition
  /** The comment on the message in the catalogue. */
  comment: string | undefined
  texts: (EntryText & { signature: Signature })[]
  /** The arguments of all its attributes together. It is undefined if it has none. */
  attributesSignature: Signature | undefined
}

export function describeMessages({ catalog, compiler, settings }: Project): MessageInfo[] {
  catalog.requireHeapFor([])
  const scope = compiler.sourceScope()
  return messagesOf(scope).map((definition) => ({
    definition,
    comment: catalog.translator.comment?.(definition.source.text, definition),
    texts: textsOf(definition).map((text) => ({
      ...text,
      signature: signatureOf([text.pattern], scope, settings.functions),
    })),
    attributesSignature: definition.attributes?.size
      ? signatureOf([...definition.attributes.values()], scope, settings.functions)
      : undefined,
  }))
}

/** A pattern on one line, for people to read. It looks like Fluent, whichever format it came from. */
export function showPattern(pattern: Pattern): string {
  if (typeof pattern === 'string') return pattern.replace(/\s*\n\s*/g, ' ')
  return pattern.map((part) => (typeof part === 'string' ? showPattern(part) : `{ ${show(part)} }`)).join('')
}

function show(expression: Expression): string {
  switch (expression.type) {
    case 'string':
    case 'number':
      return JSON.stringify(expression.value)
    case 'variable':
      return `$${expression.name}`
    case 'reference':
      return (
        expression.id + (expression.attribute ? `.${expression.attribute}` : '') + showArguments(expression)
      )
    case 'call':
      if ('isHelper' in expression)
        return expression.name === 'pluralForm' ? '$count' : show(expression.positional[0]!)
      return expression.name + showArguments(expression)
    case 'select': {
      const variants = expression.variants.map(
        ({ key, value }, at) => `${at === expression.default ? '*' : ''}[${key}] ${showPattern(value)}`,
      )
      return `${show(expression.selector)} -> ${variants.join(' ')}`
    }
  }
}

function showArguments({ positional, named }: Partial<Pick<FunctionCall, 'positional' | 'named'>>): string {
  const options = [...(named ?? [])].map(([name, value]) => `${name}: ${show(value)}`)
  return positional || named ? `(${[...(positional ?? []).map(show), ...options].join(', ')})` : ''
}

/** Returns a JSDoc block of the text and the comment, escaped so that neither can end the block or start a tag. */
export function docComment(text: string, comment: string | undefined, indent: string): string {
  const safe = (line: string): string =>
    line
      .replaceAll('*/', '*\\/')
      .replace(/(?<!\w)@|<(?=[a-z/])/gi, '\\$&')
      .replace(/[\p{Cc}\u2028\u2029]/gu, ' ')
  if (!comment) return `${indent}/** ${safe(text)} */\n`
  const lines = [text, '', ...comment.split('\n')].map((line) => `${indent} * ${safe(line)}`.trimEnd())
  return `${indent}/**\n${lines.join('\n')}\n${indent} */\n`
}

/** The names of the types in src/browser/call-types.ts, and of their copies in the modules for a server. */
const TYPE_NAMES: Record<ArgumentKind, string> = {
  value: 'Argument',
  plain: 'PlainArgument',
  number: 'NumberArgument',
  date: 'DateArgument',
  list: 'readonly Argument[]',
  unit: 'Intl.RelativeTimeFormatUnit',
}

export function argumentsType(signature: Signature): string {
  const fields = [...signature].map(([name, kind]) => `${propertyKey(name)}: ${TYPE_NAMES[kind]}`)
  return fields.length ? `{ ${fields.join('; ')} }` : '{}'
}

export function namesType({ attributes }: Definition): string {
  return [...(attributes?.keys() ?? [])].map((name) => stringLiteral(name)).join(' | ')
}
