// Scans a template that is in a file of its own: `<template src>`.

import type { SFCBlock } from '@vue/compiler-sfc'
import path from 'node:path'
import { Source } from '../../../core/diagnostics/source.ts'
import { escapeHtml } from '../../../messages/compiler/escape.ts'
import { addEdit, unsupported, type ScanContext } from '../context.ts'
import { Scan } from '../sites.ts'
import { addForeignTemplate, INCLUDE } from '../unparsed.ts'
import { callPattern, elementOf, readSrcFile } from './blocks.ts'
import { nodesOf, parseComponent } from './parse.ts'
import { ATTRIBUTE, ELEMENT, locationOf, templateNodesIn, type TemplateChildNode } from './template-nodes.ts'
import { scanTemplate } from './template.ts'

/**
 * The template is inlined into the component, because its names are bound there and every bundler passes us the
 * component.
 */
export function scanExternalTemplate(block: SFCBlock, context: ScanContext): void {
  const src = block.src!
  const element = elementOf(block, context)
  const external = readSrcFile(src, context)
  if (!external) {
    const message = `The template "${src}" cannot be read, so its calls cannot be found.`
    return unsupported(context, element, message, 'Give a path that is relative to the component.')
  }
  const scan = new Scan(external)
  scan.templateBindings = context.bindings
  const inner = { ...context, scan }
  const folder = path.posix.dirname(src)
  if ((block.lang ?? 'html') !== 'html') {
    addForeignTemplate({ start: 0, end: external.text.length, language: block.lang }, inner)
    // Paths in another language cannot be rewritten for the component's folder.
    const hasPaths = INCLUDE.test(external.text) || /['"]\.\.?\//.test(external.text)
    if (hasPaths && folder !== '.') {
      scan.unparsed.length = 0
      const start = external.text.search(callPattern(context.bindings))
      const message = `This ${block.lang} template has both calls and relative paths, and is not in its component's folder.`
      if (start >= 0) unsupported(inner, { start }, message, 'Move it beside the component, or into it.')
    }
  } else {
    const children = parseFragment(external, context.options.root)
    scanTemplate(children, inner)
    if (folder !== '.') moveAssetUrls(children, folder, inner)
  }
  context.scan.problems.push(...scan.problems)
  const before = block.lang ? `<template lang="${escapeHtml(block.lang)}">` : '<template>'
  if (scan.sites.length || scan.msgIds.length || scan.unparsed.length)
    context.scan.template = { ...element, scan, before, after: '</template>' }
}

/** Makes the static URLs that Vue turns into imports relative to the component, and not to `folder`. */
function moveAssetUrls(children: TemplateChildNode[], folder: string, context: ScanContext): void {
  const elements = templateNodesIn(children).filter((node) => node.type === ELEMENT)
  const media = elements.filter(({ tag }) => /^(img|video|source|image|use)$/.test(tag))
  const move = (relative: string): string => `./${path.posix.join(folder, relative)}`
  for (const prop of media.flatMap(({ props }) => props)) {
    const isUrl = prop.type === ATTRIBUTE && /^(src|srcset|poster|href|xlink:href)$/.test(prop.name)
    if (!isUrl || !prop.value) continue
    const moved = prop.value.content.replace(/(?<=^|,\s*)\.\.?\/[^\s,]*/g, move)
    addEdit(locationOf(prop.value), `"${escapeHtml(moved)}"`, context)
  }
}

/** Parses a template without a `<template>` tag. The nodes' offsets refer to its own file. */
export function parseFragment({ text, file }: Source, root: string): TemplateChildNode[] {
  const open = '<template>'
  const children = nodesOf(parseComponent(new Source(file, `${open}${text}</template>`), root))
  const shifted = new Set<object>()
  const shift = (node: unknown): void => {
    if (typeof node !== 'object' || !node || shifted.has(node)) return
    shifted.add(node)
    if ('offset' in node && 'line' in node) (node.offset as number) -= open.length
    else Object.values(node).forEach(shift)
  }
  shift(children)
  return children
}
