// The output folder of `fluent-inline build`, which may also hold the user's files. A tool overwrites or empties its
// folder as it likes, so the user's files in the locales' folders are set aside while the runs last.

import fs from 'node:fs'
import path from 'node:path'
import { fdir } from 'fdir'
import { globSync } from 'tinyglobby'
import { displayPath } from '../../core/diagnostics/diagnostic.ts'
import { isFolder, isWithin, readText, tryReading } from '../../core/file-system.ts'
import { MANIFEST_FILE, type Manifest } from '../../core/manifest.ts'
import { failForeignFile, writeFile } from '../../core/write-file.ts'
import { ownRulesIn } from '../../hosting/hosts/managed-block.ts'
import { readManifest } from '../../hosting/manifest/read.ts'
import { isRootPage } from '../../hosting/root-page/script.ts'
import { pagesOf } from '../../hosting/site.ts'

/** The host rules that are copied to the root from a tool's public files. */
export const RULE_FILES = ['.htaccess', '_redirects', '_headers']

export class OutputFolder {
  readonly path: string
  readonly #setAside: string
  /** Lists what an unfinished build has written. It is a file so that the next build can clean up after a killed one. */
  readonly #journal: string
  /** Holds the removed files that may be the user's. It is in the project's root, so that it is not deployed. */
  readonly #kept: string

  constructor(folder: string, root: string) {
    this.path = folder
    this.#setAside = path.join(folder, '.fluent-inline-set-aside')
    this.#journal = path.join(folder, '.fluent-inline-unfinished')
    this.#kept = path.join(root, '.fluent-inline-kept')
  }

