// Reads and changes the assets of a compilation.

import path from 'node:path'
import type { AssetInfo, Chunk, Compilation } from 'webpack'
import { failSetup } from '../../../core/diagnostics/diagnostic.ts'
import { MARK_PREFIX } from '../../../emit/inline/marks.ts'
import type { Output } from '../../../emit/output/assemble.ts'
import {
  chunkNaming,
  chunkNamingOf,
  FINAL_HASH,
  isPage,
  isScript,
  TEMPORARY_HASH,
  textOf,
  type Naming,
  type OutputFile,
} from '../../../emit/output/files.ts'
import type { ScriptNames } from './names.ts'

/** The minifier moves a script's licence comments to a file that is named after the script. */
const LICENCE = '.LICENSE.txt'

export class Assets implements Omit<Output, 'base'> {
  readonly files: OutputFile[] = []

  readonly #compilation: Compilation
  /** By a file's name. An asset's name may end in a query. */
  readonly #assets = new Map<string, { name: string; info: AssetInfo }>()
  readonly #replaced = new Set<string>()

  constructor(compilation: Compilation) {
    this.#compilation = compilation
    for (const { name: assetName, source, info } of compilation.getAssets()) {
      const name = withoutQuery(assetName)
      this.#assets.set(name, { name: assetName, info })
      // A page that was copied is a public file, as in Vite.
      if (name.endsWith(LICENCE) || (info.copied && isPage(name))) continue
      const [map] = [info.related?.sourceMap ?? []].flat()
      this.files.push({
        name,
        content: source.source(),
        naming: namingOf(name, info),
        map: map && compilation.getAsset(map) ? withoutQuery(map) : undefined,
      })
    }
    const hashedMaps = new Set(this.files.map(({ map, naming }) => naming && map))
    for (const file of this.files) if (hashedMaps.has(file.name)) file.naming = FINAL_HASH
  }

  /**
   * Finds the scripts that no page loads, and that a program must therefore ask for by name. Where the user's pattern
   * has no hash, they end up with the locale in the place of ours. `locale` is that of a separate pass.
   */
  nameEntries(names: ScriptNames, locale: string | undefined): void {
    const textsOf = (test: (name: string) => boolean): string[] =>
      this.files.filter(({ name }) => test(name)).map((file) => textOf(file)!)
    const pages = textsOf(isPage)
    for (const chunk of this.#compilation.chunks) {
      const own = [...chunk.files].map(withoutQuery)
      const file = this.files.find(({ name }) => isScript(name) && own.includes(name))
      if (file && !file.naming) nameFixedEntry(file, chunk)
      if (!file?.naming || !chunk.canBeInitial()) continue
      const hash = chunkNamingOf(file)?.hash
      if (pages.some((page) => page.includes(hash ?? path.posix.basename(file.name)))) continue
      const suffix = `.${hash}`
      const isPlain = names.isPlain(chunk.name)
      file.entry = isPlain
        ? file.name.replace(suffix, '')
        : `${chunk.name ?? chunk.id}${path.extname(file.name)}`
      // A chunk that is also loaded lazily keeps its hash, because webpack's runtime builds its name from that.
      if (!isPlain || textsOf(isScript).some((text) => text.replaceAll(suffix, '').includes(hash!))) continue
      this.#replaceInNames(suffix, locale ? `.${locale}` : TEMPORARY_HASH + hash)
      file.naming = chunkNaming(file.name, hash!)
      for (const named of locale ? [file, this.files.find(({ name }) => name === file.map)] : [])
        if (named) named.naming = undefined
    }
  }

  readonly put: Output['put'] = ({ name, content, from, naming }) => {
    const compilation = this.#compilation
    const source = new compilation.compiler.webpack.sources.RawSource(
      typeof content === 'string' ? content : Buffer.from(content),
    )
    const existing = this.#assets.get(name)
    // Rspack's watch mode does not write a page again while its info has the same version, which a copy leaves out.
    if (existing && compilation.getAsset(existing.name))
      return compilation.updateAsset(existing.name, source, (info) => ({ ...info }))

    const original = this.#assets.get(from ?? '')
    const { development, minimized, javascriptModule } = original?.info ?? {}
    const info = { development, minimized, javascriptModule, immutable: naming !== undefined }
    const licence = this.#assets.get(from + LICENCE)
    if (licence) compilation.emitAsset(name + LICENCE, compilation.getAsset(licence.name)!.source)
    if (!original || this.#replaced.has(from!) || !isScript(name))
      return compilation.emitAsset(name, source, info)
    // The first script to be put, the source locale's, takes the original's place in its chunk, for plugins that list a chunk's files.
    this.#replaced.add(from!)
    compilation.updateAsset(original.name, source, () => info)
    compilation.renameAsset(original.name, name)
  }

  remove(name: string): void {
    for (const each of this.#replaced.has(name) ? [name + LICENCE] : [name, name + LICENCE]) {
      const asset = this.#assets.get(each)
      if (asset && this.#compilation.getAsset(asset.name)) this.#compilation.deleteAsset(asset.name)
    }
  }

  #replaceInNames(old: string, replacement: string): void {
    const compilation = this.#compilation
    for (const [name, { name: assetName, info }] of [...this.#assets]) {
      if (!name.includes(old)) continue
      const renamed = name.replace(old, replacement)
      compilation.renameAsset(assetName, renamed)
      // webpack does not write an immutable asset over a file of its name.
      compilation.updateAsset(
        renamed,
        (source) => source,
        (known) => ({ ...known, immutable: false }),
      )
      this.#assets.delete(name)
      this.#assets.set(renamed, { name: renamed, info })
    }
    for (const file of this.files) {
      file.name = file.name.replace(old, replacement)
      file.map &&= file.map.replace(old, replacement)
      const text = textOf(file)
      if (!text?.includes(old)) continue
      file.content = text.replaceAll(old, replacement)
      this.put(file)
    }
  }
}

/** A script has no hash if its pattern is out of our reach, as in the options of Module Federation. */
function nameFixedEntry(file: OutputFile, chunk: Chunk): void {
  if (chunk.isOnlyInitial()) file.entry = file.name
  else if (textOf(file)!.includes(MARK_PREFIX))
    failSetup(
      `${file.name} has messages and is loaded lazily, so each locale's copy needs a hash in its name.`,
      'Put [contenthash] in the pattern of that name.',
    )
}

export function withoutQuery(name: string): string {
  return name.replace(/\?.*/, '')
}

function namingOf(name: string, info: AssetInfo): Naming | undefined {
  const inName = (hashes: string | string[] = []): string | undefined =>
    [hashes].flat().find((each) => name.includes(each))
  const hash = inName(info.contenthash)
  // webpack's runtime keeps a table of bare hashes, so those are the references.
  if (hash && isScript(name) && !info.sourceFilename) return { kind: 'chunk', hash, reference: hash }
  return (hash ?? inName(info.chunkhash) ?? inName(info.fullhash)) ? FINAL_HASH : undefined
}
