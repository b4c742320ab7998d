// A template's compiler takes time for each character of text and each node of an expression, and has nothing to do
// for those that we write. So where one process sees a component both before and after that compiler, the template
// gets short names for them, which are expanded in the compiled code.

import { escapeInString } from '../compiler/escape.ts'
import { fail } from '../diagnostics/diagnostic.ts'
import { SCOPE_PREFIX } from './marks.ts'

const PREFIX = '_fl_'

/** A name has the number of its component, and an index into that component's expansions. */
const NAME = String.raw`${PREFIX}(\d+_\d+)_`

/**
 * The punctuation around a name is part of its abbreviation: `name(a,name,b,name)` for a call, and `name .` for text.
 * The last choice also matches a name that has lost it.
 */
const ABBREVIATION = new RegExp(
  String.raw`${SCOPE_PREFIX}${NAME}\(|,\s*${SCOPE_PREFIX}${NAME}\s*[,)]|${NAME}(?: \.)?`,
  'g',
)

/**
 * By a component's number, the code that its abbreviations stand for. All builds in a process share this, because Vue's
 * plugin has one cache for them, and may give one build a block of the component that another has rewritten.
 */
const expansionsByComponent: WeakRef<string[]>[] = []

/** Makes the abbreviations of one component. */
export interface Abbreviator {
  /** Works like a text mark, but only for text without markup characters, which means the same in a string and in HTML. */
  text(text: string): string
  /** Takes and returns the pieces of code around one or more operands. */
  call(pieces: string[]): string[]
}

/** The abbreviations of one build. They can be expanded for as long as this object lives. */
export class Abbreviations {
  readonly #kept: string[][] = []

  forComponent(): Abbreviator {
    const expansions: string[] = []
    const component = expansionsByComponent.push(new WeakRef(expansions)) - 1
    this.#kept.push(expansions)
    const nameFor = (code: string): string => `${PREFIX}${component}_${expansions.push(code) - 1}_`
    return {
      // The compiler chooses the quotes, so the text is escaped for all of them.
      text: (text) => `${nameFor(escapeInString(text, '`').replaceAll("'", "\\'"))} .`,
      // Vapor would move a name that occurs twice into a variable, but each of these occurs once.
      call: (pieces) =>
        pieces.map((piece, at) => {
          const name = nameFor(piece)
          return at === 0 ? `${name}(` : at < pieces.length - 1 ? `,${name},` : `,${name})`
        }),
    }
  }
}

/** Returns the compiled code of a module with its abbreviations written out. This moves the code after them. */
export function expandAbbreviations(code: string, file: string): string {
  if (!code.includes(PREFIX)) return code
  return code.replace(ABBREVIATION, (whole, first?: string, later?: string, text?: string) => {
    const numbers = (first ?? later ?? text)!.split('_')
    const expansion = expansionsByComponent[Number(numbers[0])]?.deref()?.[Number(numbers[1])]
    if (expansion === undefined) return whole
    return whole.endsWith('_') ? refuseChanged(whole, file) : expansion
  })
}

function refuseChanged(name: string, file: string): never {
  return fail('unsupported-setup', undefined, {
    message: `Another plugin has changed the placeholder ${name} in the template of ${file}.`,
    fix: 'Leave that text as it is, or set build.sourcemap: a build that writes source maps has no such placeholders.',
  })
}
