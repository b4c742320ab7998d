// The types of `t`, `ta` and `msg`. Until a generated declaration file augments `FluentInline.Texts`, they accept any
// id and arguments.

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

interface DefaultOption<Default> {
  /** The text where no message has the id. */
  default?: Default
}

type Texts = FluentInline.Texts
type Attributes = FluentInline.Attributes

// TypeScript recomputes `keyof` at each use, so it is evaluated once here and not in each call.
type TextIds = keyof Texts
type AttributeIds = keyof Attributes

/** The id of any message or attribute. */
export type MessageId = [TextIds | AttributeIds] extends [never] ? string : TextIds | AttributeIds

/**
 * Resolves to `Id` if it could be one of `Known`, and otherwise to `Known`, so that the type error lists the valid
 * ids. `string` and `state-${string}` are accepted, since the build checks those. So is `MessageId`, which
 * `hasMessage` narrows to.
 */
type Checked<Id, Known> = string extends MessageId ? Id : [MessageId] extends [Id] ? Id : Each<Id, Known>
type Each<Id, Known> = Id extends Known ? Id : [Extract<Known, Id>] extends [never] ? Known : Id

export type TextId<Id> = Checked<Id, TextIds>

/** Looks up a field of an id's row. It avoids an indexed access, which would make TypeScript enumerate all keys. */
type Field<Table, Id, Name extends string> = Id extends string
  ? Record<never, 0> extends Record<Id, 0>
    ? unknown
    : Table extends Record<Id, Record<Name, infer Value>>
      ? Value
      : unknown
  : never

/** A union of ids requires the arguments of all of them. The union of every id is treated as an unknown id. */
type ArgumentsOf<Table, Id> = IsEvery<Id> extends true ? unknown : AllOf<Takers<Table, Id>>
type IsEvery<Id, All = Id> = [MessageId] extends [Id]
  ? Id extends Id
    ? [All] extends [Id]
      ? false
      : true
    : never
  : false
type Takers<Table, Id> = Id extends Id ? (args: Field<Table, Id, 'args'>) => void : never
type AllOf<Functions> = [Functions] extends [(args: infer All) => void] ? All : never

/** A translation may use arguments that the source does not. Only `any` lets an interface pass for a record. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type More = Record<string, any>

type Rest<Args, Options = CallOptions> = unknown extends Args
  ? [args?: More | null, options?: Options]
  : [args: Args & More, options?: Options]

/** The `args` prop of `<Localized>`. */
export type ArgumentsProp<Id, Args = ArgumentsOf<Texts, Id>> = unknown extends Args
  ? { args?: More }
  : { args: Args & More }

/**
 * The unused `Source` parameter puts the message's text in the editor's hover, which shows type arguments. With a
 * default, the id need not be a message's.
 */
export type Translate = <
  Id extends string,
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  Source = IsEvery<Id> extends true ? string : Field<Texts, Id, 'text'>,
  Default extends string | undefined = undefined,
>(
  id: [Default] extends [string] ? Id : TextId<Id>,
  ...rest: Rest<ArgumentsOf<Texts, Id>, CallOptions & DefaultOption<Default>>
) => string

export type TranslateAttributes = <Id extends string>(
  id: Checked<Id, AttributeIds>,
  ...rest: Rest<ArgumentsOf<Attributes, Id>>
) => AttributesOf<Id>

type AttributesOf<Id> =
  IsEvery<Id> extends true
    ? Record<string, string>
    : Id extends Id
      ? Record<Field<Attributes, Id, 'names'> & string, string>
      : never

export type MarkId = <Id extends MessageId>(id: Id) => Id
