// What other tools learn about each locale's chunks: from the bundle, from Vite's manifest, and from source maps.
import path from 'node:path'
import rolldownPlugin from 'fluent-inline/rolldown'
import rollupPlugin from 'fluent-inline/rollup'
import vitePlugin from 'fluent-inline/vite'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import * as vite from 'vite'
import * as vite6 from 'vite-6'
import { describe, expect, test } from 'vitest'
import { makeProject, ROOT, writeFiles } from '../support/project.ts'
import { build, PAGE } from '../support/vite.ts'
import { configOf, outputOf, RSPACK, run, WEBPACK } from './support/webpack.ts'

const FILES = {
  'locales/en.ftl': 'main = Main\nlazy = Lazy\nshared = Shared',
  'locales/de.ftl': 'main = Haupt\nlazy = Faul\nshared = Geteilt',
  'index.html': PAGE,
  'main.js': `console.log(t('main'), import('./lazy.js'), import('./other.js'))`,
  'lazy.js': `import { shared } from './shared.js'\nconsole.log(t('lazy'), shared())`,
  'other.js': `import { shared } from './shared.js'\nconsole.log(shared())`,
  'shared.js': `export const shared = () => t('shared') + Math.random()`,
}
const STYLED = { ...FILES, 'lazy.js': `import './lazy.css'\n${FILES['lazy.js']}`, 'lazy.css': 'p { top: 0 }' }
const WORDS = { en: ['Main', 'Lazy', 'Shared'], de: ['Haupt', 'Faul', 'Geteilt'] }

/** A plugin that comes after ours, and notes the chunks as it sees them. */
function observer(seen) {
  const handler = (_, bundle) => void seen.splice(0, Infinity, ...Object.values(bundle).map(copyOf))
  return { name: 'observer', generateBundle: { order: 'post', handler } }
}

function copyOf({ type, fileName, code, imports, dynamicImports, modules, isEntry, viteMetadata }) {
  return { type, fileName, code, imports, dynamicImports, modules, isEntry, viteMetadata }
}

function expectChunks(items, { hasModules = true, hasCss = false } = {}) {
  for (const words of Object.values(WORDS)) {
    const [main, lazy, shared] = words.map((word) => items.find(({ code }) => code?.includes(word)))
    expect([main.isEntry, lazy.isEntry]).toEqual([true, false])
    expect(main.dynamicImports).toContain(lazy.fileName)
    expect(lazy.imports).toContain(shared.fileName)
    expect(items.map(({ fileName }) => fileName)).toEqual(
      expect.arrayContaining([...main.dynamicImports, ...lazy.imports]),
    )
    if (hasModules) expect(Object.keys(lazy.modules).map((id) => path.basename(id))).toContain('lazy.js')
    if (hasCss)
      expect([...lazy.viteMetadata.importedCss]).toEqual([
        items.find(({ fileName }) => fileName.endsWith('.css')).fileName,
      ])
  }
}

async function inProject(files, work) {
  const root = makeProject(files)
  process.chdir(root)
  return work(root).finally(() => process.chdir(ROOT))
}

const ROLLUPS = { Rollup: [rollup, rollupPlugin], Rolldown: [rolldown, rolldownPlugin] }

describe.each(['link', 'separate'])("with %s, each locale's chunks name their own imports", (strategy) => {
  test.each(Object.entries({ Vite: vite, 'Vite 6': vite6 }))('%s', async (_, bundler) => {
    const seen = []
    const { output } = await bundler.build({
      root: makeProject(STYLED),
      configFile: false,
      logLevel: 'silent',
      plugins: [vitePlugin({ strategy }), observer(seen)],
      build: { write: false },
    })
    for (const items of [seen, output]) expectChunks(items, { hasCss: true })
  })

  test.each(Object.entries(ROLLUPS))('%s', (name, [bundler, fluent]) =>
    inProject(FILES, async () => {
      const seen = []
      const plugins = [fluent({ strategy }), observer(seen)]
      const bundle = await bundler({ input: 'main.js', plugins, logLevel: 'silent' })
      const { output } = await bundle.generate({ dir: 'dist' })
      // Rolldown gives a plugin no way to set the modules of a chunk.
      for (const items of [seen, output]) expectChunks(items, { hasModules: name === 'Rollup' })
    }),
  )
})

