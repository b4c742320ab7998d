// Lets a switch in place change the messages of an HTML page, such as its title. Each element that has one gets an
// attribute, which lists the nodes with their text and its key.

import type { DefaultTreeAdapterTypes } from 'parse5'
import { EditedText } from '../../../core/edited-text.ts'
import { parse5 } from '../../../core/lazy.ts'
import { characterReference, escapeHtml } from '../../../messages/compiler/escape.ts'
import type { Project } from '../../../project/project.ts'
import { MARK_PREFIX } from '../marks.ts'
import { nodeText } from '../page-text.ts'
import { PACK_MARK, packMark, readPackMark, type PageNode } from './pack-marks.ts'

/** Elements whose content is not shown as text. */
const RAW_TEXT = /^(script|style|noscript|template)$/

export function markPageNodes(html: string): string {
  const edited = new EditedText(html)
  const visit = (node: DefaultTreeAdapterTypes.Node): void => {
    if (!('childNodes' in node) || RAW_TEXT.test(node.nodeName)) return
    node.childNodes.forEach(visit)
    const tag = 'attrs' in node && node.sourceCodeLocation?.startTag
    if (!tag) return
    const nodes = [
      ...node.attrs.map(({ name, value }): PageNode => [name, value]),
      ...node.childNodes.map((child): PageNode => ['#text', 'value' in child ? child.value : '']),
    ].filter(([, value]) => value.includes(MARK_PREFIX))
    if (nodes.length)
      edited.insert(
        tag.startOffset + `<${node.tagName}`.length,
        ` data-fluent-inline="${packMark({ nodes })}"`,
      )
  }
  visit(parse5().parse(html, { sourceCodeLocationInfo: true }))
  return edited.toString()
}

/** Returns the attribute's value, with its quotes: the runtime's `PageText` for each node. */
export function nodesAttribute(
  project: Project,
  nodes: PageNode[],
  locale: string,
  keyOf: (marked: string) => unknown,
): string {
  const texts = nodes.map(([name, marked]) => [name, nodeText(project, marked, locale), keyOf(marked)])
  // Vite's dev server replaces `%NAME%` in a page after it is filled.
  return `"${escapeHtml(JSON.stringify(texts)).replaceAll('%', characterReference)}"`
}

/** Fills these attributes in an app without packs. There a key is an object with the text in every locale. */
export function embedPageNodes(project: Project, html: string, locale: string): string {
  const keyOf = (marked: string): object =>
    Object.fromEntries(project.catalog.locales.map((each) => [each, nodeText(project, marked, each)]))
  return html.replace(PACK_MARK, (...match: string[]) => {
    const mark = readPackMark(match)
    return mark && 'nodes' in mark ? nodesAttribute(project, mark.nodes, locale, keyOf) : match[0]!
  })
}
