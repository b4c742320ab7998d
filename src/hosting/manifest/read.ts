// Reads and validates a build's manifest, and joins the parts of a split build.
import { Source } from '../../core/diagnostics/source.ts'
import { MANIFEST_FILE, type Manifest, type ManifestLocale } from '../../core/manifest.ts'
import { failHosting } from '../errors.ts'
import { nodeModule } from '../node.ts'
import { validateManifest, validatePart } from './validate.ts'

/** Reads a build folder's manifest. For a split build, it lists only the locales whose parts are in the folder. */
export function readManifest(folder: string): Manifest {
  const [fs, path] = [nodeModule('fs'), nodeModule('path')]
  const file = path.join(folder, MANIFEST_FILE)
  if (!fs.existsSync(file)) {
    failHosting('no-manifest', {
      message: `${file} does not exist.`,
      fix: 'Name the output folder of a build of all locales. If your tool builds one locale at a time, as esbuild does, run it with "fluent-inline build --out dist -- COMMAND".',
    })
  }
  const { value, source } = readJson(file)
  const { parts, ...manifest } = validateManifest(value, file, source)
  if (!parts) return manifest

  const locales: Record<string, ManifestLocale> = {}
  for (const locale of Object.keys(manifest.locales)) {
    const part = path.join(folder, locale, MANIFEST_FILE)
    if (!fs.existsSync(part)) continue
    const json = readJson(part)
    locales[locale] = validatePart(json.value, part, locale, json.source)
  }

  const present = Object.keys(locales)
  if (!present.length) {
    const message = `${file} is of a split build, but none of its parts is there.`
    failHosting('no-manifest', { message, fix: `Copy them into ${folder}.` }, source.at(0))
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

function readJson(file: string): { value: unknown; source: Source } {
  const source = new Source(nodeModule('path').resolve(file), nodeModule('fs').readFileSync(file, 'utf8'))
  try {
    return { value: JSON.parse(source.text), source }
  } catch (error) {
    const offset = Number(/at position (\d+)/.exec(String(error))?.[1] ?? 0)
    const message = `${file} is broken: it is not JSON.`
    failHosting('invalid-manifest', { message, fix: 'Build again.' }, source.at(offset))
  }
}
