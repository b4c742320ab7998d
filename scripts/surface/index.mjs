// Writes the snapshot of the public surface, test/surface/snapshot: npm run surface
// With the folder of another built checkout as its argument, it describes that one, so "git diff" compares the two.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { createJiti } from 'jiti'
import { readTypes } from './types.mjs'

const ROOT = path.join(import.meta.dirname, '../..')
export const SNAPSHOT = path.join(ROOT, 'test/surface/snapshot')

/** Returns the sorted lines of each file of the snapshot. Each line stands alone, so branches merge line by line. */
export async function readSurface(root = ROOT) {
  const { exports, types } = readTypes(root)
  const isOption = (line) => line.startsWith('Options ')
  const isManifestField = (line) => line.startsWith('Manifest')
  const topics = {
    'exports.txt': exports,
    'options.txt': types.filter(isOption),
    'manifest.txt': types.filter(isManifestField),
    'types.txt': types.filter((line) => !isOption(line) && !isManifestField(line)),
    'commands.txt': readCommands(root),
    'diagnostics.txt': await readCodes(root),
  }
  return Object.fromEntries(Object.entries(topics).map(([name, lines]) => [name, [...new Set(lines)].sort()]))
}

/** Every command with its arguments and flags, from the help, which is made from what the parser accepts. */
function readCommands(root, words = []) {
  const command = [path.join(root, 'dist/cli.js'), ...words, '--help']
  const help = execFileSync(process.execPath, command, { encoding: 'utf8' })
  const termsUnder = (heading) =>
    new RegExp(`^${heading}:\n((?: .*\n)+)`, 'm').exec(help)?.[1].match(/(?<=^ {2})\S+(?: \S+)*/gm) ?? []
  return [
    /^Usage: (.*)/.exec(help)[1],
    ...termsUnder('Options').map((flag) => ['fluent-inline', ...words, flag].join(' ')),
    ...termsUnder('Commands').flatMap((name) => readCommands(root, [...words, name])),
  ]
}

async function readCodes(root) {
  const jiti = createJiti(import.meta.url, { fsCache: false })
  const { CODES } = await jiti.import(path.join(root, 'src/core/diagnostics/codes/index.ts'))
  return Object.entries(CODES).map(([code, { level }]) => `${code}: ${level}`)
}

if (process.argv[1] === import.meta.filename) {
  for (const [name, lines] of Object.entries(await readSurface(path.resolve(process.argv[2] ?? ROOT)))) {
    fs.writeFileSync(path.join(SNAPSHOT, name), `${lines.join('\n')}\n`)
  }
}
