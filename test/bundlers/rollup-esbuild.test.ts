// What is particular to Rollup, Rolldown and esbuild.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import * as esbuild from 'esbuild'
import esbuildPlugin from 'fluent-inline/esbuild'
import rolldownPlugin from 'fluent-inline/rolldown'
import rollupPlugin from 'fluent-inline/rollup'
import * as rolldown from 'rolldown'
import * as rollup from 'rollup'
import { describe, expect, onTestFinished, test } from 'vitest'
import { makeProject, readFiles, ROOT, writeFiles } from '../support/project.ts'
import { BUNDLERS } from './support/bundlers.ts'
import { EXAMPLES } from './support/docs.ts'

const FILES = {
  'locales/en.ftl': 'hello = Hello\ncount = { $n } things',
  'locales/de.ftl': 'hello = Hallo\ncount = { $n } Dinge',
  'main.js': `console.log(t('hello'), marker)`,
}

function enter(files) {
  const root = makeProject({ ...FILES, ...files })
  process.chdir(root)
  onTestFinished(() => process.chdir(ROOT))
  return root
}

const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '')

function markerIn(file) {
  const lines = read(file).split('marker')[0].split('\n')
  return originalPositionFor(new TraceMap(read(`${file}.map`)), {
    line: lines.length,
    column: lines.at(-1).length,
  })
}
const MARKER = { source: '../main.js', line: 1, column: 24 }

test('the examples of the docs build', () => {
  const root = enter({ ...EXAMPLES, 'src/main.js': `console.log(t('hello'))` })
  const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }).trim()
  node(path.join(ROOT, 'node_modules/rollup/dist/bin/rollup'), '--config')
  node('build.mjs')
  const shown = ['main.en.js', 'main.de.js', 'en/main.js', 'de/main.js'].map((name) =>
    node(path.join(root, 'dist', name)),
  )
  expect(shown).toEqual(['Hello', 'Hallo', 'Hello', 'Hallo'])
})

describe.each([
  ['Rollup', rollup.rollup, rollup.watch, rollupPlugin],
  ['Rolldown', rolldown.rolldown, rolldown.watch, rolldownPlugin],
])('%s', (_, bundler, watch, fluent) => {
  const bundle = (options, input) =>
    bundler({ input: 'main.js', logLevel: 'silent', ...input, plugins: [fluent(options), input?.plugins] })

  test.each(['link', 'separate'])(
    'writes several outputs with pages and maps, by the strategy %s',
    async (strategy) => {
      enter()
      const page = {
        name: 'page',
        generateBundle(_, files) {
          const source = `<title>{{ t('hello') }}</title><script src="${Object.keys(files)[0]}"></script>`
          this.emitFile({ type: 'asset', fileName: 'index.html', source })
        },
      }
      const built = await bundle({ strategy }, { plugins: [page] })
      await built.write({ dir: 'esm', sourcemap: true })
      await built.write({ dir: 'cjs', format: 'cjs', entryFileNames: '[name].cjs' })
      await built.close()
      expect(markerIn('esm/main.en.js')).toMatchObject(MARKER)
      expect(read('esm/de/index.html')).toContain('<title>Hallo</title><script src="../main.de.js">')
      expect(read('cjs/en/index.html')).toContain('<title>Hello</title><script src="../main.en.cjs">')
      expect(read('cjs/main.de.cjs')).toContain('Hallo')
      expect(JSON.parse(read('cjs/fluent-inline.json')).locales.en.entries['main.cjs']).toBe('main.en.cjs')
    },
  )

  test('needs a folder for all locales, and takes a file for one', async () => {
    enter()
    await expect((await bundle()).write({ file: 'out.js' })).rejects.toThrow(/"output.dir"/)
    await (await bundle({ locale: 'de' })).write({ file: 'out.js' })
    expect(read('out.js')).toContain('Hallo')
  })

  test('refuses to leave an import of a generated module', async () => {
    enter({ 'main.js': `console.log(t('count', { n: marker }))` })
    const built = await bundle({ locale: 'de' }, { external: /^virtual:/ })
    await expect(built.generate({})).rejects.toThrow(/"external" option matches virtual:fluent-inline/)
  })

  test('watch mode follows an edit to a message', async () => {
    enter()
    const watcher = watch({
      input: 'main.js',
      output: { dir: 'dist' },
      logLevel: 'silent',
      plugins: [fluent({ locale: 'de' })],
    })
    onTestFinished(() => watcher.close())
    await expect.poll(() => read('dist/main.js')).toContain('Hallo')
    // The watcher starts some time after the first build.
    const edit = () => (writeFiles('.', { 'locales/de.ftl': 'hello = Servus' }), read('dist/main.js'))
    await expect.poll(edit, { interval: 300 }).toContain('Servus')
  })
})

