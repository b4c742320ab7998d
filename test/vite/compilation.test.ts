// What a dev server and a watching build keep between edits: the files that they know, and the warnings that they have shown.
import fs from 'node:fs'
import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import { build as viteBuild, createLogger, createServer } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { makeProject, readFiles, writeFiles } from '../support/project.ts'
import { build, MOUNT, PAGE } from '../support/vite.ts'

/** `logged` has the warnings and errors that the server prints. */
async function serve(root, options) {
  const logged = []
  const record = (text) => void logged.push(text)
  const server = await createServer({
    root,
    configFile: false,
    customLogger: { ...createLogger('silent'), warn: record, error: record },
    plugins: [fluent(options), vue()],
    server: { middlewareMode: true, ws: false, preTransformRequests: false },
    optimizeDeps: { noDiscovery: true },
  })
  onTestFinished(() => server.close())
  const request = async (url) => (await server.transformRequest(url)).code
  /** Writes until the module shows the text, since the watcher starts some time after the server. */
  const edit = (files, url, text) =>
    expect.poll(() => (writeFiles(root, files), request(url)), { interval: 400 }).toContain(text)
  return { logged, request, edit }
}

const BLOCK = '<fluent locale="en">\nown = Own\n</fluent>'
const COMPONENTS = {
  'a block': { 'old/Card.vue': `<template>{{ t('own') }}</template>${BLOCK}` },
  'a block and a run-time id': {
    'old/Card.vue': `<template>{{ t(\`ow\${$attrs.n}\`) }}{{ t('own') }}</template>${BLOCK}`,
  },
  '<fluent src>': {
    'old/Card.vue': `<template>{{ t('own') }}</template><fluent locale="en" src="./card.ftl" />`,
    'old/card.ftl': 'own = Own',
  },
  '<template src>': {
    'old/Card.vue': `<template src="./card.html" />${BLOCK}`,
    'old/card.html': `<p>{{ t('own') }}</p>`,
  },
}
const APP = { 'locales/en.ftl': 'hi = One', 'hi.js': `export default t('hi')` }

describe.each(Object.entries(COMPONENTS))('a component with %s', (_, files) => {
  test.each([
    ['renamed', (root) => fs.renameSync(path.join(root, 'old'), path.join(root, 'new'))],
    ['deleted', (root) => fs.rmSync(path.join(root, 'old'), { recursive: true })],
  ])('is %s, and the dev server still follows the catalogue', async (_, remove) => {
    const root = makeProject({ ...APP, ...files })
    const { logged, request, edit } = await serve(root)
    expect(await request('/old/Card.vue')).toContain('Own')
    await edit({ 'locales/en.ftl': 'hi = Two' }, '/hi.js', 'Two')
    remove(root)
    await edit({ 'locales/en.ftl': 'hi = Three' }, '/hi.js', 'Three')
    expect(logged).toEqual([])
  })

  test('is renamed, and a watching build still follows the catalogue', async () => {
    const entry = (folder) =>
      `export { default } from './${folder}/Card.vue'\nexport { default as hi } from './hi.js'`
    const root = makeProject({ ...APP, ...files, 'entry.js': entry('old') })
    const watcher = await viteBuild({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [fluent(), vue()],
      build: { ssr: 'entry.js', watch: {} },
    })
    onTestFinished(() => watcher.close())
    const output = () => Object.values(readFiles(path.join(root, 'dist'))).join()
    await expect.poll(output).toContain('One')
    fs.renameSync(path.join(root, 'old'), path.join(root, 'new'))
    const edit = () => (
      writeFiles(root, { 'entry.js': entry('new'), 'locales/en.ftl': 'hi = Two' }),
      output()
    )
    await expect.poll(edit, { interval: 400 }).toMatch(/Own[^]*Two|Two[^]*Own/)
  })
})

test('a template file that is gone is named, and is forgiven once it is back', async () => {
  const files = COMPONENTS['<template src>']
  const root = makeProject({ ...APP, ...files })
  const { logged, request, edit } = await serve(root)
  await request('/old/Card.vue')
  await edit({ 'locales/en.ftl': 'hi = Two' }, '/hi.js', 'Two')
  fs.rmSync(path.join(root, 'old/card.html'))
  const save = () => (writeFiles(root, { 'locales/en.ftl': 'hi = Two' }), logged.join())
  await expect.poll(save, { interval: 400 }).toContain('The template "./card.html" cannot be read')
  await edit({ 'old/card.html': files['old/card.html'], 'locales/en.ftl': 'hi = Three' }, '/hi.js', 'Three')
})

test('the dev server refuses each module that uses a broken message, without reading the catalogues again', async () => {
  const root = makeProject({ 'a.js': `t('bad')`, 'b.js': `t('bad')` })
  let loads = 0
  const { request } = await serve(root, { load: () => (loads++, 'bad = { gone }') })
  for (const url of ['/a.js', '/b.js', '/a.js'])
    await expect(request(url)).rejects.toThrow('unknown-reference')
  expect(loads).toBe(1)
})

test('the dev server calls a failed `load` again', async () => {
  const answers = [() => Promise.reject(new Error('offline')), () => 'hi = Online']
  const { request } = await serve(makeProject({ 'hi.js': APP['hi.js'] }), { load: () => answers.shift()() })
  await expect(request('/hi.js')).rejects.toThrow('load-failed')
  expect(await request('/hi.js')).toContain('Online')
})

describe('onDiagnostic gets a finding once', () => {
  test('on a dev server, over edits that move it', async () => {
    const codes = []
    const root = makeProject({ ...APP, 'locales/en.ftl': 'hi = One\nx = 1\nx = 2' })
    const { logged, request, edit } = await serve(root, { onDiagnostic: ({ code }) => codes.push(code) })
    await request('/hi.js')
    await edit({ 'locales/en.ftl': '# Note\nhi = Two\nx = 1\nx = 2' }, '/hi.js', 'Two')
    expect(codes).toEqual(['duplicate-id'])
    expect(logged).toHaveLength(1)
  })

  test.each([
    ['for Storybook', {}, [{ name: 'storybook:any' }]],
    ['with a run for each locale', { strategy: 'separate' }, []],
  ])('in a build %s', async (_, options, plugins) => {
    const root = makeProject({
      'index.html': PAGE,
      'main.js': MOUNT,
      'App.vue': `<template>{{ t('hi') }}</template>`,
      'locales/en.ftl': 'hi = Hi\nhi = Twice',
      'locales/de.ftl': 'hi = Hallo',
    })
    const levels = { messages: ['locales', 'absent'], diagnostics: { 'no-such-layer': 'warn' } }
    const { diagnostics } = await build(root, { ...options, ...levels }, { plugins })
    expect(diagnostics.map(({ code }) => code).sort()).toEqual(['duplicate-id', 'no-such-layer'])
  })
})
