// The parser of the app's own vue-i18n, since its escapes differ between versions.

import { createRequire } from 'node:module'
import { fail } from '../../../core/diagnostics/diagnostic.ts'
import { cached } from '../../../core/objects.ts'
import { findPackage } from '../../../core/packages.ts'
import { CatalogSyntaxError } from '../strings.ts'

export const [TEXT, NAMED, LIST, LINK, LINK_KEY, LITERAL] = [3, 4, 5, 6, 7, 9] as const

export type Item =
  | { type: typeof TEXT | typeof LITERAL | typeof LINK_KEY; value: string }
  | { type: typeof NAMED; key: string }
  | { type: typeof LIST; index: number }
  | { type: typeof LINK; key: Item; modifier?: { value: string }; start: number }

type Message = { items: Item[] }
type CompileError = { code: number; location?: { start: { offset: number } } }

interface MessageCompiler {
  createParser(options: { onError(error: CompileError): void }): {
    parse(text: string): { body: Message | { cases: Message[] } }
  }
  errorMessages?: Record<number, string>
}

/** Returns the items of each plural form. A message that is no plural has one form. */
export function parseForms(text: string, root: string): Item[][] {
  const { createParser, errorMessages } = compilerOf(root)
  const onError = ({ code, location }: CompileError): never => {
    // In production the error's own message is only its code.
    const cause = errorMessages?.[code]?.replace(/:.*/, '').toLowerCase() ?? `error ${code}`
    throw new CatalogSyntaxError(`vue-i18n throws on this message: ${cause}.`, location?.start.offset ?? 0)
  }
  const { body } = createParser({ onError }).parse(text)
  return ('cases' in body ? body.cases : [body]).map(({ items }) => items)
}

const compilerOf = cached((root: string): MessageCompiler => {
  // Under pnpm, a package can only be found from the one that depends on it.
  const core = findPackage('@intlify/core-base', findPackage('vue-i18n', root) ?? root)
  const compiler = findPackage('@intlify/message-compiler', core ?? root)
  if (compiler) return createRequire(`${compiler}/`)('@intlify/message-compiler') as MessageCompiler
  return fail('invalid-option', undefined, {
    message: `Messages in vue-i18n's format are read with that library's parser, and ${root} does not have it.`,
    fix: 'Install vue-i18n 9 or later, or only @intlify/message-compiler, as a development dependency.',
  })
})
