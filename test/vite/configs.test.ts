// Settings of Vite's that change how files refer to each other.
import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import { createBuilder } from 'vite'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject, readFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build } from '../support/vite.ts'
import { APP, expected, shown } from './app.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

test.each([
  { base: './', build: { sourcemap: true, target: 'es2015' } },
  { build: { assetsDir: '', cssCodeSplit: false, chunkImportMap: true } },
  {
    worker: { format: 'es', rolldownOptions: { output: { entryFileNames: 'w/[name].js' } } },
    build: { minify: 'esbuild' },
  },
])('a linked app works with %j', async (config) => {
  const { dist } = await build(makeProject(APP), {}, config)
  const { page, errors } = await openPage(browser, `${await serve(dist)}/fr/`)
  await expect.poll(() => shown(page)).toEqual(expected('fr'))
  expect(errors).toEqual([])
})

test.each(['link', 'separate'])('each environment of an app gets every locale: %s', async (strategy) => {
  const root = makeProject({ ...APP, 'server.js': `export default t('title')` })
  const environments = {
    client: { build: { outDir: 'dist/client' } },
    ssr: { build: { outDir: 'dist/server', rolldownOptions: { input: 'server.js' } } },
  }
  const plugins = [fluent({ strategy }), vue()]
  await (
    await createBuilder({ root, configFile: false, logLevel: 'silent', plugins, builder: {}, environments })
  ).buildApp()
  const files = readFiles(path.join(root, 'dist'))
  expect(files['server/server.fr.js']).toContain('Bonjour')
  expect(files['client/fr/index.html']).toContain('Bonjour')
  expect(Object.keys(JSON.parse(files['server/fluent-inline.json']).locales)).toEqual(['ar', 'en', 'fr'])
})

test('`vite build --app` of an app without a server builds only the client', async () => {
  const root = makeProject({
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': `document.title = t('title')`,
    'locales/en.ftl': 'title = Hello',
  })
  const builder = await createBuilder({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [fluent()],
    builder: {},
  })
  await builder.buildApp()
  expect(Object.keys(builder.environments)).toEqual(['client'])
  expect(Object.values(readFiles(path.join(root, 'dist'))).join()).toContain('Hello')
})
