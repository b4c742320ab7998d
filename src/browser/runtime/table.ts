// Tables hold the messages that ids known only at run time can reach. A message is stored in one form, from which a
// look-up derives what each kind of call needs: plain text, HTML, nodes or attributes.

import { VOID_TAGS, type Markup } from '../components/nodes.ts'
import { argument, type Arguments } from './arguments.ts'
import { escape } from './format.ts'

/** A value or an attribute: plain text, or a function from the arguments to text with its tags parsed. */
type StoredText = string | ((args: Arguments) => Markup)

/** A message's attributes by name, with its value under the empty name. */
type StoredMessage = Record<string, StoredText>

/** A message without attributes is stored as its value alone. */
export type Table = (id: string) => StoredText | StoredMessage | undefined

export type LookUp<Result> = (id: string, args?: Arguments, options?: { default?: string }) => Result

type Render = (markup: Markup) => Markup

export function table(messages: Record<string, StoredText | StoredMessage>): Table {
  return (id) => argument(messages, id) as ReturnType<Table>
}

/** The first table that has the id wins, which puts a component's blocks over the catalogue. */
export function findMessage(tables: Table[], id: string): StoredMessage | undefined {
  for (const each of tables) {
    const found = each(id)
    if (found !== undefined) return typeof found == 'object' ? found : { '': found }
  }
}

/** A format may have dots in its ids, so the whole id is tried before `id.attribute`. */
export function findText(tables: Table[], id: string): StoredText | undefined {
  const value = findMessage(tables, id)?.['']
  const parts = value === undefined && typeof id == 'string' && /^(.+)\.([^.]+)$/.exec(id)
  return parts ? (argument(findMessage(tables, parts[1]!), parts[2]!) as StoredText | undefined) : value
}

function format(text: StoredText, args: Arguments): Markup {
  return typeof text == 'function' ? text(args) : text
}

/** Gives the text back as it was written, with its tags and entities. */
export function asText(markup: Markup = ''): string {
  if (typeof markup == 'string') return markup
  if (Array.isArray(markup)) return markup.map(asText).join('')
  const { name, children, open = `<${name}>`, close = `</${name}>` } = markup
  return name ? open + asText(children) + close : open
}

/** Keeps the text-level elements, without their attributes, and escapes everything else. */
export function asHtml(markup: Markup = ''): string {
  if (typeof markup == 'string') return escape(markup)
  if (Array.isArray(markup)) return markup.map(asHtml).join('')
  const { tag, children } = markup
  return tag ? `<${tag}>${asHtml(children)}${VOID_TAGS.test(tag) ? '' : `</${tag}>`}` : asHtml(children)
}

export function asMarkup(markup: Markup): Markup {
  return markup
}

/** An unknown id gives the default, or else itself. One that is no string is left as it is, unless it would become HTML. */
export function lookUpText(tables: Table[], render: Render, isHtml?: boolean): LookUp<Markup> {
  return (id, args, options) => {
    const text = findText(tables, id)
    const fallback = options?.default ?? id
    return text !== undefined ? render(format(text, args)) : isHtml ? render(`${fallback}`) : fallback
  }
}

export function lookUpAttributes(
  tables: Table[],
  render: Render,
  camel?: boolean,
): LookUp<Record<string, Markup>> {
  return (id, args) => {
    const attributes: Record<string, Markup> = {}
    for (const [name, text] of Object.entries(findMessage(tables, id) ?? {})) {
      const key = camel ? name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) : name
      if (name) attributes[key] = render(format(text, args))
    }
    return attributes
  }
}

/** Looks up a value together with its attributes, for the components of other libraries. */
export function lookUpEntry(tables: Table[], render: Render, attributesOf?: LookUp<object>): LookUp<object> {
  return (id, args) => {
    const stored = findMessage(tables, id)?.['']
    const attributes = attributesOf?.(id, args)
    if (stored === undefined) return { attributes }
    const markup = format(stored, args)
    return { value: render(markup), text: asText(markup), attributes }
  }
}

export function lookUpId(tables: Table[]): LookUp<boolean> {
  return (id) => (findMessage(tables, id) ?? findText(tables, id)) !== undefined
}

/** Wraps a look-up during development. */
export function warnOfUnknownIds<Result>(
  lookUp: LookUp<Result>,
  tables: Table[],
  isText: boolean,
): LookUp<Result> {
  return (id, args, options) => {
    if ((options?.default ?? (isText ? findText : findMessage)(tables, id)) === undefined)
      console.warn('fluent-inline: unknown message id', id, '(if it exists, add it with msg() or dynamicIds)')
    return lookUp(id, args, options)
  }
}
