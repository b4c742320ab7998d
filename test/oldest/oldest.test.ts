// The lowest version of each peer dependency builds the app that every bundler builds, and React 16.8 renders it.
// This folder is a package of its own, so it imports the plugins by their paths.
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { createRsbuild } from '@rsbuild/core'
import { rspack } from '@rspack/core'
import * as esbuild from 'esbuild'
import * as tooOldEsbuild from 'esbuild-too-old'
import esbuildPlugin from '../../dist/esbuild.js'
import rolldownPlugin from '../../dist/rolldown.js'
import rollupPlugin from '../../dist/rollup.js'
import rsbuildPlugin from '../../dist/rsbuild.js'
import rspackPlugin from '../../dist/rspack.js'
import vitePlugin from '../../dist/vite.js'
import webpackPlugin from '../../dist/webpack.js'
import React from 'react'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import { rollup as tooOldRollup } from 'rollup-too-old'
import { rspack as tooOldRspack } from 'rspack-too-old'
import * as tooOldVite from 'vite-too-old'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import webpack from 'webpack'
import tooOldWebpack from 'webpack-too-old'
import { appFiles, expected, LOCALES, OPTIONS } from '../bundlers/support/app.ts'
import { render } from '../bundlers/support/bundlers.ts'
import { outputOf, run } from '../bundlers/support/webpack.ts'
import { makeProject, readFiles, ROOT } from '../support/project.ts'

const readJson = (...file) => JSON.parse(fs.readFileSync(path.join(...file), 'utf8'))

// Rolldown prints the plugin's log to the console. So does the plugin itself under Rollup 3.0, which has no log.
beforeEach(() => {
  for (const method of ['log', 'info', 'warn', 'error'])
    vi.spyOn(console, method).mockImplementation(() => {})
  return () => vi.restoreAllMocks()
})

const EXTERNAL = /^react(-dom)?($|\/)/

/** React 16.8 has no automatic JSX runtime. */
function makeApp(more) {
  const files = { ...appFiles(false), 'tsconfig.json': '{ "compilerOptions": { "jsx": "react" } }', ...more }
  const root = makeProject({
    ...files,
    'Terms.tsx': `import React from 'react'\n${files['Terms.tsx']}`,
    'dist/package.json': '{ "type": "commonjs" }',
  })
  for (const name of ['react', 'react-dom'])
    fs.symlinkSync(
      path.join(import.meta.dirname, 'node_modules', name),
      path.join(root, 'node_modules', name),
    )
  return root
}

const typescript = {
  name: 'typescript',
  transform: (code, id) =>
    id.endsWith('.tsx') ? esbuild.transform(code, { loader: 'tsx', sourcemap: true }) : null,
}

const withRollup = (bundler, fluent, plugins, output) => async (root, options, dir) => {
  const cwd = process.cwd()
  process.chdir(root)
  try {
    const bundle = await bundler({
      input: 'main.js',
      external: EXTERNAL,
      plugins: [fluent(options), ...plugins],
    })
    await bundle.write({ dir, format: 'cjs', ...output }).finally(() => bundle.close())
  } finally {
    process.chdir(cwd)
  }
}

const withWebpack = (bundler, fluent, loader) => (root, options, dist) =>
  run(
    { bundler },
    {
      context: root,
      mode: 'production',
      infrastructureLogging: { level: 'none' },
      target: 'node',
      entry: './main.js',
      externals: [EXTERNAL],
      optimization: { minimize: false },
      output: { path: dist, library: { type: 'commonjs2' } },
      module: { rules: [{ test: /\.tsx$/, ...loader }] },
      plugins: [fluent(options)],
    },
  )

const SWC = {
  loader: 'builtin:swc-loader',
  options: { jsc: { parser: { syntax: 'typescript', tsx: true } } },
}
const TSC = { loader: 'ts-loader', options: { transpileOnly: true, compilerOptions: { module: 'esnext' } } }

async function withRsbuild(cwd, options) {
  const config = {
    mode: 'production',
    logLevel: 'silent',
    plugins: [rsbuildPlugin(options)],
    source: { entry: { main: './main.js' } },
    output: { target: 'node', module: false, externals: [EXTERNAL], cleanDistPath: false },
  }
  await (await (await createRsbuild({ cwd, config })).build()).close()
}

const BUILDS = {
  rollup: withRollup(rollup, rollupPlugin, [typescript, nodeResolve()], { dynamicImportInCjs: false }),
  rolldown: withRollup(rolldown, rolldownPlugin, []),
  webpack: withWebpack(webpack, webpackPlugin, TSC),
  '@rspack/core': withWebpack(rspack, rspackPlugin, SWC),
  '@rsbuild/core': withRsbuild,
}

test('these are the lowest versions that the manual names, and npm refuses no other copy of a bundler', () => {
  const { peerDependencies } = readJson(ROOT, 'package.json')
  const manual = fs.readFileSync(path.join(ROOT, 'docs/bundlers.md'), 'utf8')
  for (const name of [...Object.keys(BUILDS), 'esbuild', 'react']) {
    const [, named] = new RegExp(
      `${name.replace(/@|\/core/g, '')} (\\d[\\d.]*)(?: and up|, or later)`,
      'i',
    ).exec(manual)
    const lowest = `${named}.0.0`.split('.', 3).join('.')
    expect(readJson(import.meta.dirname, 'node_modules', name, 'package.json').version, name).toBe(lowest)
    expect(peerDependencies[name]).toBe(name === 'react' ? `>=${named}` : '*')
  }
  expect(peerDependencies.vite).toBe('*')
})

