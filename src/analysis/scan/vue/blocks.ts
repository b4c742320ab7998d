// The blocks of a single-file component, and the files that they name.

import path from 'node:path'
import type { SFCBlock } from '@vue/compiler-sfc'
import { Source } from '../../../core/diagnostics/source.ts'
import type { Range } from '../../../core/range.ts'
import { wordPattern } from '../../../core/regexp.ts'
import type { Bindings } from '../../values/bindings.ts'
import type { ScanContext } from '../context.ts'
import { locationOf } from './template-nodes.ts'

/** The range of a block, including its tags. */
export function elementOf(block: SFCBlock, { scan: { source } }: ScanContext): Range {
  // The block's location is that of its content, which starts right after the opening tag.
  const { start, end } = locationOf(block)
  const { text } = source
  // Vue takes a second "<fluent" inside the opening tag for an attribute.
  const tagBefore = text.lastIndexOf('>', text.lastIndexOf(`<${block.type}`, start - 1))
  const open = text.indexOf(`<${block.type}`, tagBefore + 1)
  const closing = new RegExp(`^</${block.type}(?:\\s[^>]*)?>`, 'i').exec(text.slice(end))
  return { start: open, end: closing ? end + closing[0].length : start }
}

export function readSrcFile(src: string, { scan, options }: ScanContext): Source | undefined {
  for (const extension of ['', '.ts', '.js']) {
    const file = path.resolve(path.dirname(scan.source.file), src + extension)
    const text = options.read(file)
    if (text !== undefined) return new Source(file, text.replace(/^\uFEFF/, ''))
  }
  return undefined
}

export function callPattern(bindings: Bindings): RegExp {
  return wordPattern(bindings.functionNames(), '\\(')
}