test("Vite's environment.manifest is that of the source locale", async () => {
  const root = makeProject(STYLED)
  const config = { root, configFile: false, logLevel: 'silent', build: { manifest: true } }
  const builder = await vite.createBuilder({ ...config, plugins: [vitePlugin()] })
  await builder.build(builder.environments.client)
  const { files } = outputOf(path.join(root, 'dist'))
  const { manifest } = builder.environments.client
  expect(manifest).toEqual(JSON.parse(files['.vite/manifest.en.json']))
  expect(files[manifest[manifest['lazy.js'].imports.find((key) => key[0] === '_')].file]).toContain('Shared')
})

describe('separate builds with output.cleanDir keep every locale, and nothing older', () => {
  const expectAll = ({ files, manifest }) => {
    expect(files).not.toHaveProperty(['old.txt'])
    for (const [locale, [word]] of Object.entries(WORDS))
      expect(manifest.locales[locale].files.map((name) => files[name]).join()).toContain(word)
  }

  test('Vite', async () => {
    const root = makeProject({ ...FILES, 'dist/old.txt': '' })
    const config = { build: { emptyOutDir: false, rolldownOptions: { output: { cleanDir: true } } } }
    expectAll(await build(root, { strategy: 'separate' }, config))
  })

  test('Rolldown', () =>
    inProject(FILES, async (root) => {
      writeFiles(root, { 'dist/old.txt': '' })
      const plugins = [rolldownPlugin({ strategy: 'separate' })]
      const bundle = await rolldown({ input: 'main.js', plugins, logLevel: 'silent' })
      await bundle.write({ dir: 'dist', cleanDir: true })
      expectAll(outputOf(path.join(root, 'dist')))
    }))
})

describe('each script has a debug id of its own, which its source map has too', () => {
  function expectIds({ files }) {
    const scripts = Object.keys(files).filter((name) => name.endsWith('.js') && files[`${name}.map`])
    const ids = scripts.map((name) => /^\/\/# debugId=(.*)$/m.exec(files[name])[1])
    expect(ids).toEqual(scripts.map((name) => JSON.parse(files[`${name}.map`]).debugId))
    expect(new Set(ids).size).toBe(scripts.length)
    expect(scripts.length).toBeGreaterThanOrEqual(6)
    for (const id of ids)
      expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/)
    for (const name of scripts) expect(files[name]).toContain(`sourceMappingURL=${path.basename(name)}.map`)
  }

  test('Vite', async () => {
    const config = { build: { sourcemap: true, rolldownOptions: { output: { sourcemapDebugIds: true } } } }
    expectIds(await build(makeProject(FILES), {}, config))
  })

  test.each(Object.entries(ROLLUPS))('%s', (_, [bundler, fluent]) =>
    inProject(FILES, async (root) => {
      const bundle = await bundler({ input: 'main.js', plugins: [fluent()], logLevel: 'silent' })
      await bundle.write({ dir: 'dist', sourcemap: true, sourcemapDebugIds: true })
      expectIds(outputOf(path.join(root, 'dist')))
    }),
  )

  test.each([WEBPACK, RSPACK])('$name', async (kind) => {
    const config = { devtool: 'source-map-debugids', plugins: [kind.fluent()] }
    expectIds(await run(kind, configOf(makeProject(FILES), config)))
  })

  test('where a plugin writes the id into the code, as those of Sentry do', async () => {
    const id = '0b7e1c52-6f0d-4a3e-9c11-2d5a8e4f7b90'
    const renderChunk = (code) => `${code};globalThis.ids = ["${id}", "sentry-dbid-${id}"]`
    const { files } = await build(makeProject(FILES), {}, { plugins: [{ name: 'ids', renderChunk }] })
    const [en, de] = ['Lazy', 'Faul'].map((word) =>
      Object.values(files)
        .find((code) => code.includes(word))
        .match(/[\da-f]{8}-[\da-f-]{27}/g),
    )
    expect([en[1], de[1]]).toEqual([en[0], de[0]])
    expect(de[0]).not.toBe(en[0])
  })
})
