// What a tag of a template, a JSX element and a compiled call have in common.

import type { Node } from 'oxc-parser'
import type { Range } from '../../core/range.ts'

/** A use of a component, in whichever syntax. Its offsets refer to the parsed code. */
export interface ComponentUse {
  start: number
  /** A prop that is written out. */
  prop(name: string): Prop | undefined
  /** Whether it may have other props than those that are written out. */
  hasSpread: boolean
  /** Where another prop can be inserted. */
  propsAt: number
  /** Set if the component is called, so that its props are an object. */
  isCall?: boolean
}

export interface Prop extends Range {
  /** Its expression. A bare attribute has none. */
  value?: Node
  /** Set if that was parsed on its own. Maps its offsets to the file. */
  offset?(at: number): number
  /** The value of a template's static attribute. */
  text?: string
}
