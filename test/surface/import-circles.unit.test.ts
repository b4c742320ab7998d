import fs from 'node:fs'
import path from 'node:path'
import { parseSync } from 'oxc-parser'
import { expect, test } from 'vitest'
import { toPosix } from '../../src/core/file-system.ts'
import { stronglyConnectedComponents } from '../../src/emit/output/link/strongly-connected.ts'

const SRC = path.join(import.meta.dirname, '../../src')

/** The files of each recursive walk. Only these may import each other. */
const RECURSIVE = [
  // A value depends on the scopes, and a scope's bindings are values.
  /^analysis\/values\/(evaluate|imports|parameters|scopes|strings)\.ts$/,
  // In a proof, data is known unless it escapes, and where it escapes to depends on the values of variables.
  /^analysis\/values\/(data|escapes|variables)\.ts$/,
  // The scanner calls a compat library's hooks, which go on with the walk.
  /^analysis\/scan\/(context|compat\/library|compiled\/elements|jsx\/script-element|vue\/(blocks|template-\w+))\.ts$/,
  // A project's libraries are projects.
  /^project\/(project|libraries\/libraries)\.ts$/,
]

function importsOf(name) {
  const { program } = parseSync(name, fs.readFileSync(path.join(SRC, name), 'utf8'))
  return program.body
    .flatMap(({ source }) => (source?.value.match(/^\..*\.ts$/) ? source.value : []))
    .map((specifier) => path.posix.join(path.posix.dirname(name), specifier))
}

test('only the files of a recursive walk import each other, be it only types', () => {
  const names = fs
    .readdirSync(SRC, { recursive: true })
    .map(toPosix)
    .filter((name) => name.endsWith('.ts'))
  const circles = stronglyConnectedComponents(names, importsOf).filter((group) => group.length > 1)
  const walkOf = (group) => RECURSIVE.find((walk) => group.every((name) => walk.test(name)))
  expect(circles.filter((group) => !walkOf(group))).toEqual([])
  expect(circles).toHaveLength(RECURSIVE.length)
})
