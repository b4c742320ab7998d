// Programs are written against what test/surface/snapshot lists. A line may be added; a released one must stay true.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { readSurface, SNAPSHOT } from '../../scripts/surface/index.mjs'
import { entryPoints } from '../../scripts/surface/types.mjs'
import { ROOT } from '../support/project.ts'

let surface
beforeAll(async () => {
  surface = await readSurface()
})

test('the snapshot has a file for each topic', () => {
  expect(fs.readdirSync(SNAPSHOT).sort()).toEqual(Object.keys(surface).sort())
})

test.each(fs.readdirSync(SNAPSHOT))('%s lists what the built package has', (name) => {
  // A merge may leave lines out of order or repeat one.
  const listed = new Set(fs.readFileSync(path.join(SNAPSHOT, name), 'utf8').split('\n').filter(Boolean))
  expect(surface[name], 'If the change is meant, run "npm run surface"').toEqual([...listed].sort())
})

// The Nuxt module imports Nuxt, so the tests in test/frameworks/nuxt load it. Its one value is the default export.
const loadable = entryPoints(ROOT).filter(({ name }) => name !== 'fluent-inline/nuxt')

test.each(loadable)('$name exports the values that it declares', async ({ name, file }) => {
  const declared = surface['exports.txt']
    .filter((line) => line.startsWith(`${name}: `))
    .flatMap((line) => /^\S+ (?:const|function|class) ([^:\s]+)/.exec(line)?.[1] ?? [])
  expect(new Set(Object.keys(await import(pathToFileURL(file).href)))).toEqual(new Set(declared))
})