  /** Removes the last site, and calls `build` with the locales' folders empty. If that throws, its files are removed. */
  async replaceSite<T>(locales: string[], build: () => Promise<T>): Promise<T> {
    this.#keepCopies(this.#recorded(), 'The last build was killed')
    this.#cleanUp()
    this.#removeLastSite()
    try {
      for (const locale of locales) moveInto(path.join(this.#setAside, locale), path.join(this.path, locale))
      this.#record(locales)
      const result = await build()
      fs.rmSync(this.#journal, { force: true })
      return result
    } finally {
      this.#cleanUp()
    }
  }

  hasSetAside(name: string): boolean {
    return fs.existsSync(path.join(this.#setAside, name))
  }

  /** Call this when all runs have ended. It fails if one of their files has the place of one of the user's. */
  requireRoomForSetAside(): void {
    // A glob would leave out the links that are broken while they are set aside.
    for (const name of new fdir().withRelativePaths().crawl(this.#setAside).sync()) {
      const content = tryReading(() => fs.readFileSync(path.join(this.#setAside, name)))
      if (content?.length !== 0 && !this.#isAbsentOrSame(name, content)) this.#refuse(name)
    }
  }

  /** Writes none of the files if one would replace a file of the user's. Those in `merged` have kept the user's text. */
  writeRootFiles(files: Map<string, string | Uint8Array>, merged: Set<string>): void {
    const fileOf = (name: string): string => path.join(this.path, name)
    for (const [name, content] of files) {
      const text = readText(fileOf(name))
      const isReplaceable = merged.has(name) || text === '' || isRootPage(text)
      if (!isReplaceable && !this.#isAbsentOrSame(name, content)) this.#refuse(name)
    }
    this.#record([...files.keys()].filter((name) => !fs.existsSync(fileOf(name))))
    for (const [name, content] of files) writeFile(fileOf(name), content)
  }

  #removeLastSite(): void {
    const manifest = tryReading(() => readManifest(this.path))
    // With no manifest or a broken one, nothing else is known to be ours.
    if (!manifest) return this.#remove([MANIFEST_FILE])
    const names = lastSite(this.path, manifest)
    const inLocaleFolders = names.filter((name) => Object.hasOwn(manifest.locales, name.split('/')[0]!))
    if (!manifest.joined)
      this.#keepCopies(inLocaleFolders, 'An older release or another build made the last site')
    this.#remove(names)
  }

  /** Call this before removing files that may be the user's. */
  #keepCopies(names: string[], reason: string): void {
    const files = this.#filesOf(names).filter((file) => fs.existsSync(file))
    if (!files.length) return
    writeFile(path.join(this.#kept, '.gitignore'), '*\n')
    const folder = fs.mkdtempSync(path.join(this.#kept, `${path.basename(this.path)}-`))
    const options = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true }
    for (const file of files) fs.cpSync(file, path.join(folder, path.relative(this.path, file)), options)
    console.warn(
      `${reason}, so its files cannot be told from yours. They were moved to ${displayPath(folder)}.\n` +
        'Put back any that are yours, and delete that folder.',
    )
  }

  #isAbsentOrSame(name: string, content: string | Uint8Array | undefined): boolean {
    try {
      const present = fs.readFileSync(path.join(this.path, name))
      return content !== undefined && present.equals(Buffer.from(content))
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'ENOENT'
    }
  }

  #refuse(name: string): never {
    const fix = 'Move it away, delete it if another build left it, or name another folder with --out.'
    return failForeignFile(path.join(this.path, name), fix)
  }

  #recorded(): string[] {
    return readText(this.#journal)?.split('\n') ?? []
  }

  #record(names: string[]): void {
    writeFile(this.#journal, [...this.#recorded(), ...names].join('\n'))
  }

  #cleanUp(): void {
    this.#remove(this.#recorded())
    fs.rmSync(this.#journal, { force: true })
    moveInto(this.path, this.#setAside)
  }

  /** Also removes the folders that this leaves empty. */
  #remove(names: string[]): void {
    for (const file of this.#filesOf(names)) {
      fs.rmSync(file, { recursive: true, force: true })
      for (let folder = path.dirname(file); folder !== this.path; folder = path.dirname(folder))
        tryReading(() => fs.rmdirSync(folder))
    }
  }

  /** Leaves out the names that lead out of the folder. */
  #filesOf(names: string[]): string[] {
    const files = names.map((name) => path.resolve(this.path, name))
    return files.filter((file) => file !== this.path && isWithin(this.path, file))
  }
}

/** The files of the site that a folder's manifest lists. The manifest is last, so that a removal can be taken up again. */
function lastSite(out: string, manifest: Manifest): string[] {
  const locales = Object.keys(manifest.locales)
  const listed = new Set(Object.values(manifest.locales).flatMap(({ files }) => files))
  const read = (name: string): Buffer | undefined => tryReading(() => fs.readFileSync(path.join(out, name)))
  // A file that was copied to the root is the user's once it differs from all that it may have been copied from.
  const isEdited = (name: string): boolean => {
    const originals = locales.flatMap(
      (locale) => (listed.has(`${locale}/${name}`) && read(`${locale}/${name}`)) || [],
    )
    const content = originals.length ? read(name) : undefined
    return content !== undefined && !originals.some((original) => original.equals(content))
  }
  const isCopy = (name: string): boolean =>
    locales.some((locale) => ownRulesIn(path.join(out, locale, name)) === ownRulesIn(path.join(out, name)))
  return [
    ...[...listed].filter((name) => !isEdited(name)),
    ...pagesOf(manifest).filter((page) => isRootPage(readText(path.join(out, page)))),
    ...RULE_FILES.filter((name) => tryReading(() => ownRulesIn(path.join(out, name)) && isCopy(name))),
    ...['', ...manifest.immutable.folders].flatMap((folder) =>
      globSync('choose-locale-????????.js', { cwd: path.join(out, folder) }).map((name) => folder + name),
    ),
    ...locales.map((locale) => `${locale}/${MANIFEST_FILE}`),
    MANIFEST_FILE,
  ].filter((name) => !isFolder(path.join(out, name)))
}

/** Moves a file or merges a folder. Where both have a file, the target's stays. */
function moveInto(target: string, source: string): void {
  const stats = fs.lstatSync(source, { throwIfNoEntry: false })
  if (!stats) return
  if (!fs.existsSync(target)) {
    fs.mkdirSync(path.dirname(target), { recursive: true })
    return fs.renameSync(source, target)
  }
  if (stats.isDirectory())
    for (const name of fs.readdirSync(source)) moveInto(path.join(target, name), path.join(source, name))
  fs.rmSync(source, { recursive: true })
}
