// `<Localized>`, in a template or in JSX. It gets its message as a function of its `args`, or a table for its `id`.

import type { Node } from 'oxc-parser'
import type { IdPattern, Rendering } from '../compiler/request.ts'
import { readArguments, renderingOf } from './call.ts'
import type { Context } from './context.ts'
import type { Range } from './sites.ts'

export interface LocalizedElement {
  /** The `id` attribute, in the file. */
  attribute: Range
  ids: IdPattern[]
  args: Node | undefined
  /** Whether props are also spread onto the element, so that any might be there. */
  hasSpread: boolean
  /** The names of the slots or `elems`, where the source tells them. */
  supplied: string[] | undefined
}

export const NO_ID: [message: string, fix: string] = [
  '<Localized> needs an id attribute of its own.',
  'Write it out, as in <Localized id="terms">.',
]

export function scanLocalized(
  { attribute, ids, args, hasSpread, supplied }: LocalizedElement,
  context: Context,
): void {
  const { scan, inTemplate } = context
  const rendering: Rendering = {
    ...renderingOf(undefined, context),
    as: 'markup',
    tags: supplied?.map((name) => name.toLowerCase()).sort(),
  }
  const prop = (name: string): { before: string; after: string } =>
    inTemplate ? { before: `:${name}="`, after: '" ' } : { before: `${name}={`, after: '} ' }
  const site = { ...attribute, at: attribute.start, inTemplate }

  if (ids.length === 1 && ids[0]!.length === 1) {
    const request = {
      kind: 'text' as const,
      id: ids[0]![0]!,
      args: hasSpread ? undefined : readArguments(args, false).args,
      ...rendering,
    }
    scan.sites.push({ form: 'function', ...site, ...prop('message'), request, operands: 'object' })
  } else {
    scan.sites.push({
      form: 'table',
      ...site,
      end: site.start,
      ...prop('table'),
      request: { kind: 'table', of: 'text', ids, ...rendering },
    })
  }
}
