// Scans a template that is in a file of its own: `<template src>`.

import type { SFCBlock } from '@vue/compiler-sfc'
import path from 'node:path'
import type { Source } from '../../../core/diagnostics/source.ts'
import { escapeHtml } from '../../../messages/compiler/escape.ts'
import { unsupported, type ScanContext } from '../context.ts'
import { Scan } from '../sites.ts'
import { elementOf, readSrcFile, reportCalls } from './blocks.ts'
import { nodesOf, parseComponent } from './parse.ts'
import { assetUrlsOf, type TemplateChildNode } from './template-nodes.ts'
import { walkTemplate } from './template.ts'
import { addForeignTemplate, findCallsInText, INCLUDE } from './unparsed.ts'

/**
 * The template is inlined into the component, because its names are bound there and every bundler passes us the
 * component.
 */
export function scanExternalTemplate(block: SFCBlock, context: ScanContext): void {
  const src = block.src!
  const external = readSrcFile(src, context)
  if (!external) {
    return unsupported(
      context,
      elementOf(block, context),
      `The template "${src}" cannot be read, so its calls cannot be found.`,
      'Give a path that is relative to the component.',
    )
  }
  const scan = new Scan(external)
  scan.templateBindings = context.bindings
  if ((block.lang ?? 'html') !== 'html') {
    addForeignTemplate(0, external.text.length, block.lang!, { ...context, scan })
    // Paths in another language cannot be rewritten for the component's folder.
    const hasPaths = INCLUDE.test(external.text) || /['"]\.\.?\//.test(external.text)
    if (hasPaths && path.posix.dirname(src) !== '.') {
      scan.unparsed.length = 0
      reportCalls(
        { content: external.text, loc: { start: { offset: 0 } } },
        { ...context, scan },
        `This ${block.lang} template has both calls and relative paths, and is not in its component's folder.`,
        'Move it beside the component, or into it.',
      )
    }
  } else {
    const children = parseFragment(external, context.options.root)
    walkTemplate(children, { ...context, scan })
    findCallsInText(children, { ...context, scan })
    for (const { url, ...range } of path.posix.dirname(src) === '.' ? [] : assetUrlsOf(children)) {
      const moved = url.replace(
        /(?<=^|,\s*)\.\.?\/[^\s,]*/g,
        (relative) => `./${path.posix.join(path.posix.dirname(src), relative)}`,
      )
      scan.edits.push({ ...range, text: `"${escapeHtml(moved)}"` })
    }
  }
  context.scan.problems.push(...scan.problems)
  const before = block.lang ? `<template lang="${escapeHtml(block.lang)}">` : '<template>'
  if (scan.sites.length || scan.msgIds.length || scan.unparsed.length)
    context.scan.template = { ...elementOf(block, context), scan, before, after: '</template>' }
}

/** Parses a template without a `<template>` tag. The nodes' offsets refer to its own file. */
function parseFragment({ text, file }: Source, root: string): TemplateChildNode[] {
  const open = '<template>'
  const children = nodesOf(parseComponent(`${open}${text}</template>`, file, root))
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
