// <Localized> for React.

import { cloneElement, createElement, Fragment, isValidElement, type ReactElement } from 'react'
import type { ArgumentsProp, MessageId, TextId } from '../call-types.ts'
import { markupOf, renderMarkup, suppliedFor, VOID_TAGS } from './nodes.ts'

export type LocalizedProps<Id extends string = MessageId> = ArgumentsProp<Id> & {
  id: TextId<Id>
  /** The element for each tag. It gets the tag's content as its children. */
  elems?: Record<string, ReactElement>
}

/**
 * A message with markup.
 *
 * @example <Localized id="terms" elems={{ link: <a href="/terms" /> }} />
 */
export function Localized<Id extends string>(props: LocalizedProps<Id>): ReactElement {
  const nodes = renderMarkup<ReactElement>(
    markupOf(props as LocalizedProps<string>),
    ({ name, tag }, children) => {
      const supplied = suppliedFor(props.elems, name)
      if (!isValidElement(supplied)) return tag ? [createElement(tag, null, ...children)] : children
      const isVoid = typeof supplied.type === 'string' && VOID_TAGS.test(supplied.type)
      return isVoid ? [supplied, ...children] : [cloneElement(supplied, undefined, ...children)]
    },
  )
  return createElement(Fragment, null, ...nodes)
}
