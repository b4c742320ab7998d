// What the plugin makes of webpack's and Rspack's output, looked at in Chromium.
import path from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import CopyPlugin from 'copy-webpack-plugin'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import playground from '../../playground/webpack.config.js'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeFolder, makeProject, writeFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { configOf, RSPACK, run, WEBPACK } from './support/webpack.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const QUOTED = String.raw`"a" 'b' \ \n \" </script>`
const FILES = {
  'locales/en.ftl': `title = Tea & more\nhello = Hello ${QUOTED}\nlazy = { $n } lazy\nworker = Worker`,
  'locales/de.ftl': `title = Tee & mehr\nhello = Hallo ${QUOTED}\nlazy = { $n } faul\nworker = Arbeiter`,
  'index.html': `<!doctype html><html><head><meta charset="utf-8"><title>{{ t('title') }}</title></head><body></body></html>`,
  'style.css': 'body { color: rgb(1, 2, 3) }',
  'lazy.css': 'body { margin: 7px }',
  'lazy.js': `import './lazy.css'\nexport default (n) => t('lazy', { n })`,
  'same.js': `export default 'the same everywhere'`,
  'worker.js': `postMessage(t('worker'))`,
  'main.js': `/*! A licence */
import './style.css'
const worker = new Worker(new URL('./worker.js', import.meta.url))
window.result = Promise.all([
  t('hello'),
  import('./lazy.js').then((lazy) => lazy.default(1234.5)),
  import('./same.js').then((same) => same.default),
  new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data))),
]).then((texts) => {
  const { color, margin } = getComputedStyle(document.body)
  return [document.documentElement.lang, document.title, ...texts, color, margin]
})`,
}
const SAME = ['rgb(1, 2, 3)', '7px']
const SHOWN = {
  en: ['en', 'Tea & more', `Hello ${QUOTED}`, '1,234.5 lazy', 'the same everywhere', 'Worker', ...SAME],
  de: ['de', 'Tee & mehr', `Hallo ${QUOTED}`, '1.234,5 faul', 'the same everywhere', 'Arbeiter', ...SAME],
}

async function expectSite({ dist, manifest }) {
  const origin = await serve(dist)
  for (const locale of ['en', 'de']) {
    const { page, errors } = await openPage(browser, `${origin}/${locale}/`)
    expect(await page.evaluate('window.result')).toEqual(SHOWN[locale])
    expect(errors).toEqual([])
    expect(manifest.locales[locale].entries).toEqual({ 'index.html': `${locale}/index.html` })
    await page.close()
  }
}

