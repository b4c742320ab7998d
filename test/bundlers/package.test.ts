// The packed package, as a user gets it. The installs are outside the checkout, and need the npm registry.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import * as esbuild from 'esbuild'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { makeProject, readFiles, ROOT, writeFiles } from '../support/project.ts'
import { MOUNT } from '../support/vite.ts'
import { EXAMPLES } from './support/docs.ts'

const exec = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, env: { ...process.env, NODE_ENV: undefined } })
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'))
const outside = fs.mkdtempSync(path.join(os.tmpdir(), 'fluent-inline-'))
let tarball

beforeAll(async () => {
  // A copy with no scripts, because packing would build again under the other tests.
  const copy = path.join(outside, 'package')
  const manifest = { ...readJson(path.join(ROOT, 'package.json')), scripts: {} }
  for (const name of manifest.files)
    fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true })
  writeFiles(copy, { 'package.json': JSON.stringify(manifest) })
  tarball = path.join(copy, (await exec(copy, 'npm', 'pack', '--silent')).stdout.trim())
})
afterAll(() => fs.rmSync(outside, { recursive: true, force: true }))

async function install(packages, files) {
  const root = fs.mkdtempSync(path.join(outside, 'app-'))
  writeFiles(root, {
    'package.json': '{ "private": true }',
    'locales/en.ftl': 'items = { $count ->\n [one] One item\n *[other] Some items\n}',
    'locales/de.ftl': 'items = { $count ->\n [one] Ein Ding\n *[other] Mehrere Dinge\n}',
    'src/main.js': MOUNT,
    'src/App.vue': `<script setup>import { locale } from 'fluent-inline'</script>
<template><p :lang="locale">{{ t('items', { count: $attrs.count }) }}</p></template>`,
    ...files,
  })
  const pinned = packages.map(
    (name) => `${name}@${readJson(path.join(ROOT, 'node_modules', name, 'package.json')).version}`,
  )
  await exec(root, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', tarball, ...pinned)
  const isInstalled = (name) => fs.existsSync(path.join(root, 'node_modules', name))
  return {
    root,
    peers: Object.keys(readJson(path.join(ROOT, 'package.json')).peerDependencies).filter(isInstalled),
  }
}

function germanOf(root) {
  const files = readFiles(path.join(root, 'dist'))
  return JSON.parse(files['fluent-inline.json'])
    .locales.de.files.map((name) => files[name])
    .join()
}

test.concurrent('installs and builds in a Vite project', async () => {
  const { root, peers } = await install(['vite', '@vitejs/plugin-vue', 'vue'], {
    'index.html': '<div id="app"></div><script type="module" src="/src/main.js"></script>',
    'vite.config.mjs': `import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
export default { plugins: [fluent(), vue()] }`,
  })
  expect(peers.sort()).toEqual(['rolldown', 'vite', 'vue'])
  await exec(root, 'npm', 'exec', '--no', '--', 'vite', 'build')
  expect(germanOf(root)).toContain('Mehrere Dinge')
})

test.concurrent('installs in a webpack project, and builds with the configs of the docs', async () => {
  const { root, peers } = await install(['webpack', 'vue-loader', 'html-webpack-plugin', 'vue'], {
    ...EXAMPLES,
    'src/index.html': '<div id="app"></div>',
    'webpack.locales.js': `module.exports = ['en', 'de'].map((locale) => {
  const config = require('./webpack.loader.js')
  const [rule, vue] = config.module.rules
  const output = { path: require('node:path').resolve('dist', locale) }
  return { ...config, output, module: { rules: [{ ...rule, options: { locale } }, vue] } }
})`,
    // Bundling Vue three times would show nothing more.
    'run.js': `const configs = [require(process.argv[2])].flat().map((config) => ({ ...config, externals: { vue: 'Vue' } }))
require('webpack')(configs, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString())
})`,
  })
  expect(peers.sort()).toEqual(['vue', 'webpack'])
  await exec(root, 'node', 'run.js', './webpack.config.js')
  expect(germanOf(root)).toContain('Mehrere Dinge')
  await exec(root, 'node', 'run.js', './webpack.locales.js')
  expect(readFiles(path.join(root, 'dist'))).toMatchObject({
    'en/main.js': expect.stringContaining('Some items'),
    'de/main.js': expect.stringContaining('Mehrere Dinge'),
  })
})

test('require() gives each plugin and the loader', async () => {
  const names = ['vite', 'webpack', 'rspack', 'rollup', 'rolldown', 'esbuild', 'loader']
  const root = makeProject({
    'check.cjs': `console.log(${JSON.stringify(names)}.map((name) => typeof require('fluent-inline/' + name)).join())`,
  })
  expect((await exec(root, 'node', 'check.cjs')).stdout.trim()).toBe(names.map(() => 'function').join())
})

test('what an app imports needs no build tool and nothing of Node', async () => {
  const needs = {}
  for (const name of ['index', 'vue', 'react', 'runtime', 'runtime-functions']) {
    const entryPoints = [path.join(ROOT, `dist/${name}.js`)]
    const { metafile } = await esbuild.build({
      entryPoints,
      bundle: true,
      packages: 'external',
      write: false,
      metafile: true,
    })
    needs[name] = [
      ...new Set(Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path))),
    ]
  }
  // Custom functions get the value types of @fluent/bundle.
  expect(needs).toEqual({
    index: [],
    vue: ['vue'],
    react: ['react'],
    runtime: [],
    'runtime-functions': ['@fluent/bundle'],
  })
})
