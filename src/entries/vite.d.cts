import type * as entry from './vite.js' with { 'resolution-mode': 'import' }

declare const fluent: typeof entry.default

declare namespace fluent {
  type Options = entry.Options
}

export = fluent
