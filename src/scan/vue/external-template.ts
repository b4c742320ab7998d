// <template src>.

import path from 'node:path'
import type { SFCBlock } from '@vue/compiler-sfc'
import { escapeHtml } from '../../compiler/escape.ts'
import type { Source } from '../../diagnostics/source.ts'
import { elementOf, parseComponent, readBeside, refuseCalls } from './blocks.ts'
import { unsupported, type Context } from '../context.ts'
import { Scan } from '../sites.ts'
import { assetUrlsOf, type Child } from './template-nodes.ts'
import { walkTemplate } from './template.ts'

/** The template moves into the component, where its names have their meaning and every bundler brings it to us. */
export function scanExternalTemplate(block: SFCBlock, context: Context): void {
  const src = block.src!
  const external = readBeside(src, context)
  if (!external) {
    return unsupported(
      context,
      elementOf(block, context),
      `The template "${src}" cannot be read, so its calls cannot be found.`,
      'Give a path that is relative to the component.',
    )
  }
  const scan = new Scan(external)
  if ((block.lang ?? 'html') !== 'html') {
    const whole = { content: external.text, loc: { start: { offset: 0 } } }
    refuseCalls(
      whole,
      { ...context, scan },
      `Calls are not found in a ${block.lang} template.`,
      'Write the template in HTML.',
    )
  } else {
    const children = parseFragment(external, context.options.root)
    walkTemplate(children, { ...context, scan })
    for (const { url, ...range } of path.posix.dirname(src) === '.' ? [] : assetUrlsOf(children)) {
      const moved = url.replace(
        /(?<=^|,\s*)\.\.?\/[^\s,]*/g,
        (relative) => `./${path.posix.join(path.posix.dirname(src), relative)}`,
      )
      scan.edits.push({ ...range, text: `"${escapeHtml(moved)}"` })
    }
  }
  context.scan.problems.push(...scan.problems)
  if (scan.sites.length || scan.marked.length)
    context.scan.template = { ...elementOf(block, context), scan, before: '<template>', after: '</template>' }
}

/** The nodes of a bare template, at their own positions. */
function parseFragment({ text, file }: Source, root: string): Child[] {
  const open = '<template>'
  const children = parseComponent(`${open}${text}</template>`, file, root).template?.ast?.children ?? []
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
