// Tells a manifest that this version can use from anything else.
import type { Manifest, ManifestLocale } from '../../manifest.ts'

/** `source` names the value in an error. */
export function checkManifest(value: unknown, source: string): Manifest {
  const { version, sourceLocale, base, urls, immutable, locales } = isObject(value) ? value : ({} as Fields)
  if (typeof version === 'number' && version > 1) {
    throw new Error(`${source} has version ${version}, and this fluent-inline reads 1. Update fluent-inline.`)
  }
  const isValid = {
    version: version === 1,
    locales: isObject(locales) && Object.values(locales).every(isLocaleRecord),
    sourceLocale:
      typeof sourceLocale === 'string' && isObject(locales) && Object.hasOwn(locales, sourceLocale),
    base: typeof base === 'string',
    urls: urls === 'path' || urls === 'same' || isObject(urls),
    immutable: isObject(immutable) && isStrings(immutable.folders) && isStrings(immutable.except),
  }
  const [field] = Object.entries(isValid).find(([, valid]) => !valid) ?? []
  if (field) throw new Error(`${source} is broken: "${field}" is missing or wrong. Build again.`)
  return value as Manifest
}

export function isLocaleRecord(value: unknown): value is ManifestLocale {
  return isObject(value) && isObject(value.entries) && isStrings(Object.values(value.entries))
}

type Fields = Record<string, unknown>

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function isStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string')
}
