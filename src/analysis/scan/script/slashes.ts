// Tells what a slash starts in JavaScript: a comment, a regular expression or a division. The token before it nearly
// always decides. Where only the grammar can, the parser is asked.

import { matchAt } from '../../../core/regexp.ts'
import { forEachNode, parseScript } from '../../syntax/ast.ts'

const LINE_BREAK = /[\n\r\u2028\u2029]/g
const REGEXP_LITERAL = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y

// Each of these is tested at the end of a token.
const OPERATOR = /(?<=[(,=:[!&|?{;<>~^%*]|[^+]\+|[^-]-|\.\.\.)/y
const OPERAND = /(?<=[\w$\]"'`])/y
const KEYWORD = afterWord('return|typeof|instanceof|in|new|delete|void|throw|case|do|else|default|extends')
const KEYWORD_OR_NAME = afterWord('of|yield|await')
const STATEMENT_HEAD = afterWord('if|while|for|with|await')

function afterWord(words: string): RegExp {
  return new RegExp(String.raw`(?<=(?<![\w$])(?:${words}))`, 'y')
}

/** Give it each slash of the code that is outside a literal or a comment, in order. */
export class Slashes {
  /** The position of the bracket that was closed last. */
  latestOpen = 0

  readonly #code: string
  /** The start of each comment so far, by its end. */
  readonly #comments = new Map<number, number>()
  #parsed: Set<number> | undefined

  constructor(code: string) {
    this.#code = code
  }

  /** Returns the end of the comment, regular expression or operator that starts here. A `#!` line is a comment too. */
  skip(at: number): number {
    const code = this.#code
    if (code[at + 1] === '/' || code[at] === '#') return this.#comment(at, this.#lineEnd(at))
    if (code[at + 1] === '*') return this.#comment(at, code.indexOf('*/', at + 2) + 2)
    const isRegExp = this.#startsRegExp(at) ?? this.#parsedRegExps().has(at)
    return isRegExp && this.#matches(REGEXP_LITERAL, at) ? REGEXP_LITERAL.lastIndex : at + 1
  }

  /** Goes back over white space and comments. */
  tokenEndBefore(at: number): number {
    for (;;) {
      const comment = this.#comments.get(at)
      if (comment !== undefined) at = comment
      else if (/\s/.test(this.#code[at - 1] ?? '')) at--
      else return at
    }
  }

  /** Returns undefined where the token before the slash leaves that open. */
  #startsRegExp(at: number): boolean | undefined {
    const code = this.#code
    const end = this.tokenEndBefore(at)
    if (this.#matches(OPERATOR, end)) return true
    // A line break may end a statement.
    if (code.slice(end, at).search(LINE_BREAK) >= 0) return undefined
    if (code[end - 1] === ')')
      return this.#matches(STATEMENT_HEAD, this.tokenEndBefore(this.latestOpen)) ? undefined : false
    if (!this.#matches(OPERAND, end) || this.#matches(KEYWORD_OR_NAME, end)) return undefined
    if (!this.#matches(KEYWORD, end)) return false
    // The word may be a property's name, or the end of a name that is not ASCII.
    let start = end
    while (/\w/.test(code[start - 1] ?? '')) start--
    return /[.#\x80-\uFFFF]/.test(code[this.tokenEndBefore(start) - 1] ?? '') ? undefined : true
  }

  #parsedRegExps(): Set<number> {
    if (!this.#parsed) {
      const starts = (this.#parsed = new Set())
      forEachNode(parseScript(this.#code, 'js').program, (node) => 'regex' in node && starts.add(node.start))
    }
    return this.#parsed
  }

  #comment(start: number, end: number): number {
    if (end <= start + 1) return this.#code.length
    this.#comments.set(end, start)
    return end
  }

  #lineEnd(at: number): number {
    return this.#matches(LINE_BREAK, at) ? LINE_BREAK.lastIndex - 1 : this.#code.length
  }

  #matches(pattern: RegExp, at: number): boolean {
    return matchAt(pattern, this.#code, at) !== null
  }
}
