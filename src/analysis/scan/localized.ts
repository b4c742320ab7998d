// Adds a prop to a component that renders a message, in a template or in JSX. The prop is the message as a function of
// its arguments or, if the id is dynamic, a lookup table.

import type { Node } from 'oxc-parser'
import type { Range } from '../../core/range.ts'
import type { IdPattern, RenderOptions } from '../../messages/compiler/request.ts'
import { evaluate } from '../values/evaluate.ts'
import { force, type ComponentValue } from '../values/value.ts'
import type { ScanContext } from './context.ts'
import { renderingOf } from './script/call.ts'

export interface MessageProp {
  kind: 'text' | 'entry'
  /** The range of the file that the `message` prop replaces. A `table` prop is inserted before it instead. */
  range: Range
  at: number
  ids: IdPattern[]
  args: string[] | undefined
  rendering: RenderOptions
  /** Set if the component is called, so that its props are an object. */
  isInObject?: boolean
}

export const NO_ID: [message: string, fix: string] = [
  '<Localized> needs an id attribute of its own.',
  'Write it out, as in <Localized id="terms">.',
]

/** The component that an expression is, if that renders a message. */
export function componentValue(node: Node, context: ScanContext): ComponentValue | undefined {
  const found = evaluate(node, context)
  // Whether an undeclared <Localized> is ours depends on the rest of the app.
  const value = node.type === 'JSXIdentifier' && node.name === 'Localized' ? force(found) : found
  return value.kind === 'component' ? value : undefined
}

export function addMessageProp(
  { kind, range, at, ids, args, rendering, isInObject }: MessageProp,
  context: ScanContext,
): void {
  const { scan, syntax } = context
  const common: RenderOptions = {
    ...renderingOf(undefined, context),
    ...rendering,
    tags: rendering.tags?.map((name) => name.toLowerCase()).sort(),
  }
  const prop = (name: string): { before: string; after: string } => {
    if (!isInObject) return syntax?.boundProp(name) ?? { before: ` ${name}={`, after: '} ' }
    const isInserted = name === 'table' || range.start === range.end
    return { before: `${name}:`, after: isInserted ? ',' : '' }
  }
  const site = { ...range, at, syntax }

  if (ids.length === 1 && ids[0]!.length === 1) {
    const request = { kind, id: ids[0]![0]!, args, ...common }
    scan.sites.push({
      form: 'function',
      ...site,
      ...prop('message'),
      request,
      operands: 'object',
      tableProp: prop('table'),
    })
  } else {
    const request = { kind: 'table' as const, of: kind, ids, ...common }
    scan.sites.push({ form: 'table', ...site, end: site.start, ...prop('table'), request })
  }
}
