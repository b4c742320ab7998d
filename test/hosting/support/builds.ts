// Build folders written straight from the manifest format, for sites that would be slow to bundle one by one.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { afterAll } from 'vitest'
import { rootPageFiles } from '../../../src/hosting/root-page/page.ts'
import { CLI, writeFiles } from '../../support/project.ts'

const made = []
afterAll(() => made.forEach((dir) => fs.rmSync(dir, { recursive: true, force: true })))

/** Under root, nginx and Apache read files as another user, who may not be let into the checkout. */
export function makePublicFolder() {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'fluent-inline-'))
  fs.chmodSync(dir, 0o755)
  made.push(dir)
  return dir
}

export function makeManifest({
  locales = ['en', 'de'],
  pages = ['index.html'],
  pseudo = [],
  ...fields
} = {}) {
  const record = (locale) => ({
    dir: locale === 'ar' ? 'rtl' : 'ltr',
    ...(pseudo.includes(locale) && { pseudo: true }),
    entries: Object.fromEntries(pages.map((page) => [page, `${locale}/${page}`])),
    files: ['assets/app-1a2b3c4d.js'],
  })
  return {
    version: 1,
    sourceLocale: locales[0],
    base: '/',
    urls: 'path',
    immutable: { folders: ['assets/'], except: ['assets/plain.txt'] },
    locales: Object.fromEntries([...locales, ...pseudo].map((locale) => [locale, record(locale)])),
    ...fields,
  }
}

export const PUBLIC_FILES = {
  'assets/app-1a2b3c4d.js': 'document.body.dataset.ran = "yes"',
  'assets/plain.txt': 'not named by content',
  'robots.txt': 'User-agent: *',
  LICENSE: 'no extension',
  'pricing.png': 'an image',
  'terms.html': 'a public page',
  'images/logo.svg': '<svg/>',
  'legal/index.html': 'a public index',
  'de/brochure.txt': 'Broschüre',
  '.well-known/security.txt': 'Contact: nobody',
  '.env': 'SECRET=1',
}

/** A page's title is its locale and its name. All files have one date, as they do after many a deployment. */
export function writeBuild(dir, { files: ownFiles, ...site } = {}) {
  const manifest = makeManifest(site)
  const files = { ...PUBLIC_FILES, ...Object.fromEntries(rootPageFiles(manifest)), ...ownFiles }
  for (const [locale, { entries }] of Object.entries(manifest.locales)) {
    for (const [page, file] of Object.entries(entries)) {
      const base = manifest.base === './' ? '../'.repeat(page.split('/').length) : manifest.base
      const script = `<script type="module" src="${base}assets/app-1a2b3c4d.js"></script>`
      files[file] = `<!doctype html><html lang="${locale}"><title>${locale} ${page}</title>${script}<body>ü`
    }
  }
  writeFiles(dir, { ...files, 'fluent-inline.json': JSON.stringify(manifest) })
  for (const name of Object.keys(files)) fs.utimesSync(path.join(dir, name), 1e9, 1e9)
  return manifest
}

export function cli(args, cwd) {
  return new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    )
  })
}
