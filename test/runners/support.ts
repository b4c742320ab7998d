// Runs the newest test runners under Node 22, in a project that has a copy of the package, as users have.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { makeFolder, ROOT, writeFiles } from '../support/project.ts'

export const PACKAGES = path.join(import.meta.dirname, 'node_modules')
export const NODE = path.join(PACKAGES, '.bin/node')

export const ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST')),
)

export function makeApp(files, packages) {
  const root = makeFolder()
  writeFiles(root, {
    'package.json': '{ "private": true }',
    'locales/en.ftl': 'save = Save\nfiles = { $n ->\n [one] One file\n *[other] { $n } files\n}',
    'locales/de.ftl': 'save = Speichern\nfiles = { $n ->\n [one] Eine Datei\n *[other] { $n } Dateien\n}',
    ...files,
  })
  for (const name of ['package.json', 'dist'])
    fs.cpSync(path.join(ROOT, name), path.join(root, 'node_modules/fluent-inline', name), { recursive: true })
  for (const name of packages)
    fs.symlinkSync(path.join(PACKAGES, name), path.join(root, 'node_modules', name))
  return root
}

/** Returns what a runner has printed. */
export function run(script, args, cwd, env = {}): Promise<{ stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...ENV, NO_COLOR: '1', FORCE_COLOR: '0', ...env } }
    execFile(NODE, [script, ...args], options, (_, stdout, stderr) => resolve({ stdout, stderr }))
  })
}

/** From a JSON report, by test file: the message of its failure, or the titles of its tests. */
export function resultsIn(report) {
  return Object.fromEntries(
    JSON.parse(report).testResults.map(({ name, message, assertionResults }) => [
      path.basename(name),
      message || assertionResults.map(({ title, failureMessages }) => failureMessages[0] ?? title),
    ]),
  )
}

/** The percentages of a file's statements, branches and functions that the tests have run. */
export function coverageOf(root, file) {
  const summary = JSON.parse(fs.readFileSync(path.join(root, 'coverage/coverage-summary.json'), 'utf8'))
  const { statements, branches, functions } = summary[path.join(root, file)]
  return [statements.pct, branches.pct, functions.pct]
}
