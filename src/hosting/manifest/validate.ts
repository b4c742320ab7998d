// Validates a manifest. Only the fields that hosting reads are checked, and unknown fields are kept.
import * as v from 'valibot'
import type { Source } from '../../core/diagnostics/source.ts'
import type { Manifest, ManifestLocale } from '../../core/manifest.ts'
import { failHosting, showValue } from '../errors.ts'

/** valibot's own record schema also accepts arrays. */
function recordOf(value: v.GenericSchema): v.GenericSchema {
  return v.pipe(
    v.custom<Record<string, unknown>>((input) => !Array.isArray(input)),
    v.record(v.string(), value),
  )
}

function localeSchema(): v.GenericSchema {
  return v.object({ entries: recordOf(v.string()) })
}

function manifestSchema(locales: string[]): v.GenericSchema {
  return v.object({
    version: v.literal(1),
    locales: recordOf(localeSchema()),
    sourceLocale: v.picklist(locales),
    base: v.string(),
    urls: v.union([v.picklist(['path', 'same']), recordOf(v.unknown())]),
    immutable: v.object({ folders: v.array(v.string()), except: v.array(v.string()) }),
  })
}

/** `name` is what an error calls the manifest. `source` is its file, if it was read from one. */
export function validateManifest(value: unknown, name: string, source?: Source): Manifest {
  const fields: Record<string, unknown> = Object(value)
  if (typeof fields.version === 'number' && fields.version > 1) {
    const message = `${name} has version ${fields.version}, and this fluent-inline reads 1.`
    failHosting('newer-manifest', { message, fix: 'Update fluent-inline.' }, source?.at(0))
  }
  validate(manifestSchema(Object.keys(fields.locales ?? {})), fields, name, 'Build again.', source)
  return value as Manifest
}

/** Validates the file that one part of a split build writes into its locale's folder. */
export function validatePart(value: unknown, name: string, locale: string, source: Source): ManifestLocale {
  validate(localeSchema(), Object(value), name, `Build "${locale}" again.`, source)
  return value as ManifestLocale
}

function validate(schema: v.GenericSchema, value: object, name: string, fix: string, source?: Source): void {
  const [issue] = v.safeParse(schema, value, { abortEarly: true }).issues ?? []
  if (!issue) return
  const keys = issue.path!.map(({ key }) => JSON.stringify(key))
  const found = issue.input === undefined ? 'missing' : showValue(issue.input)
  // The error points at the innermost key that the text has.
  const offset = keys.reduce((from, key) => Math.max(from, source?.text.indexOf(`${key}:`, from) ?? 0), 0)
  const message = `${name} is broken: ${keys.join('.')} is ${found}.`
  failHosting('invalid-manifest', { message, fix }, source?.at(offset))
}
