// Throw-away projects. They sit below the checkout, so they find its bundlers, and they use the built package.
import fs from 'node:fs'
import path from 'node:path'
import { afterAll } from 'vitest'

export const ROOT = path.resolve(import.meta.dirname, '../..')
export const CLI = path.join(ROOT, 'dist/cli.js')

const made = []
afterAll(() => {
  if (!process.env.KEEP_TMP) for (const dir of made) fs.rmSync(dir, { recursive: true, force: true })
})

export function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true })
    fs.writeFileSync(path.join(dir, name), content)
  }
}

/** Every file below a folder as text, by its relative path. */
export function readFiles(dir) {
  const names = fs.readdirSync(dir, { recursive: true }).sort()
  const files = names.filter((name) => fs.statSync(path.join(dir, name)).isFile())
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(dir, name), 'utf8')]))
}

export function makeFolder() {
  fs.mkdirSync(path.join(ROOT, '.tmp'), { recursive: true })
  const dir = fs.mkdtempSync(path.join(ROOT, '.tmp/test-'))
  made.push(dir)
  return dir
}

export function linkPackage(dir) {
  fs.mkdirSync(path.join(dir, 'node_modules'), { recursive: true })
  fs.symlinkSync(ROOT, path.join(dir, 'node_modules/fluent-inline'))
}

/** Writes the files into a new project that has fluent-inline installed, and gives its folder. */
export function makeProject(files = {}) {
  const dir = makeFolder()
  writeFiles(dir, { 'package.json': '{ "private": true, "type": "module" }', ...files })
  linkPackage(dir)
  return dir
}
