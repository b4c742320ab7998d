// Parses built pages. parse5 is slow to load, so callers first rule out the pages that need no parsing.

import type { DefaultTreeAdapterTypes } from 'parse5'
import { parse5 } from '../../../core/lazy.ts'

export type HtmlElement = DefaultTreeAdapterTypes.Element

/**
 * Returns a page's elements in document order, with their positions, including those in a `<template>`.
 * The content of a `<noscript>` is text to a browser that runs scripts, and elements to one that does not.
 */
export function parseElements(html: string, { scriptingEnabled = false } = {}): HtmlElement[] {
  const elements: HtmlElement[] = []
  const visit = (node: DefaultTreeAdapterTypes.Node): void => {
    if ('attrs' in node) elements.push(node)
    if ('childNodes' in node) ('content' in node ? node.content : node).childNodes.forEach(visit)
  }
  visit(parse5().parse(html, { sourceCodeLocationInfo: true, scriptingEnabled }))
  return elements
}

export function attributeOf({ attrs }: HtmlElement, name: string): string | undefined {
  return attrs.find((each) => each.name === name)?.value
}
