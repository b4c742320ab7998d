// Flattens a YAML file into strings with their positions.

import { causeOf } from '../../../core/diagnostics/diagnostic.ts'
import { yaml } from '../../../core/lazy.ts'
import type { Range } from '../../../core/range.ts'
import { CatalogSyntaxError, checkNesting, type CatalogString } from '../strings.ts'

/** The library's own limit, 100, is within reach of a brand name. */
const MAX_ALIASES = 10_000

export function readYaml(text: string): CatalogString[] {
  const { isMap, isNode, isSeq, parseDocument } = yaml()
  const document = parseDocument(text, { merge: true, prettyErrors: false, uniqueKeys: false })
  let messages: unknown
  try {
    if (document.errors[0]) throw document.errors[0]
    messages = document.toJS({ maxAliasCount: MAX_ALIASES }) ?? {}
  } catch (error) {
    throw new CatalogSyntaxError(`The YAML is broken: ${causeOf(error)}.`, document.errors[0]?.pos[0] ?? 0)
  }
  if (typeof messages !== 'object')
    throw new CatalogSyntaxError('The file holds one value, not a map of messages.', 0)

  const rangeOf = (node: unknown): Range | undefined =>
    isNode(node) && node.range ? { start: node.range[0], end: node.range[1] } : undefined

  /** What an alias or a merge brings in has no node here, and gets the `outer` range. */
  function stringsIn(parent: object, node: unknown, above: string[], outer: Range): CatalogString[] {
    checkNesting(above, outer.start)
    const pairs = new Map(isMap(node) ? node.items.map((pair) => [`${pair.key}`, pair]) : [])
    return Object.entries(parent).flatMap(([key, value]: [string, unknown]) => {
      const child = isSeq(node) ? node.items[Number(key)] : pairs.get(key)?.value
      const { start, end } = rangeOf(child) ?? outer
      const id = rangeOf(pairs.get(key)?.key)
      const entry = { start: id?.start ?? start, end }
      const path = [...above, key]
      if (typeof value === 'object') return value ? stringsIn(value, child, path, entry) : []
      return [{ path, value, offset: entry.start, start, spans: { entry, id } }]
    })
  }
  return stringsIn(messages!, document.contents, [], { start: 0, end: 0 })
}
