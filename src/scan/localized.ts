// A component that shows a message, in a template or in JSX. It gets the message as a function of its arguments,
// or a table for its id.

import type { IdPattern, Rendering } from '../compiler/request.ts'
import { renderingOf } from './script/call.ts'
import type { Context } from './context.ts'
import type { Range } from './sites.ts'

export interface MessageProp {
  kind: 'text' | 'entry'
  /** What the message takes the place of, in the file. A table goes before it. */
  range: Range
  at: number
  ids: IdPattern[]
  args: string[] | undefined
  rendering: Rendering
}

export const NO_ID: [message: string, fix: string] = [
  '<Localized> needs an id attribute of its own.',
  'Write it out, as in <Localized id="terms">.',
]

export function addMessageProp(
  { kind, range, at, ids, args, rendering }: MessageProp,
  context: Context,
): void {
  const { scan, syntax } = context
  const common: Rendering = {
    ...renderingOf(undefined, context),
    ...rendering,
    tags: rendering.tags?.map((name) => name.toLowerCase()).sort(),
  }
  const prop = (name: string): { before: string; after: string } =>
    syntax?.boundProp(name) ?? { before: ` ${name}={`, after: '} ' }
  const site = { ...range, at, syntax }

  if (ids.length === 1 && ids[0]!.length === 1) {
    const request = { kind, id: ids[0]![0]!, args, ...common }
    scan.sites.push({ form: 'function', ...site, ...prop('message'), request, operands: 'object' })
  } else {
    const request = { kind: 'table' as const, of: kind, ids, ...common }
    scan.sites.push({ form: 'table', ...site, end: site.start, ...prop('table'), request })
  }
}
