// Chooses how a build gets its locales.

import type { Settings } from '../../project/options/settings.ts'

/**
 * - `single`: one run of the bundler for one locale, in the bundler's own layout.
 * - `link`: one run with marks, from which each locale's files are made.
 * - `separate`: one run for each locale.
 * - `shared`: one run whose scripts hold every locale's text, so that only the pages differ. It is for dev servers.
 */
export type Strategy = 'single' | 'link' | 'separate' | 'shared'

/** What the choice needs to know about the bundler. */
export interface BundlerTraits {
  development?: boolean
  /** Set where the bundler can only build one locale, as esbuild and a webpack with hot updates. */
  isSingleLocale?: boolean
  /** Set where hot updates are the reason for that, and the build has pages that can tell its scripts their locale. */
  hasHotPages?: boolean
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
  { locale, localeSubset, strategy, switching }: Settings,
  { isSingleLocale, hasHotPages, pluginNames = [] }: BundlerTraits,
): { strategy: Strategy; reason?: string } {
  // An app that switches in place reaches every locale from one page.
  if (hasHotPages && !locale && !localeSubset && switching === 'page') return { strategy: 'shared' }
  if (locale || isSingleLocale) return { strategy: 'single' }
  if (strategy !== 'auto') return { strategy }
  const reason = unlinkableReason(pluginNames)
  return { strategy: reason ? 'separate' : 'link', reason }
}

/**
 * How the other locales reach an app that switches in place: in packs, which need linking, or embedded in every call.
 * `reason` is given where that is not what a production build would do.
 */
export function chooseDelivery(
  settings: Settings,
  strategy: Strategy,
  { development, isSingleLocale, pluginNames = [] }: BundlerTraits,
): { delivery?: 'packs' | 'embedded'; reason?: string } {
  if (settings.switching === 'page') return {}
  if (strategy === 'link') return { delivery: 'packs' }
  if (development) return { delivery: 'embedded' }
  if (isSingleLocale)
    return { delivery: 'embedded', reason: 'packs need the plugin, and a build without hot updates' }
  if (settings.strategy === 'separate')
    return { delivery: 'embedded', reason: `packs need the strategy 'link'` }
  const reason = settings.strategy === 'auto' ? unlinkableReason(pluginNames) : undefined
  return { delivery: reason ? 'embedded' : 'packs', reason }
}

function unlinkableReason(pluginNames: string[]): string | undefined {
  return UNLINKABLE.find(([pattern]) => pluginNames.some((name) => pattern.test(name)))?.[1]
}
