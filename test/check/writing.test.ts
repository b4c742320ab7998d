// What every command does on a full disk, and with a file of the user's in its way.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { CLI, makeFolder, readFiles, writeFiles } from '../support/project.ts'
import { cli } from './support.ts'

function makeApp(files = {}) {
  const root = makeFolder()
  fs.cpSync(path.join(import.meta.dirname, '../surface/fixtures/0.1.0/site'), path.join(root, 'dist'), {
    recursive: true,
  })
  writeFiles(root, { 'package.json': '{}', 'locales/en.ftl': 'title = Tea', ...files })
  return root
}

/** A limit of 0 on the size of files has the effect of a full disk: a file can be made, and not filled. */
const onFullDisk = (line, cwd) =>
  spawnSync('sh', ['-c', 'ulimit -f 0; exec "$@"', 'sh', process.execPath, CLI, ...line.split(' ')], {
    cwd,
    encoding: 'utf8',
  })

test.each(['compile --out out', 'types', 'report', 'host netlify', 'host apache --multiviews'])(
  '%s changes nothing on a full disk',
  (line) => {
    const root = makeApp()
    const before = readFiles(root)
    expect(onFullDisk(line, root)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/\.?\w+ cannot be written: EFBIG/),
    })
    expect(readFiles(root)).toEqual(before)
  },
)

test('compile mends the files that an older release left empty or cut short', async () => {
  const [fresh, damaged] = [
    makeApp(),
    makeApp({ 'out/package.json': '', 'out/index.js': '', 'out/en.js': '// Writ', 'out/mine.js': '' }),
  ]
  for (const root of [fresh, damaged]) expect(await cli('compile --out out', root)).toMatchObject({ code: 0 })
  expect(readFiles(`${damaged}/out`)).toEqual({ ...readFiles(`${fresh}/out`), 'mine.js': '' })
})

test.each([
  ['report --out index.html', 'index.html'],
  ['host netlify --edge', 'netlify/edge-functions/fluent-inline.js'],
  ['host apache --multiviews', 'dist/index.html'],
  ['host apache --multiviews', 'dist/index.html.de'],
])('%s does not replace your %s', async (line, name) => {
  const root = makeApp({ [name]: '<!doctype html>\nmine' })
  const before = readFiles(root)
  expect((await cli(line, root)).stderr).toContain(`${name} was not written by this command`)
  expect(readFiles(root)).toEqual(before)

  writeFiles(root, { [name]: '' })
  for (let run = 0; run < 2; run++) expect(await cli(line, root)).toMatchObject({ code: 0 })
})

test('host apache --multiviews brings its own variants up to date', async () => {
  const root = makeApp()
  await cli('host apache --multiviews', root)
  writeFiles(root, { 'dist/de/index.html': 'neu' })
  expect(await cli('host apache --multiviews', root)).toMatchObject({ code: 0 })
  expect(readFiles(`${root}/dist`)['index.html.de']).toBe('neu')
})

test('a link stays a link, and a file keeps its permissions', async () => {
  const root = makeApp({ rules: '/old /new\n' })
  const [link, target] = [path.join(root, 'dist/_redirects'), path.join(root, 'rules')]
  fs.rmSync(link)
  fs.symlinkSync(target, link)
  fs.chmodSync(target, 0o640)
  await cli('host netlify', root)
  expect(fs.readlinkSync(link)).toBe(target)
  expect(fs.readFileSync(target, 'utf8')).toMatch(/\/old \/new[^]*\/de\//)
  expect(fs.statSync(target).mode & 0o777).toBe(0o640)
})
