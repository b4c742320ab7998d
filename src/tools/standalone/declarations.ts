// Generates the declarations for the output of `fluent-inline compile`. They repeat some of the package's types,
// because the package need not be installed where they are used.

import { propertyKey, stringLiteral } from '../../messages/compiler/escape.ts'
import { argumentsType, docComment, namesType, showPattern, type MessageInfo } from '../typegen/describe.ts'

/**
 * Generates messages.d.ts. Every locale has the same exports, so each locale's declaration file re-exports this
 * one.
 */
export function declareMessages(messages: MessageInfo[], names: Map<string, string>): string {
  const declarations = messages.flatMap(({ texts, comment }) =>
    texts.map(
      ({ id, pattern, signature }) =>
        `${docComment(showPattern(pattern), comment, '')}export declare function ${names.get(id)}(...args: Takes<${argumentsType(signature)}>): string\n`,
    ),
  )
  return `import type { Argument, DateArgument, NumberArgument, PlainArgument, Takes } from './index.js'\n\n${declarations.join('')}`
}

export function declareIndex(messages: MessageInfo[], locales: string[]): string {
  const texts = messages.flatMap(({ texts }) =>
    texts.map(({ id, signature }) => `  ${propertyKey(id)}: ${argumentsType(signature)}\n`),
  )
  const attributes = messages.flatMap(({ definition, attributesSignature }) => {
    if (!attributesSignature) return []
    return `  ${propertyKey(definition.id)}: { names: ${namesType(definition)}; args: ${argumentsType(attributesSignature)} }\n`
  })

  return `export type Locale = ${locales.map((locale) => stringLiteral(locale)).join(' | ')}

/** A language tag, a list of them, or an Accept-Language header. */
export type Requested = string | readonly string[] | null | undefined

/** The result of \`number()\` or \`datetime()\`, or one of the value types of Fluent's own library. */
export interface Formatted {
  readonly value: unknown
  valueOf(): unknown
}
export type NumberArgument = number | bigint | Formatted
export type DateArgument = Date | { epochMilliseconds: number } | { calendarId: string } | number | Formatted
export type PlainArgument = string | number | boolean | null
export type Argument = string | NumberArgument | DateArgument

/** A translation may use arguments that the source message does not. */
export type Takes<Args> = {} extends Args ? [args?: Record<string, any>] : [args: Args & Record<string, any>]

export interface Texts {
${texts.join('')}}

export interface Attributes {
${attributes.join('')}}

export type MessageId = keyof Texts | keyof Attributes

/** After \`hasMessage\`, an id could be any, and so could its arguments. */
type TextArguments<Id> = Takes<keyof Texts extends Id ? (Only extends true ? Texts[keyof Texts] : {}) : Texts[Id & keyof Texts]>
type Only = { [Id in keyof Texts]: keyof Texts extends Id ? true : false }[keyof Texts]
type TextId<Id> = [Id] extends [keyof Texts] ? Id : MessageId extends Id ? Id : keyof Texts
type WithDefault = [id: string, args: Record<string, any> | null | undefined, options: { default: string }]

export interface Translations {
  /** The locale that was chosen. */
  readonly locale: Locale
  readonly dir: 'ltr' | 'rtl'
  readonly t: { (...call: WithDefault): string; <Id extends MessageId>(id: TextId<Id>, ...args: TextArguments<Id>): string }
  readonly ta: <Id extends keyof Attributes>(id: Id, ...args: Takes<Attributes[Id]['args']>) => Record<Attributes[Id]['names'], string>
  readonly hasMessage: (id: string) => id is MessageId
  readonly formatNumber: (value: number | bigint, options?: Intl.NumberFormatOptions) => string
  readonly formatDate: (value: Exclude<DateArgument, Formatted>, options?: Intl.DateTimeFormatOptions) => string
  readonly formatList: (items: Iterable<Argument>, options?: { type?: 'conjunction' | 'disjunction' | 'unit'; style?: 'long' | 'short' | 'narrow' }) => string
  readonly formatRelativeTime: (value: number | bigint, unit: Intl.RelativeTimeFormatUnit, options?: Intl.RelativeTimeFormatOptions) => string
}

export interface Mistake {
  code: 'unknown-id' | 'missing-argument' | 'bad-argument'
  message: string
  locale: Locale
  id: string
  argument?: string
}

export declare const sourceLocale: Locale
export declare const locales: readonly Locale[]

/** A message in the best of the requested locales, else in the source locale. */
export declare function translate(requested: Requested, ...call: WithDefault): string
export declare function translate<Id extends MessageId>(requested: Requested, id: TextId<Id>, ...args: TextArguments<Id>): string

/** The functions for the best of the requested locales, else for the source locale. */
export declare function withLocale(requested: Requested): Translations

/** Replaces the handler of unknown ids and bad arguments. With none, they are logged again. */
export declare function setErrorHandler(handler?: (mistake: Mistake) => void): void

/** A number with options of its own, such as its currency. */
export declare function number(value: number | bigint, options?: Intl.NumberFormatOptions): Formatted

/** A date with options of its own, such as its time zone. */
export declare function datetime(value: Exclude<DateArgument, Formatted>, options?: Intl.DateTimeFormatOptions): Formatted

export {}
`
}
