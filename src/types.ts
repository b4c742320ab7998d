// The types of calls. Until a declaration file fills in `FluentInline.Texts`, any id and any arguments pass.

import type { Moment } from './runtime/values.ts'

// Global, because each entry point of the package has its own copy of these types, and all must see the same ids.
declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace FluentInline {
    /** By `id` or `id.attribute`: the source text, and the arguments. */
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface Texts {}
    /** By the id of a message with attributes: their names, and the arguments of them all. */
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface Attributes {}
  }
}

/** The result of `number()` or `datetime()`, or one of @fluent/bundle's value types. */
export interface Formatted {
  readonly value: unknown
  valueOf(): unknown
}

/** For a plural's count, and for `NUMBER()`. */
export type NumberArgument = number | bigint | Formatted
/** For `DATETIME()`. A number is milliseconds since 1970. */
export type DateArgument = Date | Moment | number | Formatted
/** For a format that does not use Intl, such as frenchkiss. */
export type PlainArgument = string | number | boolean | null
export type Argument = string | NumberArgument | DateArgument

export interface CallOptions {
  /** Takes the message from this locale, whichever is being built. */
  locale?: string
  /** Overrides `useIsolating`. */
  isolate?: boolean
}

type Texts = FluentInline.Texts
type Attributes = FluentInline.Attributes
type DeclaredId = keyof Texts | keyof Attributes

/** The id of any message or attribute. */
export type MessageId = [DeclaredId] extends [never] ? string : DeclaredId

/**
 * `Id` if it may be one of `Known`, else `Known`, for the error to name. A `string` or a `state-${string}` may be;
 * the build looks at those. So may a `MessageId`, which is what `hasMessage` leaves.
 */
type Checked<Id, Known> = [MessageId] extends [Id] ? Id : [DeclaredId] extends [never] ? Id : Each<Id, Known>
type Each<Id, Known> = Id extends Known ? Id : [Extract<Known, Id>] extends [never] ? Known : Id

export type TextId<Id> = Checked<Id, keyof Texts>

/** What a choice of ids needs: the arguments of each. */
type Needs<Table, Id> = (Id extends keyof Table ? (args: Field<Table[Id], 'args'>) => void : never) extends (
  args: infer All,
) => void
  ? All
  : never
type Field<Row, Name extends string> = Row extends Record<Name, infer Value> ? Value : unknown

/** A union of every id says nothing about which it is, unless there is just one. */
type IsOpen<Id, All = Id> = [MessageId] extends [Id]
  ? Id extends unknown
    ? [All] extends [Id]
      ? false
      : true
    : never
  : false
type ArgumentsOf<Table, Id> = IsOpen<Id> extends true ? unknown : Needs<Table, Id>

/** A translation may use arguments that the source does not. Only `any` lets an interface pass for a record. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type More = Record<string, any>

type Rest<Args> = unknown extends Args
  ? [args?: More | null, options?: CallOptions]
  : [args: Args & More, options?: CallOptions]

/** The `args` prop of `<Localized>`. */
export type ArgumentsProp<Id> =
  unknown extends ArgumentsOf<Texts, Id> ? { args?: More } : { args: ArgumentsOf<Texts, Id> & More }

type SourceOf<Id> = Id extends keyof Texts ? Field<Texts[Id], 'text'> : string

/** An editor shows nothing for a string, but it does show type arguments, so `Source` brings it the message's text. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Translate = <Id extends string, Source = SourceOf<Id>>(
  id: TextId<Id>,
  ...rest: Rest<ArgumentsOf<Texts, Id>>
) => string

export type TranslateAttributes = <Id extends string>(
  id: Checked<Id, keyof Attributes>,
  ...rest: Rest<ArgumentsOf<Attributes, Id>>
) => [Id] extends [keyof Attributes] ? NamesOf<Id> : Record<string, string>

type NamesOf<Id> = Id extends keyof Attributes
  ? Record<Field<Attributes[Id], 'names'> & string, string>
  : never

export type MarkId = <Id extends MessageId>(id: Id) => Id