describe.each([WEBPACK, RSPACK])('$name', (kind) => {
  const build = (root, { options, css, plugins = [], ...config } = {}) =>
    run(
      kind,
      configOf(root, {
        rules: [{ test: /\.css$/, type: 'javascript/auto', use: [kind.CssPlugin.loader, 'css-loader'] }],
        plugins: [
          kind.fluent({ useIsolating: false, ...options }),
          new kind.HtmlPlugin({ template: 'index.html' }),
          new kind.CssPlugin({ filename: css }),
          ...plugins,
        ],
        ...config,
      }),
    )
  const hashed = {
    output: { filename: 'assets/[name].[contenthash].js', publicPath: '/', clean: true },
    css: 'assets/[name].[contenthash].css',
    optimization: { minimize: true, runtimeChunk: 'single' },
  }

  test('names files by their content, shares those that are equal, and maps them to their sources', async () => {
    const root = makeProject(FILES)
    const config = { ...hashed, devtool: 'source-map' }
    const before = await build(root, config)
    await expectSite(before)
    const { files, manifest } = before
    const { en, de } = manifest.locales
    const shared = de.files.filter((name) => en.files.includes(name) && !name.endsWith('.map'))
    expect(shared.map((name) => path.extname(name)).sort()).toEqual(['.css', '.css', '.js'])
    expect(manifest.immutable).toEqual({ folders: ['assets/'], except: [] })
    expect(Object.keys(files).filter((name) => !/LICENSE|choose-locale/.test(name))).toEqual(
      [...new Set([...en.files, ...de.files, 'fluent-inline.json', 'index.html'])].sort(),
    )

    const main = de.files.find((name) => /main\.\w+\.js$/.test(name))
    const licence = /see (\S+LICENSE\.txt)/.exec(files[main])?.[1]
    // Rspack's minifier drops such comments.
    if (kind === WEBPACK) expect(files[`assets/${licence}`]).toContain('A licence')
    const lines = files[main].slice(0, files[main].indexOf('getComputedStyle')).split('\n')
    const map = new TraceMap(files[`assets/${/sourceMappingURL=(\S+)/.exec(files[main])[1]}`])
    expect(originalPositionFor(map, { line: lines.length, column: lines.at(-1).length })).toMatchObject({
      source: expect.stringMatching(/main\.js$/),
      line: 10,
      column: 28,
    })

    writeFiles(root, { 'locales/de.ftl': FILES['locales/de.ftl'].replace('faul', 'träge') })
    const after = await build(root, config)
    expect(after.manifest.locales.en).toEqual(en)
    const renamed = after.manifest.locales.de.files.filter((name) => name.endsWith('.js') && !(name in files))
    expect(renamed.map((name) => /träge/.test(after.files[name])).sort()).toEqual([false, true])
    for (const name of after.manifest.locales.de.files.filter((name) => name in files && !/html$/.test(name)))
      expect(after.files[name], name).toBe(files[name])
  })

  test.each([
    ['no hash and a public path of auto', {}],
    ['a public path of ./', { output: { publicPath: './' } }],
    ['[chunkhash]', { output: { filename: '[name].[chunkhash:4].js' }, css: '[name].[chunkhash].css' }],
    ['a hash in a query', { output: { filename: 'js/[name].js?v=[contenthash]' } }],
    ['names from functions', { entry: { main: { import: './main.js', filename: () => 'app.js' } } }],
    ['the devtool eval', { mode: 'development', devtool: 'eval' }],
    ['the devtool eval-source-map', { mode: 'development', devtool: 'eval-source-map' }],
    ['the strategy separate', { ...hashed, options: { strategy: 'separate' } }],
  ])('builds every locale with %s', async (_, config) => {
    await expectSite(await build(makeProject(FILES), config))
  })

  test('a chunk of packages is the same in every locale', async () => {
    const root = makeProject({
      ...FILES,
      'main.js': `import { locale } from 'fluent-inline'\nconsole.log(locale)`,
    })
    // Here the package is a link to the checkout.
    const vendors = {
      test: /node_modules|dist.(index|runtime)\.js/,
      name: 'vendors',
      chunks: 'all',
      enforce: true,
    }
    const optimization = { minimize: false, sideEffects: false, splitChunks: { cacheGroups: { vendors } } }
    const { files } = await build(root, { optimization })
    expect(Object.keys(files).filter((name) => name.startsWith('vendors'))).toHaveLength(1)
  })

  if (kind === RSPACK)
    test('chooses separate builds beside a plugin for integrity', async () => {
      const plugins = [new kind.bundler.SubresourceIntegrityPlugin()]
      const built = await build(makeProject(FILES), { output: { crossOriginLoading: 'anonymous' }, plugins })
      await expectSite(built)
      expect(built.files['de/index.html']).toContain('integrity="sha')
    })

  test('keeps copied files as they are, and adds to the rules of a host among them', async () => {
    const root = makeProject({ ...FILES, 'public/404.html': 'Gone', 'public/_redirects': '/old /new 301\n' })
    const Copy = kind.bundler.CopyRspackPlugin ?? CopyPlugin
    const plugins = [new Copy({ patterns: [{ from: 'public' }] })]
    const { files } = await build(root, {
      ...hashed,
      optimization: {},
      plugins,
      options: { hosts: ['netlify'] },
    })
    expect(files['404.html']).toBe('Gone')
    expect(files).not.toHaveProperty(['de/404.html'])
    expect(files._redirects).toMatch(/^\/old \/new 301$[^]*\/de\//m)
  })

  test('names a cure that works when a plugin copies code before it is linked', async () => {
    const copy = (compiler) =>
      compiler.hooks.thisCompilation.tap('copy', (compilation) =>
        compilation.hooks.processAssets.tap({ name: 'copy', stage: 1000 }, (assets) => {
          const code = assets[Object.keys(assets).find((name) => /main.*js$/.test(name))].source()
          const { RawSource } = compiler.webpack.sources
          compilation.updateAsset('index.html', new RawSource(`<script>${code}</script>`))
        }),
      )
    const root = makeProject({ ...FILES, 'main.js': `document.title = t('title')` })
    await expect(build(root, { plugins: [copy] })).rejects.toThrow(/mark-left[^]*strategy: 'separate'/)
    const { files } = await build(root, { plugins: [copy], options: { strategy: 'separate' } })
    expect(files['de/index.html']).toContain('"Tee & mehr"')
  })

  test('refuses two files of one name, which scoped styles are in separate builds', async () => {
    const root = makeProject({
      ...FILES,
      'main.js': `import App from './App.vue'\nconsole.log(App)`,
      'App.vue': `<template><p>{{ t('title') }}</p></template><style scoped>p { color: red }</style>`,
    })
    const config = { externals: { vue: 'Vue' }, css: 'style.css' }
    await expect(build(root, { ...config, options: { strategy: 'separate' } })).rejects.toThrow(
      /style\.css[^]*\[contenthash\]/,
    )
    const { files, manifest } = await build(root, config)
    const [scope] = /data-v-\w+/.exec(files['style.css'])
    for (const { files: names } of Object.values(manifest.locales))
      expect(files[names.find((name) => name.endsWith('.js'))]).toContain(scope)
  })
})

test('a mistake in a page is shown in its template', async () => {
  const root = makeProject({
    ...FILES,
    'main.js': '',
    'index.html': `<html>\n\n<title>{{ t('titel') }}</title>`,
  })
  const plugins = [WEBPACK.fluent(), new WEBPACK.HtmlPlugin({ template: 'index.html' })]
  await expect(run(WEBPACK, configOf(root, { plugins }))).rejects.toThrow(/test-\w+\/index\.html:3:\d+ error/)
})

test('the playground works when webpack builds it', async () => {
  allowDiagnostics('missing-translation')
  const output = { ...playground.output, path: makeFolder() }
  const { dist } = await run(WEBPACK, { ...playground, output, infrastructureLogging: { level: 'none' } })
  const { page, errors } = await openPage(browser, await serve(dist), { locale: 'de' })
  await expect.poll(() => page.textContent('h1')).toContain('Willkommen')
  await page.click('nav a:last-child')
  await expect.poll(() => page.locator('.orders li').count()).toBe(3)
  await page.selectOption('select', 'ar')
  await page.waitForURL('**/ar/orders')
  await expect.poll(() => page.textContent('h1')).toBe('طلباتك')
  expect(await page.getAttribute('html', 'dir')).toBe('rtl')
  expect(errors).toEqual([])
})
