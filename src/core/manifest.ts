// The format of fluent-inline.json. A build writes it; hosts and servers read it. It only ever gains fields.

export const MANIFEST_FILE = 'fluent-inline.json'

/** How visitors reach a locale: under `/de/`, at one URL for all, or on a domain for each locale. */
export type Urls = 'path' | 'same' | Record<string, string>

export interface ManifestLocale {
  dir: 'ltr' | 'rtl'
  /** Set on a pseudo-locale, which only the path or the cookie selects. */
  pseudo?: true
  /** Maps an entry's name to its file: `{ 'index.html': 'de/index.html' }`. Pages end in `.html`. */
  entries: Record<string, string>
  /** Every file that this locale uses, shared ones too. Public files are not listed. */
  files: string[]
}

export interface Manifest {
  version: 1
  /** The locale for visitors whose language the site lacks: the source locale if it is built, else the first. */
  sourceLocale: string
  /** The bundler's public path: `/`, `/app/`, `./` or a full URL. */
  base: string
  /** The `urls` option of the build; a host's own setting overrides it. */
  urls: Urls
  /** Files below these folders (`assets/`) have a content hash in their name, except those listed. */
  immutable: { folders: string[]; except: string[] }
  /**
   * Set when `FLUENT_INLINE_LOCALES` built a part of the site. Every part then writes the same root manifest,
   * which lists all of the site's locales with their pages and no `files`, and for each locale that it built,
   * the full record in `<locale>/fluent-inline.json`.
   */
  parts?: true
  /** Set by `fluent-inline build`, whose next run removes `files`. Releases that did not set it listed the user's too. */
  joined?: true
  /** Set if each locale's `404.html` answers what the site lacks. Otherwise the nearest `index.html` does. */
  notFoundPage?: true
  locales: Record<string, ManifestLocale>
}