describe('esbuild', () => {
  const build = (root, more) => BUNDLERS.esbuild.build(root, { locale: 'de' }, path.join(root, 'dist'), more)
  const loading = (filter) => ({
    name: 'other',
    setup: (build) =>
      build.onLoad({ filter }, ({ path: file }) => ({
        contents: file.endsWith('.vue') ? 'export default {}' : read(file).replace('marker', 'replaced'),
      })),
  })

  test('maps to the source, and reads the catalogues again for a rebuild', async () => {
    const root = enter()
    const context = await esbuild.context({
      absWorkingDir: root,
      entryPoints: ['main.js'],
      outdir: 'dist',
      sourcemap: true,
      plugins: [esbuildPlugin({ locale: 'de' })],
    })
    onTestFinished(() => context.dispose())
    await context.rebuild()
    expect(markerIn('dist/main.js')).toMatchObject(MARKER)
    await context.watch()
    writeFiles(root, { 'locales/de.ftl': 'hello = Servus\ncount = Dinge' })
    await expect.poll(() => read('dist/main.js')).toContain('Servus')
  })

  test('leaves a file with no calls to later plugins', async () => {
    const root = enter({ 'main.js': `import './plain.js'\nconsole.log(t('hello'))`, 'plain.js': 'marker()' })
    const { files } = await build(root, { plugins: [esbuildPlugin({ locale: 'de' }), loading(/plain/)] })
    expect(files['main.js']).toMatch(/replaced.*Hallo/)
  })

  test.each([
    [
      'an earlier plugin loads',
      {},
      { plugins: [loading(/main/), esbuildPlugin()] },
      /main\.js:1:[^]*first among/,
    ],
    [
      'is in a component',
      { 'main.js': `import './App.vue'`, 'App.vue': `\n<template>{{ t('hello') }}</template>` },
      { plugins: [esbuildPlugin(), loading(/vue$/)] },
      /App\.vue:2:[^]*Vite/,
    ],
    ['is in stdin', {}, { entryPoints: [], stdin: { contents: `t('hello')` } }, /"stdin"/],
    [
      'needs a helper and is not bundled',
      { 'main.js': `t('count', { n })` },
      { bundle: false, splitting: false },
      /main\.js:1:[^]*bundle: true/,
    ],
  ])('fails and leaves no output for a call that %s', async (_, files, more, message) => {
    const root = enter(files)
    fs.mkdirSync('dist')
    await expect(build(root, more)).rejects.toThrow(message)
    expect(readFiles('dist')).toEqual({})
  })
})

test.each([{ locale: 'en' }, {}])(
  "Rollup's option `cache` never gives an old message: %o",
  async (options) => {
    const root = enter({ 'locales/de.ftl': 'hello = Hallo' })
    let cache
    const build = async () => {
      const bundle = await rollup.rollup({
        input: 'main.js',
        cache,
        logLevel: 'silent',
        plugins: [rollupPlugin(options)],
      })
      cache = bundle.cache
      return (await bundle.generate({ dir: 'dist' })).output.map(({ code }) => code).join()
    }
    expect(await build()).toContain('"Hello"')
    writeFiles(root, { 'locales/en.ftl': 'hello = Howdy' })
    expect(await build()).toContain('"Howdy"')
    writeFiles(root, { 'locales/en.ftl': 'other = Other' })
    await expect(build()).rejects.toThrow('[unknown-id]')
  },
)
