// The last check of a build: the files that its pages name exist.
import fs from 'node:fs'
import path from 'node:path'
import rolldownPlugin from 'fluent-inline/rolldown'
import rollupPlugin from 'fluent-inline/rollup'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import { describe, expect, onTestFinished, test } from 'vitest'
import { makeProject, ROOT } from '../support/project.ts'
import { build, failedBuild, PAGE } from '../support/vite.ts'
import { configOf, RSPACK, run, WEBPACK } from './support/webpack.ts'

const FILES = {
  'locales/en.ftl': 'hello = Hello',
  'locales/de.ftl': 'hello = Hallo',
  'index.html': PAGE,
  'main.js': `console.log(t('hello'))`,
}
const STYLED = {
  ...FILES,
  'main.js': `import './style.css'\n${FILES['main.js']}`,
  'style.css': 'p { top: 0 }',
}

const lastPlugin = (handler) => ({
  name: 'last',
  enforce: 'post',
  generateBundle: { order: 'post', handler },
})

const remover = (pattern) => (_, bundle) => {
  for (const name of Object.keys(bundle)) if (pattern.test(name)) delete bundle[name]
}

describe('Vite', () => {
  test.each([
    ['a script, after linking', {}, {}, lastPlugin(remover(/index-.*js$/)), /assets\/index-.*\.js/],
    [
      'a style sheet, before linking',
      {},
      { base: 'https://cdn.example.com/' },
      { name: 'early', generateBundle: { order: 'post', handler: remover(/\.css$/) }, enforce: 'pre' },
      /\.css/,
    ],
    ['a script of one locale', { locale: 'de' }, { base: './' }, lastPlugin(remover(/\.js$/)), /\.js/],
  ])('fails when a plugin removes %s', async (_, options, config, plugin, url) => {
    const { found } = await failedBuild(makeProject(STYLED), options, { ...config, plugins: [plugin] })
    expect(found[0]).toMatchObject({ code: 'missing-file', message: expect.stringMatching(url) })
  })

  test('fails when an import map has a name from before linking', async () => {
    let name
    const early = { name: 'early', generateBundle: (_, bundle) => void ([name] = Object.keys(bundle)) }
    const late = lastPlugin((_, bundle) => {
      bundle['de/index.html'].source += `<script type="importmap">{"imports":{"app":"/${name}"}}</script>`
    })
    const { message } = await failedBuild(makeProject(FILES), {}, { plugins: [early, late] })
    expect(message).toContain(`de/index.html names /${name}`)
  })

  test("fails on a relative URL that misses a public file from the locale's folder, unless switched off", async () => {
    const root = makeProject({ ...FILES, 'public/extra.js': '' })
    const plugins = [
      lastPlugin((_, bundle) => void (bundle['de/index.html'].source += '<script src="extra.js"></script>')),
    ]
    expect((await failedBuild(root, {}, { plugins })).message).toMatch(
      /missing-file.*does not lead to extra\.js/,
    )
    const { files } = await build(root, { diagnostics: { 'missing-file': 'off' } }, { plugins })
    expect(files['de/index.html']).toContain('"extra.js"')
  })

  test.each(['/', './'])('accepts the files that others provide, with the base %s', async (base) => {
    const urls = [
      '/public.js',
      'public.js',
      '/assets/env.js',
      'api/config.js',
      '//example.com/a.js',
      '/late.js',
    ]
    const root = makeProject({
      ...STYLED,
      'index.html': PAGE.replace(
        '</head>',
        `${urls.map((url) => `<script src="${url}"></script>`).join('')}$&`,
      ),
      'main.js': `import('./only-style.js')\n${STYLED['main.js']}`,
      'only-style.js': `import './other.css'`,
      'other.css': 'a { top: 0 }',
      'public/public.js': '',
    })
    const styles = new Map()
    // This plugin takes the style sheets out of the bundle, and writes them itself.
    const writer = {
      ...lastPlugin((options, bundle) => {
        for (const { fileName, source } of Object.values(bundle))
          if (fileName.endsWith('.css')) styles.set(fileName, source)
        remover(/\.css$/)(options, bundle)
      }),
      writeBundle({ dir }) {
        for (const [name, source] of [...styles, ['late.js', '']])
          fs.writeFileSync(path.join(dir, name), source)
      },
    }
    const { files, diagnostics } = await build(
      root,
      {},
      { base, plugins: [writer], build: { chunkImportMap: true } },
    )
    expect(diagnostics).toEqual([])
    expect(files['de/index.html']).toMatch(/importmap[^]*api\/config\.js|api\/config\.js[^]*importmap/)
  })
})

test.each([
  ['Rollup', rollup, rollupPlugin],
  ['Rolldown', rolldown, rolldownPlugin],
])('%s fails when a page is written with a name from before linking', async (_, bundler, fluent) => {
  process.chdir(makeProject(FILES))
  onTestFinished(() => process.chdir(ROOT))
  let name
  const early = { name: 'early', generateBundle: (_, bundle) => void ([name] = Object.keys(bundle)) }
  const late = lastPlugin(function () {
    this.emitFile({ type: 'asset', fileName: 'page.html', source: `<script src="${name}"></script>` })
  })
  const bundle = await bundler({ input: 'main.js', plugins: [fluent(), early, late], logLevel: 'silent' })
  await expect(bundle.write({ dir: 'dist' })).rejects.toThrow(/missing-file.*page\.html names main\./)
})

test.each([WEBPACK, RSPACK])(
  '$name fails when a plugin removes a script, and accepts a back end',
  async (kind) => {
    const root = makeProject({ ...FILES, 'index.html': '<head><script src="/config.js"></script></head>' })
    const remove = (compiler) =>
      compiler.hooks.thisCompilation.tap('remove', (compilation) =>
        compilation.hooks.processAssets.tap({ name: 'remove', stage: 4000 }, (assets) => {
          for (const name of Object.keys(assets)) if (/^main/.test(name)) compilation.deleteAsset(name)
        }),
      )
    const config = (...more) =>
      configOf(root, {
        output: { publicPath: '/' },
        plugins: [kind.fluent(), new kind.HtmlPlugin({ template: 'index.html' }), ...more],
      })
    await expect(run(kind, config(remove))).rejects.toThrow(/missing-file.*de\/index\.html names \/main\./)
    expect((await run(kind, config())).files['de/index.html']).toContain('/config.js')
  },
)
