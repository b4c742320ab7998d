// What the scanner asks of Vue's own parser.

import type { SFCDescriptor } from '@vue/compiler-sfc'
import { vueCompilerOf } from './compiler.ts'
import { COMPONENT, type ElementNode, type TemplateChildNode } from './template-nodes.ts'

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

const tagTypes = new Map<string, number>()

/** The `tagType` of a tag without props. Only Vue has the list of elements, so it is asked once for each name. */
export function tagTypeOf(tag: string, root: string): number {
  let type = tagTypes.get(tag)
  if (type === undefined) {
    const parse = (): TemplateChildNode[] =>
      nodesOf(parseComponent(`<template><${tag}/></template>`, '', root))
    type = /^[A-Z]/.test(tag) ? COMPONENT : (parse()[0] as ElementNode).tagType
    tagTypes.set(tag, type)
  }
  return type
}
