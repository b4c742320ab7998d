// Explains why an entry failed to parse ("junk" in Fluent's terms). The parser only says which token it expected,
// which does not tell a translator what they typed wrong.

import type { Junk } from '@fluent/syntax'
import type { SyntaxProblem } from '../translator.ts'

/** Common typing and tooling mistakes. The first one found at or before the error's line is reported. */
const LINE_MISTAKES: [pattern: RegExp, message: string, fix: string][] = [
  [
    /(?<=^|\n)(?:<{7}|={7}|>{7}|\|{7})(?= |\n|$)/,
    'This line is a merge-conflict marker.',
    'Resolve the conflict and remove the markers.',
  ],
  [
    /(?<=(?:^|\n) *)\t/,
    'This line is indented with a tab, which Fluent takes for text.',
    'Indent with spaces.',
  ],
  [
    /(?<=(?:^|\n) *)[\u00A0\u2007\u202F\u3000]/,
    'This line is indented with a no-break or wide space, which Fluent takes for text.',
    'Indent with ordinary spaces.',
  ],
]

const QUOTES = [
  'A placeable has curly or single quotes.',
  'Write strings in straight double quotes: "text".',
] as const

/** Mistakes that are recognized by the character at which the parser stopped. */
const CHARACTER_MISTAKES: [pattern: RegExp, message: string, fix: string][] = [
  [/[“”„‘’‚«»']/, ...QUOTES],
  [
    /[\uFF01-\uFF5E]/,
    'A full-width character stands where Fluent needs the ASCII one.',
    'Type it again with the input method off.',
  ],
  [
    /[\u2010-\u2015\u2212\u2192]/,
    'A dash or an arrow stands where Fluent needs "-" or "->".',
    'Type the plain characters.',
  ],
  [/\t/, 'A tab stands where Fluent allows only spaces.', 'Replace it with a space.'],
  [
    /[^\S \n]|\u200B/,
    'A no-break or invisible space stands where Fluent allows only spaces.',
    'Replace it with an ordinary space.',
  ],
]

const BY_CODE: Record<string, [message: string, fix: string]> = {
  E0002: [
    'This line is neither an entry nor part of one.',
    'Start an entry with "id =", a comment with "# ", and indent a line that continues a message. Write a "[", "*" or "." that starts a line as {"["}.',
  ],
  'E0003 =': [
    'An id must be followed by "=".',
    'Write "id = text". An id has only the letters A to Z, digits, "-" and "_".',
  ],
  'E0003  ': ['A comment must have a space after its "#".', 'Add the space.'],
  E0010: ['A select has no default variant.', 'Mark one variant with a star, as in *[other].'],
  E0015: ['A select has two default variants.', 'Keep the star on one of them.'],
  E0027: ['A "}" has no opening brace.', 'Remove it, or write {"}"} to show a brace.'],
  E0005: ['The message has no text.', 'Give it a value or an attribute; write {""} for empty text.'],
}

export function idAtStart(text: string): string | undefined {
  return /^-?[a-zA-Z][\w-]*(?=\s*=)/.exec(text)?.[0]
}

/** Offsets count from the start of the junk. */
export function explainJunk({ content, annotations }: Junk, errorAt: number): SyntaxProblem {
  const { code, message, arguments: args } = annotations[0]!
  const id = idAtStart(content)
  // An entry with no value fails at its "=", though the cause is the indent of the line below.
  const lineEnd = content.indexOf('\n', errorAt + (/E000[56]|E0012/.test(code) ? 1 : 0))
  const upToError = lineEnd < 0 ? content : content.slice(0, lineEnd)
  for (const [pattern, message, fix] of LINE_MISTAKES) {
    const offset = upToError.search(pattern)
    if (offset >= 0) return { offset, id, message, fix }
  }
  for (const [pattern, message, fix] of CHARACTER_MISTAKES) {
    if (pattern.test(content[errorAt] ?? '')) return { offset: errorAt, id, message, fix }
  }
  const curly = code === 'E0020' ? upToError.search(/[“”](?=[^"\n]*$)/) : -1
  if (curly >= 0) return { offset: curly, id, message: QUOTES[0], fix: QUOTES[1] }
  const [cause, fix] = BY_CODE[code === 'E0003' && !id ? `${code} ${args[0]}` : code] ?? [
    `${message.replace('"\u2424"', 'a line end').replace(/\.$/, '')}.`,
    'Correct the syntax. Each "{" needs its "}"; write {"{"} to show a brace.',
  ]
  return { offset: Math.min(errorAt, content.trimEnd().length), id, message: cause, fix }
}

/** A variant or attribute indented with a tab or a no-break space. Fluent silently reads it as more text. */
const MISINDENTED_LINE = /(?<=\n +)[\t\u00A0][\t\u00A0 ]*(?:\*?\[[\w.-]+\]|\.[a-z][\w-]* *=)/i

/** Checks an entry that parsed without errors. Offsets count from its start. */
export function findMisindentedLine(block: string): SyntaxProblem | undefined {
  const offset = /[\t\u00A0]/.test(block) ? block.search(MISINDENTED_LINE) : -1
  if (offset < 0) return undefined
  const [, message, fix] = LINE_MISTAKES[block[offset] === '\t' ? 1 : 2]!
  return { offset, message, fix }
}
