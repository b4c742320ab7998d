// Diagnostics as esbuild's messages, for which it draws its own frames.

import fs from 'node:fs'
import type { PartialMessage } from 'esbuild'
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.ts'
import type { Compilation } from '../compilation.ts'

export function takeMessages(compilation: Compilation): Record<'errors' | 'warnings', PartialMessage[]> {
  const taken = compilation.take().unseen
  return {
    errors: taken.filter(({ severity }) => severity === 'error').map(toMessage),
    warnings: taken.filter(({ severity }) => severity === 'warn').map(toMessage),
  }
}

export function toMessage(diagnostic: Diagnostic): PartialMessage {
  const { code, message, fix, file, line = 1, column = 1 } = diagnostic
  const text = file && fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : ''
  const lineText = text.split(/\r\n?|\n/)[line - 1] ?? ''
  return {
    text: `[${code}] ${message}`,
    // esbuild counts bytes, from 0.
    location: file
      ? { file, line, column: Buffer.byteLength(lineText.slice(0, column - 1)), lineText }
      : null,
    notes: [{ text: `Fix: ${fix}` }],
    detail: diagnostic,
  }
}
