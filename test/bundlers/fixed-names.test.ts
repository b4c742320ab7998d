// Pages and scripts whose names and tags other tools decide: webpack's own HTML, Module Federation, cache groups.
import * as vite from 'vite'
import * as vite6 from 'vite-6'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, failedBuild, PAGE } from '../support/vite.ts'
import { configOf, RSPACK, run, WEBPACK } from './support/webpack.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const FILES = {
  'locales/en.ftl': 'main = Main\nlazy = Lazy',
  'locales/de.ftl': 'main = Haupt\nlazy = Faul',
  'lazy.js': `export default t('lazy')`,
  'main.js': `window.result = import('./lazy.js').then((lazy) => t('main') + lazy.default)`,
}
const SHOWN = { en: 'MainLazy', de: 'HauptFaul' }

async function expectSite({ dist }, expression = 'window.result', shown = SHOWN) {
  const { page, errors } = await openPage(browser)
  const origin = await serve(dist)
  for (const locale of ['en', 'de']) {
    await page.goto(`${origin}/${locale}/`)
    expect([await page.evaluate(expression), errors]).toEqual([shown[locale], []])
  }
  await page.close()
}

describe("webpack's own HTML", () => {
  const buildPages = (html, output) =>
    run(
      WEBPACK,
      configOf(
        makeProject({
          ...FILES,
          'main.js': `import './style.css'\n${FILES['main.js']}`,
          'style.css': 'body { margin: 7px; background: url(./dot.svg) }',
          'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
        }),
        {
          entry: { index: './main.js' },
          experiments: { html: true, css: true },
          output: { html, crossOriginLoading: 'anonymous', ...output },
          plugins: [WEBPACK.fluent()],
        },
      ),
    )
  const styled = `window.result.then((text) => text + getComputedStyle(document.body).margin)`
  const STYLED = { en: 'MainLazy7px', de: 'HauptFaul7px' }

  test.each([
    [{ integrity: true, csp: true }, 'auto', /Content-Security-Policy[^]*integrity="sha384-/],
    [{ inline: 'style', csp: true }, 'auto', /Content-Security-Policy[^>]*sha256-[^]*<style/],
    [{ inline: true, csp: true }, '/', /Content-Security-Policy[^>]*sha256-[^]*"Haupt"/],
    [{ inline: 'script' }, '/', /"Haupt"/],
  ])('works with %j and the public path %s', async (html, publicPath, pattern) => {
    const built = await buildPages(html, { publicPath })
    expect(built.files['de/index.html']).toMatch(pattern)
    expect(Object.values(built.files).join()).not.toContain('__WEBPACK_HTML')
    await expectSite(built, styled, STYLED)
  })

  test('refuses inlined scripts that would look for their chunks beside the page', async () => {
    await expect(buildPages({ inline: true })).rejects.toThrow(
      /unsupported-setup.*html\.inline[^]*publicPath/,
    )
  })
})

describe.each([WEBPACK, RSPACK])('$name', (kind) => {
  const buildSite = ({ options, plugins = [], ...config }) =>
    run(
      kind,
      configOf(makeProject(FILES), {
        plugins: [kind.fluent(options), new kind.HtmlPlugin(), ...plugins],
        ...config,
      }),
    )

  test.each([
    ['link', '/'],
    ['separate', 'auto'],
  ])(
    "each locale's page loads its own remoteEntry.js of Module Federation: %s",
    async (strategy, publicPath) => {
      const { ModuleFederationPluginV1, ModuleFederationPlugin } = kind.bundler.container
      const container = { name: 'shop', filename: 'remoteEntry.js', exposes: { './lazy': './lazy.js' } }
      const built = await buildSite({
        options: { strategy },
        output: { publicPath },
        devtool: 'source-map',
        plugins: [new (ModuleFederationPluginV1 ?? ModuleFederationPlugin)(container)],
      })
      const { files, manifest } = built
      await expectSite(built, `shop.get('./lazy').then((load) => load().default)`, { en: 'Lazy', de: 'Faul' })
      expect(manifest.locales.de.entries['remoteEntry.js']).toBe('remoteEntry.de.js')
      expect(manifest.locales.en.entries['remoteEntry.js']).toBe('remoteEntry.en.js')
      // A host that knows no locales asks for this one.
      expect(files['remoteEntry.js']).toBe(files['remoteEntry.en.js'])
      expect(files).toHaveProperty([/sourceMappingURL=(\S+)/.exec(files['remoteEntry.de.js'])[1]])
    },
  )

  test.each(['link', 'separate'])(
    "a later plugin's manifest names the source locale's scripts: %s",
    async (strategy) => {
      // Module Federation makes its mf-manifest.json from the chunks, at this stage.
      const lister = ({ hooks, webpack: { Compilation, sources } }) =>
        hooks.thisCompilation.tap('list', (compilation) => {
          const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER
          compilation.hooks.processAssets.tap({ name: 'list', stage }, () => {
            const names = [...compilation.chunks].flatMap((chunk) => [...chunk.files])
            compilation.emitAsset('list.json', new sources.RawSource(JSON.stringify(names)))
          })
        })
      for (const [sourceLocale, text] of [
        ['en', 'Lazy'],
        ['de', 'Faul'],
      ]) {
        const { files } = await buildSite({
          options: { strategy, sourceLocale },
          plugins: [{ apply: lister }],
        })
        expect(
          JSON.parse(files['list.json'])
            .map((name) => files[name])
            .join(),
        ).toContain(`"${text}"`)
      }
    },
  )

  const group = (test, filename) => ({ test, filename, chunks: 'all', enforce: true })

  test.each(['link', 'separate'])('a cache group needs no hash in its file name: %s', async (strategy) => {
    const cacheGroups = { lazy: group(/lazy/, 'lazy.js'), main: group(/main/, 'group-[id].js') }
    const optimization = { minimize: false, splitChunks: { cacheGroups } }
    await expectSite(await buildSite({ options: { strategy }, optimization }))
  })

  if (kind === WEBPACK)
    test('a lazy chunk whose name a function has fixed is refused with the cure', async () => {
      const lazy = (module) => (/lazy/.test(module.resource) ? group(undefined, 'lazy.js') : undefined)
      const optimization = { minimize: false, splitChunks: { cacheGroups: { lazy } } }
      await expect(buildSite({ optimization })).rejects.toThrow(
        /unsupported-setup.*lazy\.js[^]*\[contenthash\]/,
      )
    })
})

describe('a chunk that a Vite plugin emits under a fixed name', () => {
  const OTHER = 'https://example.com/remoteEntry.js'
  const remote = {
    name: 'remote',
    buildStart() {
      this.emitFile({ type: 'chunk', id: '/remote.js', fileName: 'remoteEntry.js' })
    },
    transformIndexHtml: () => [
      { tag: 'script', attrs: { type: 'module', src: '/remoteEntry.js' } },
      { tag: 'meta', attrs: { name: 'other', content: OTHER } },
    ],
  }
  const files = { ...FILES, 'index.html': PAGE, 'remote.js': `window.remote = t('lazy')` }
  const imported = {
    ...files,
    'main.js': `window.result = import('./remote.js').then(() => t('main') + window.remote)`,
  }

  test.each([
    ['link', vite],
    ['link', vite6],
    ['separate', vite],
  ])('is loaded in the locale of the page: %s', async (strategy, bundler) => {
    const root = makeProject(strategy === 'link' ? imported : files)
    const built = await build(root, { strategy }, { plugins: [remote] }, bundler)
    await expectSite(built, 'window.result.then((text) => [text, window.remote])', {
      en: ['MainLazy', 'Lazy'],
      de: ['HauptFaul', 'Faul'],
    })
    expect(built.files['remoteEntry.js']).toBe(built.files['remoteEntry.en.js'])
    expect(built.files['de/index.html']).toContain(OTHER)
  })

  test('is refused where separate builds would share its name', async () => {
    const error = await failedBuild(makeProject(imported), { strategy: 'separate' }, { plugins: [remote] })
    expect(error.message).toMatch(/unsupported-setup.*remoteEntry\.js differs by locale[^]*'link'/)
  })
})
