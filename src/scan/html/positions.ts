// Tells what kind of place an offset in an HTML page is in.

import type { DefaultTreeAdapterTypes, Token } from 'parse5'
import { parse5 } from '../../lazy.ts'
import type { Range } from '../sites.ts'

/**
 * - `html`: text, or the value of a quoted attribute.
 * - `json`: the content of a JSON script.
 * - `ignored`: a comment, or a module script, which the bundler passes to us as a module.
 * - `unsafe`: a place where text would be read as code or as further attributes.
 */
export type PagePosition = 'html' | 'json' | 'ignored' | 'unsafe'

export function pagePositions(html: string): (offset: number) => PagePosition {
  // A range comes after any range that contains it.
  const ranges: (Range & { position: PagePosition })[] = []
  const add = ({ startOffset, endOffset }: Token.Location, position: PagePosition): void =>
    void ranges.push({ start: startOffset, end: endOffset, position })

  const visit = (node: DefaultTreeAdapterTypes.Node): void => {
    // The parser also makes a comment of `<?php ?>`, which is not one in a page that a server processes.
    if (node.nodeName === '#comment' && html.startsWith('<!--', node.sourceCodeLocation!.startOffset))
      add(node.sourceCodeLocation!, 'ignored')
    if ('tagName' in node && node.sourceCodeLocation?.startTag) {
      const { startTag, attrs = {} } = node.sourceCodeLocation
      if (node.tagName === 'script' || node.tagName === 'style') {
        // An element without an end tag runs to the end of the page.
        const endOffset =
          node.sourceCodeLocation.endTag?.endOffset ??
          node.childNodes.at(-1)?.sourceCodeLocation?.endOffset ??
          startTag.endOffset
        add({ ...startTag, endOffset }, contentPosition(node))
      }
      add(startTag, 'unsafe')
      for (const attribute of Object.values(attrs)) {
        const nameAndQuote = /^[^=]+=\s*["']/.exec(
          html.slice(attribute.startOffset, attribute.endOffset),
        )?.[0]
        if (nameAndQuote)
          add({ ...attribute, startOffset: attribute.startOffset + nameAndQuote.length }, 'html')
      }
    }
    if ('content' in node) visit(node.content)
    if ('childNodes' in node) node.childNodes.forEach(visit)
  }
  // With scripting enabled, the content of `<noscript>` would not be parsed.
  visit(parse5().parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false }))
  return (offset) => ranges.findLast(({ start, end }) => start <= offset && offset < end)?.position ?? 'html'
}

function contentPosition({ attrs }: DefaultTreeAdapterTypes.Element): PagePosition {
  const type = attrs.find(({ name }) => name === 'type')?.value ?? ''
  if (type === 'module') return 'ignored'
  return /^application\/(ld\+)?json/.test(type) ? 'json' : 'unsafe'
}
