// Finds what a translation leaves out of its source: all of its words, or a variable.

import { cached } from '../../core/objects.ts'
import {
  branchesOf,
  isBranching,
  partsOf,
  somePart,
  type Branching,
  type Part,
  type Text,
  type Value,
} from '../../messages/compiler/ir.ts'
import type { Resolved } from '../../messages/compiler/resolve.ts'

/**
 * Whether the source has words where the translation shows only white space, such as `{ "" }`, which some tools write for
 * a message or a variant that is not translated.
 */
export function isEmptied(translation: Text, source: Text): boolean {
  const isBlank = (part: Part): boolean => typeof part === 'string' && !/[^\s\p{Cf}]/u.test(part)
  const isBlankInTranslation = (variants: Variants): boolean =>
    someRendering(translation, isBlank, variants) && !someRendering(source, isBlank, variants)
  return (
    (isBlankInTranslation(branchesOf) || isBlankInTranslation(defaultVariant)) &&
    somePart(source, (part) => typeof part === 'string' && /\p{L}/u.test(part))
  )
}

/** The variables that the source shows and the translation does not. A variant of a plural may spell its number out. */
export function droppedVariables(translation: Resolved, source: Resolved): string[] {
  return [...source.variables.keys()].filter((name) => {
    const shows = (part: Part): boolean =>
      typeof part !== 'string' && part.kind === 'format' && reads(part.value, name)
    if (!somePart(translation.text, shows)) return somePart(source.text, shows)
    const mayOmit = ({ text }: Resolved): boolean =>
      someRendering(text, (part) => !shows(part), nonZeroVariants)
    return !translation.plurals?.has(name) && mayOmit(translation) && !mayOmit(source)
  })
}

function reads(value: Value, name: string): boolean {
  if (value.kind === 'builtin') return [value.value, value.unit].some((each) => each && reads(each, name))
  if ('positional' in value) return value.positional.some((argument) => reads(argument, name))
  return value.kind === 'variable' && value.name === name
}

type Variants = (part: Branching) => Text[]

const defaultVariant: Variants = (part) => branchesOf(part).slice(-1)

/** A sentence such as "No matches" has no use for the variables of the others. */
const nonZeroVariants: Variants = (part) =>
  branchesOf(part).filter(
    (_, at) => part.kind !== 'select' || ![0, 'zero'].includes(part.cases[at]?.key ?? ''),
  )

/** Whether some choice among these variants leaves only parts that pass the test. A shared message is searched once. */
function someRendering(root: Text, test: (part: Part) => boolean, variants: Variants): boolean {
  const someVariant = cached((part: Branching): boolean => variants(part).some(search))
  const search = (text: Text): boolean =>
    partsOf(text).every((part) => (isBranching(part) ? someVariant(part) : test(part)))
  return search(root)
}
