import type { FluentFunction } from '@fluent/bundle'
import type { COMPAT_NAMES } from '../../compat/index.ts'
import type { Code } from '../../core/diagnostics/codes/index.ts'
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import type { Urls } from '../../core/manifest.ts'
import type { HostName } from '../../hosting/hosts/index.ts'
import type { FormatName } from '../../messages/formats/index.ts'
import type { Translator } from '../../messages/formats/translator.ts'

/** A glob relative to the project's root, or a pattern for the absolute path. */
export type FileFilter = string | RegExp | (string | RegExp)[]

export interface Options {
  /** The locale that defines the message ids and ends every fallback chain. Default: the only English locale. */
  sourceLocale?: string
  /**
   * A folder of `de.ftl` files or `de/` folders, or a pattern such as `i18n/{locale}/app.ftl`. A list is layers:
   * later ones override. Default: `locales`, else `src/locales`.
   */
  messages?: string | string[]
  /** Returns more messages for a locale, as the text of a catalogue. They override those from files. */
  load?: (locale: string) => string | null | undefined | Promise<string | null | undefined>
  /** The app's own layer on a library's catalogues, by the library's name: `{ 'tea-ui': 'locales/tea-ui' }`. */
  overrides?: Record<string, string | string[]>
  /** The site's locales. Default: all that are found. */
  locales?: string[]
  /** Builds this one locale, in the bundler's ordinary layout. */
  locale?: string
  /** The locales to try first when a locale lacks a message: `{ 'es-AR': ['es-ES'] }`. */
  fallbacks?: Record<string, string | string[]>
  /** Wraps placeables in Unicode bidi isolation marks. Default: `true`. */
  useIsolating?: boolean
  /**
   * Custom Fluent functions. A function runs at build time. A string names a module whose export of that name runs
   * in the app.
   */
  functions?: Record<string, FluentFunction | string>
  /** The names under which `t` and `ta` are recognized without an import. Default: `t`, `$t`; `ta`, `$ta`. */
  names?: { t?: string[]; ta?: string[] }
  /** The app's own functions that take an id, as their first argument or at the given position. Those ids are checked. */
  wrappers?: string[] | Record<string, number>
  /** The ids that `t(someVariable)` may ask for. `*` stands for any text. With `'auto'`, the build chooses them. */
  dynamicIds?: string[] | 'auto'
  /** Changes the severity of diagnostics, by their code. */
  diagnostics?: Partial<Record<Code, 'error' | 'warn' | 'off'>>
  /** Is called with each diagnostic. */
  onDiagnostic?: (diagnostic: Diagnostic) => void
  /** `link` bundles once and fills in each locale; `separate` runs the bundler once a locale. Default: `auto`. */
  strategy?: 'auto' | 'link' | 'separate'
  /** How `switchLocale` works: it loads a `page` (the default), or changes the text `in-place`. */
  switching?: 'page' | 'in-place'
  /** The URL of the folder that serves the packs, such as `/js/packs/`. Default: beside the script that loads them. */
  packsUrl?: string
  /** Compiles that library's calls and components too. */
  compat?: (typeof COMPAT_NAMES)[number]
  /** The message format. Default: `fluent`. */
  translator?: FormatName | Translator
  /** Adds pseudo-locales: `en-XA` is accented and longer, and `ar-XB` runs right to left. */
  pseudo?: ('en-XA' | 'ar-XB')[]
  /** Writes the rules for these hosts into the build. */
  hosts?: HostName[]
  /**
   * Locales under `/de/` (`path`), all at one URL (`same`), or a domain for each. Default: `path`, or `same` when
   * switching in place.
   */
  urls?: Urls
  /** Adds the locale to the base of the app's router, where pages are under `/de/`. Default: `true`. */
  routerBase?: boolean
  /** The site's origin, such as `https://example.com`, for `hreflang` links. */
  origin?: string
  /** Where to write the declarations of the ids, or `false`. Default: beside the code, in a TypeScript project. */
  types?: string | boolean
  /** The files to look for calls in. Default: all scripts and components outside `node_modules`. */
  include?: FileFilter
  /** Files to leave alone. */
  exclude?: FileFilter
}
