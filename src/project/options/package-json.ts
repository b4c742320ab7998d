// Reads a package.json, and the field "fluent-inline" by which a library declares its catalogues.

import fs from 'node:fs'
import path from 'node:path'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import { Source, type SourceLocation } from '../../core/diagnostics/source.ts'
import { tryReading } from '../../core/file-system.ts'
import type { Options } from './types.ts'
import { validateOptions } from './validate.ts'

const FIELD = 'fluent-inline'

export interface PackageJson {
  folder: string
  source: Source
  fields: {
    name?: string
    main?: string
    module?: string
    types?: string
    exports?: unknown
    files?: string[]
    [FIELD]?: unknown
  } & Partial<Record<'dependencies' | 'devDependencies' | 'peerDependencies', Record<string, string>>>
}

/** The options that a library brings with it. The others are the app's to choose. */
export type LibraryOptions = Required<Pick<Options, 'messages'>> &
  Pick<Options, 'sourceLocale' | 'dynamicIds'>

/** A file that is no JSON is the package manager's to report, and counts as absent. */
export function readPackageJson(folder: string): PackageJson | undefined {
  const file = path.join(folder, 'package.json')
  if (!fs.existsSync(file)) return undefined
  return tryReading(() => {
    const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
    return { folder, source: new Source(file, text), fields: { ...JSON.parse(text) } }
  })
}

export function isLibrary(found: PackageJson | undefined): found is PackageJson {
  return found?.fields[FIELD] !== undefined
}

/** Keys that are not known here are passed over, since the library may be written for a later version. */
export function libraryOptionsOf(library: PackageJson): LibraryOptions {
  const { messages, sourceLocale, dynamicIds } = Object(library.fields[FIELD]) as Partial<LibraryOptions>
  if (messages === undefined) {
    fail('invalid-option', declarationIn(library), {
      message: `The field "${FIELD}" declares a library, and does not say where its catalogues are.`,
      fix: `Write "${FIELD}": { "messages": "locales" }. An app's options go into fluent-inline.config.js.`,
    })
  }
  const options = { messages, ...(sourceLocale && { sourceLocale }), ...(dynamicIds && { dynamicIds }) }
  validateOptions(options, library.source)
  return options
}

export function declarationIn({ source }: PackageJson): SourceLocation {
  return source.at(Math.max(0, source.text.search(/"fluent-inline"\s*:(?!\s*"[^"]*[\d*:])/)))
}
