// What the scanner asks of Vue's own parser.

import type { SFCDescriptor } from '@vue/compiler-sfc'
import type { Source } from '../../../core/diagnostics/source.ts'
import { vueCompilerOf } from './compiler.ts'
import type { TemplateChildNode } from './template-nodes.ts'

export function parseComponent(source: Source, root: string): SFCDescriptor {
  return source.tree('component', () => {
    const { parse, parseCache } = vueCompilerOf(root)
    // Without prefixIdentifiers Vue does not parse the expressions, and most hold no call.
    const templateParseOptions = { prefixIdentifiers: false, comments: true }
    const result = parse(source.text, { filename: source.file, sourceMap: false, templateParseOptions })
    // In Vue's cache this tree would outlive its use, and evict the entries of the bundler's Vue plugin.
    for (const [key, cached] of parseCache) if (cached === result && parseCache.delete(key)) break
    return result.descriptor
  })
}

/** The nodes of a component's template. Vue's types for them also cover what its later steps make. */
export function nodesOf({ template }: SFCDescriptor): TemplateChildNode[] {
  return (template?.ast?.children ?? []) as TemplateChildNode[]
}
