// What the scanner asks of Vue's own parser.

import type { SFCDescriptor } from '@vue/compiler-sfc'
import { vueCompilerOf } from './compiler.ts'
import type { TemplateChildNode } from './template-nodes.ts'

export function parseComponent(text: string, filename: string, root: string): SFCDescriptor {
  const { parse, parseCache } = vueCompilerOf(root)
  // Without prefixIdentifiers Vue does not parse the expressions, and most hold no call.
  const result = parse(text, {
    filename,
    sourceMap: false,
    templateParseOptions: { prefixIdentifiers: false, comments: true },
  })
  // This tree is not needed again. In Vue's cache it would hold memory and evict the entries of the bundler's Vue
  // plugin.
  for (const [key, cached] of parseCache) if (cached === result && parseCache.delete(key)) break
  return result.descriptor
}

/** The nodes of a component's template. Vue's types for them also cover what its later steps make. */
export function nodesOf({ template }: SFCDescriptor): TemplateChildNode[] {
  return (template?.ast?.children ?? []) as TemplateChildNode[]
}
