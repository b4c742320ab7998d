// Adds a prop to a component that renders a message: ours or a compat library's, in a template, in JSX or in a call.
// The prop is the message as a function of its arguments or, if the id is dynamic, a lookup table.

import type { Node } from 'oxc-parser'
import { ANY_ID, type IdPattern, type RenderOptions } from '../../messages/compiler/request.ts'
import { evaluate } from '../values/evaluate.ts'
import { idPatterns } from '../values/strings.ts'
import { force, type ComponentValue } from '../values/value.ts'
import type { ComponentUse, Prop } from './component-use.ts'
import { rangeOf, unsupported, type ScanContext } from './context.ts'
import { readArguments, renderingOf, runTimeIds } from './script/call.ts'

interface MessageProp extends RenderOptions {
  kind: 'text' | 'entry'
  id: Prop | undefined
  /** Set if a `message` prop takes the place of the id. A `table` prop is always put beside it. */
  replacesId?: boolean
}

/** The component that an expression is, if that renders a message. */
export function componentValue(node: Node, context: ScanContext): ComponentValue | undefined {
  const found = evaluate(node, context)
  // Whether an undeclared <Localized> is ours depends on the rest of the app.
  const value = node.type === 'JSXIdentifier' && node.name === 'Localized' ? force(found) : found
  return value.kind === 'component' ? value : undefined
}

/** Scans our <Localized>. `tags` are the elements that it is given, unless those are only known at run time. */
export function scanOurLocalized(use: ComponentUse, tags: string[] | undefined, context: ScanContext): void {
  const id = use.prop('id')
  if (!id?.value && id?.text === undefined) {
    const fix = 'Write it out, as in <Localized id="terms">.'
    return unsupported(context, use, '<Localized> needs an id attribute of its own.', fix)
  }
  const args = argumentNames(use, 'args')
  addMessageProp(use, { kind: 'text', id, replacesId: true, args, as: 'markup', tags }, context)
}

/** The names of the arguments in a prop, unless they are only known at run time. */
export function argumentNames({ prop, hasSpread }: ComponentUse, name: string): string[] | undefined {
  return hasSpread ? undefined : readArguments(prop(name)?.value, false).args
}

export function addMessageProp(
  use: ComponentUse,
  { kind, id, replacesId, args, ...rendering }: MessageProp,
  context: ScanContext,
): void {
  const { scan, syntax } = context
  const ids = idsOf(id, use, context)
  const common: RenderOptions = {
    ...renderingOf(undefined, context),
    ...rendering,
    tags: rendering.tags?.map((name) => name.toLowerCase()).sort(),
  }
  const prop = (name: string): { before: string; after: string } => {
    if (!use.isCall) return syntax?.boundProp(name) ?? { before: ` ${name}={`, after: '} ' }
    return { before: `${name}:`, after: name === 'message' && replacesId ? '' : ',' }
  }
  const range = rangeOf(replacesId ? id! : { start: use.propsAt, end: use.propsAt }, context)
  // A place in compiled code is found again in the source by its text, and only the id's value is in both.
  const blamed = (use.isCall ? id?.value : id) ?? use
  const site = { ...range, at: context.offset(blamed.start), syntax }

  if (ids.length === 1 && ids[0]!.length === 1) {
    const request = { kind, id: ids[0]![0]!, args, ...common }
    const props = { ...prop('message'), tableProp: prop('table') }
    scan.sites.push({ form: 'function', ...site, ...props, request, operands: 'object' })
  } else {
    const proved = id?.value && runTimeIds(id.value, { ...context, offset: id.offset ?? context.offset })
    const request = { kind: 'table' as const, of: kind, ids, ...proved, ...common }
    scan.sites.push({ form: 'table', ...site, end: site.start, ...prop('table'), request })
  }
}

function idsOf(id: Prop | undefined, { hasSpread }: ComponentUse, context: ScanContext): IdPattern[] {
  if (id?.value) return idPatterns(id.value, context)
  return hasSpread && id?.text === undefined ? [ANY_ID] : [[id?.text ?? '']]
}
