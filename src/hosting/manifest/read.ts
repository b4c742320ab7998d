// Reads and checks a build's manifest, and joins the parts of a split build.
import { MANIFEST_FILE, type Manifest, type ManifestLocale } from '../../manifest.ts'
import { checkManifest, isLocaleRecord } from './check.ts'
import { node } from '../servers/node.ts'

/** The manifest of a build folder. Of a split build, it has the locales whose parts are in the folder. */
export function readManifest(folder: string): Manifest {
  const { fs, path } = node()
  const file = path.join(folder, MANIFEST_FILE)
  if (!fs.existsSync(file)) {
    throw new Error(
      `${file} does not exist. Build with the fluent-inline plugin, and name the output folder.`,
    )
  }
  const { parts, ...manifest } = checkManifest(readJson(file), file)
  if (!parts) return manifest

  const locales: Record<string, ManifestLocale> = {}
  for (const locale of Object.keys(manifest.locales)) {
    const part = path.join(folder, locale, MANIFEST_FILE)
    if (!fs.existsSync(part)) continue
    const record = readJson(part)
    if (!isLocaleRecord(record))
      throw new Error(`${part} is broken: it lists no entries. Build "${locale}" again.`)
    locales[locale] = record
  }

  const present = Object.keys(locales)
  if (!present.length) {
    throw new Error(`${file} is of a split build, but none of its parts is there. Copy them into ${folder}.`)
  }
  const { sourceLocale, urls } = manifest
  return {
    ...manifest,
    // A part can be previewed alone, without the source locale.
    sourceLocale: present.includes(sourceLocale) ? sourceLocale : present[0]!,
    urls:
      typeof urls === 'string'
        ? urls
        : Object.fromEntries(Object.entries(urls).filter(([locale]) => present.includes(locale))),
    locales,
  }
}

function readJson(file: string): unknown {
  const text = node().fs.readFileSync(file, 'utf8')
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw new Error(`${file} is broken: it is not JSON. Build again.`, { cause })
  }
}
