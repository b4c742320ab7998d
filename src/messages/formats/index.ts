// The registry of built-in formats. The option `translator`, its type and its validation derive from it.

import { keysOf } from '../../core/objects.ts'
import { fluent } from './fluent/index.ts'
import type { Format } from './format.ts'
import { frenchkiss } from './frenchkiss/index.ts'
import type { Translator } from './translator.ts'
import { vueI18n } from './vue-i18n/index.ts'

export const FORMATS = { fluent, frenchkiss, 'vue-i18n': vueI18n }

export const FORMAT_NAMES = keysOf(FORMATS)

export type FormatName = (typeof FORMAT_NAMES)[number]

/** Compares by identity, since a custom translator may have any name. */
export function isBuiltIn(translator: Translator): translator is Format {
  return Object.values<Translator>(FORMATS).includes(translator)
}