describe.each(Object.entries(BUILDS))('%s', (_, build) => {
  test.each(['link', 'separate'])('builds every locale with the strategy %s', async (strategy) => {
    const root = makeApp()
    await build(root, { ...OPTIONS, strategy }, path.join(root, 'dist'))
    const { dist, manifest } = outputOf(path.join(root, 'dist'))
    const locales = ['en', 'pl']
    const entries = locales.flatMap((locale) => Object.values(manifest.locales[locale].entries))
    expect(await render(dist, ...entries)).toEqual(locales.map((locale) => expected(locale, `/${locale}/`)))
  })
})

test('Rollup 3 gives each locale its own hash, and prints warnings and the summary', async () => {
  const root = makeApp({ 'locales/de.ftl': 'later = Später' })
  await BUILDS.rollup(root, OPTIONS, path.join(root, 'dist'))
  const { files } = outputOf(path.join(root, 'dist'))
  expect(Object.keys(files).filter((name) => /^later-[\w-]{8}\.js$/.test(name))).toHaveLength(4)
  expect(console.warn.mock.calls.join()).toContain('missing-translation')
  expect(console.error.mock.calls.join()).toMatch(/^pl +100%/m)
})

async function withEsbuild(root, options) {
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['main.js'],
    outdir: 'dist',
    platform: 'node',
    bundle: true,
    logLevel: 'silent',
    external: ['react', 'react-dom'],
    plugins: [esbuildPlugin({ ...OPTIONS, locale: 'pl', ...options })],
  })
  return render(path.join(root, 'dist'), 'main.js')
}

test('esbuild builds one locale', async () => {
  expect(await withEsbuild(makeApp())).toEqual([expected('pl', '/')])
})

test('React renders an app written for @fluent/react', async () => {
  const root = makeApp({
    'Terms.tsx': `import { Localized, useLocalization, withLocalization } from '@fluent/react'
const Wrapped = withLocalization(({ getString }) => <Localized id="terms" elems={{ link: <a href="/terms" /> }}><p title={getString('greet', { name: 'React' })} /></Localized>)
export const Terms = () => (useLocalization().l10n.getString('hello') ? <Wrapped /> : null)`,
  })
  const options = { compat: '@fluent/react', dynamicIds: ['greet', 'terms'] }
  expect(await withEsbuild(root, options)).toEqual([expected('pl', '/')])
})

test('React has everything that the package imports from it', () => {
  const code = Object.entries(readFiles(path.join(ROOT, 'dist')))
    .flatMap(([name, text]) => (name.endsWith('.js') ? [text] : []))
    .join('\n')
  const names = [...code.matchAll(/^import \{(.*)\} from "react"/gm)].flatMap(([, list]) =>
    list.split(',').map((specifier) => specifier.trim().split(' ')[0]),
  )
  expect(names).toContain('createElement')
  expect(names.filter((name) => !(name in React))).toEqual([])
  expect(code).not.toMatch(/^import .* from "react\//m)
})

describe('a version that is too old is named', () => {
  const FILES = { ...LOCALES, 'main.js': '' }

  test.each(['build', 'createServer'])('Vite 5: %s', async (start) => {
    const config = {
      root: makeProject(FILES),
      configFile: false,
      logLevel: 'silent',
      css: { postcss: {} },
      plugins: [vitePlugin()],
    }
    await expect(tooOldVite[start](config)).rejects.toThrow('needs Vite 6 or later')
  })

  test('Vite 5, with its config in a CommonJS project', async () => {
    const root = makeProject({
      ...FILES,
      'package.json': '{}',
      'vite.config.js': `import fluent from 'fluent-inline/vite'\nexport default { plugins: [fluent()] }`,
    })
    await expect(tooOldVite.build({ root, logLevel: 'silent', css: { postcss: {} } })).rejects.toThrow(
      'needs Vite 6 or later',
    )
  })

  test('esbuild 0.20', async () => {
    const build = tooOldEsbuild.build({ logLevel: 'silent', plugins: [esbuildPlugin()] })
    await expect(build).rejects.toThrow('needs esbuild 0.21 or later')
  })

  test('Rollup 2', async () => {
    await expect(tooOldRollup({ input: 'main.js', plugins: [rollupPlugin()] })).rejects.toThrow(
      'needs Rollup 3 or later',
    )
  })

  test('webpack 5.60', () => {
    expect(() => tooOldWebpack({ plugins: [webpackPlugin()] })).toThrow('needs webpack 5.61 or later')
  })

  test('webpack 5.60, with the loader', async () => {
    const rules = [{ test: /\.js$/, loader: path.join(ROOT, 'dist/loader.js') }]
    const context = makeProject(FILES)
    const output = { path: path.join(context, 'dist'), hashFunction: 'sha256' }
    const compiler = tooOldWebpack({ context, mode: 'none', entry: './main.js', output, module: { rules } })
    const stats = await promisify(compiler.run.bind(compiler))()
    expect(stats.toString('errors-only')).toContain('needs webpack 5.61 or later')
  })

  test('Rspack 1.1', () => {
    expect(() => tooOldRspack({ context: makeProject(FILES), plugins: [rspackPlugin()] })).toThrow(
      'needs Rspack 1.2 or later',
    )
  })
})
