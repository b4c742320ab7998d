// Chooses how a build gets its locales.

import type { Settings } from '../options/settings.ts'

/**
 * - `single`: one run of the bundler for one locale, in the bundler's own layout.
 * - `link`: one run with marks, from which each locale's files are made.
 * - `separate`: one run for each locale.
 */
export type Strategy = 'single' | 'link' | 'separate'

/** What the choice needs to know about the bundler. */
export interface BundlerTraits {
  /** Set where the bundler can only build one locale, as esbuild and a webpack with hot updates. */
  isSingleLocale?: boolean
  /** The names of the plugins that work on the finished chunks. */
  pluginNames?: string[]
}

/** Plugins that rewrite or seal each chunk before it could be linked. */
const UNLINKABLE: [name: RegExp, reason: string][] = [
  [/^vite:legacy/, '@vitejs/plugin-legacy must transpile the text of each locale'],
  [/(^|[^a-z])sri(\d|[^a-z]|$)|integrity/i, 'an integrity plugin must see the final files of each locale'],
  [/single-?file|inline(chunk|script|source)/i, 'a plugin moves the scripts into the page'],
  [/obfuscat/i, 'an obfuscator would hide the places to fill'],
]

/** `reason` is given where a plugin rules out linking. */
export function chooseStrategy(
  { locale, strategy }: Settings,
  { isSingleLocale, pluginNames = [] }: BundlerTraits,
): { strategy: Strategy; reason?: string } {
  if (locale || isSingleLocale) return { strategy: 'single' }
  if (strategy !== 'auto') return { strategy }
  const [, reason] = UNLINKABLE.find(([pattern]) => pluginNames.some((name) => pattern.test(name))) ?? []
  return { strategy: reason ? 'separate' : 'link', reason }
}
