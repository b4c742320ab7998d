// Switching in place where the scripts are not served as they were built: by a back end, or as a federated remote.
import path from 'node:path'
import express from 'express'
import rollupPlugin from 'fluent-inline/rollup'
import { rollup } from 'rollup'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { BUNDLERS } from '../bundlers/support/bundlers.ts'
import { configOf, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject } from '../support/project.ts'
import { listen } from '../support/serve.ts'
import { failedBuild } from '../support/vite.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const OPTIONS = { switching: 'in-place', locale: 'en' }
const LOCALES = { 'locales/en.ftl': 'title = Shop', 'locales/de.ftl': 'title = Laden' }

const withRollup = (format) => async (root, options) => {
  const cwd = process.cwd()
  process.chdir(root)
  try {
    const bundle = await rollup({ input: 'main.js', plugins: [rollupPlugin(options)], logLevel: 'silent' })
    await bundle.write({ dir: 'dist', format })
  } finally {
    process.chdir(cwd)
  }
}
const withWebpack = (root, options) => run(WEBPACK, configOf(root, { plugins: [WEBPACK.fluent(options)] }))

test.each([
  ['a module from Rollup', withRollup('es'), 'module', '/static/dist/'],
  ['a classic script from Rollup', withRollup('iife'), '', '/static/dist'],
  [
    'esbuild',
    (root, options) => BUNDLERS.esbuild.build(root, options, path.join(root, 'dist')),
    'module',
    '/static/dist/',
  ],
  ['webpack', withWebpack, '', '/static/dist/'],
])('packsUrl finds the packs for %s', async (_, build, type, packsUrl) => {
  const root = makeProject({
    ...LOCALES,
    'main.js': `import { switchLocale } from 'fluent-inline'
window.result = switchLocale('de').then(() => t('title'))`,
  })
  await build(root, { ...OPTIONS, packsUrl })
  const server = express()
    .use('/static/dist', express.static(path.join(root, 'dist')))
    .get('/js/app.min.js', (_, response) => response.sendFile('main.js', { root: path.join(root, 'dist') }))
    .get('/a/b', (_, response) => response.send(`<script type="${type}" src="/js/app.min.js"></script>`))
  const { page, errors } = await openPage(browser, `${await listen(server)}/a/b`)
  expect([await page.evaluate(() => window.result), errors]).toEqual(['Laden', []])
})

test('a packsUrl that would depend on the page is refused', async () => {
  const error = await failedBuild(makeProject(LOCALES), { ...OPTIONS, packsUrl: 'packs/' })
  expect(error.message).toMatch(/packsUrl[^]*starts with \//)
})

test.each([WEBPACK, RSPACK])("the manual's remote follows its host: $name", async (kind) => {
  const { 'language.js': language, 'follow.js': follow } = examplesIn('docs/switching.md')
  const build = async (files, federation) => {
    const { ModuleFederationPluginV1, ModuleFederationPlugin } = kind.bundler.container
    const plugins = [
      kind.fluent(OPTIONS),
      new (ModuleFederationPluginV1 ?? ModuleFederationPlugin)(federation),
    ]
    const { dist } = await run(kind, configOf(makeProject(files), { plugins }))
    return listen(
      express()
        .use(express.static(dist))
        .get('/', (_, response) => response.send('<script src="/main.js"></script>')),
    )
  }
  const remote = await build(
    { ...LOCALES, 'main.js': '', 'language.js': language, 'title.js': `export default () => t('title')` },
    {
      name: 'shop',
      filename: 'remoteEntry.js',
      exposes: { './language': './language.js', './title': './title.js' },
    },
  )
  const host = await build(
    {
      'locales/en.ftl': 'title = Home',
      'locales/de.ftl': 'title = Start',
      'locales/fr.ftl': 'title = Accueil',
      'follow.js': follow,
      'main.js': `import { switchLocale } from 'fluent-inline'
import { follow } from './follow.js'
window.switchLocale = switchLocale
window.ready = switchLocale('de').then(async () => {
  await follow(await import('shop/language'))
  const { default: title } = await import('shop/title')
  window.read = () => [t('title'), title(), document.documentElement.lang, document.cookie].join()
  return window.read()
})`,
    },
    { name: 'host', remotes: { shop: `shop@${remote}/remoteEntry.js` } },
  )
  const { page, errors } = await openPage(browser, host)
  expect(await page.evaluate(() => window.ready)).toBe('Start,Laden,de,locale=de')
  for (const [locale, shown] of [
    ['en', 'Home,Shop'],
    ['fr', 'Accueil,Shop'],
    ['de', 'Start,Laden'],
  ]) {
    await page.evaluate((next) => window.switchLocale(next), locale)
    await expect.poll(() => page.evaluate(() => window.read())).toBe(`${shown},${locale},locale=${locale}`)
  }
  expect(errors).toEqual([])
})
