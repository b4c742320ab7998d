// Every bundler behind one function, which builds a project's main.js for Node with Vue and React left external.
import { execFile } from 'node:child_process'
import path from 'node:path'
import { promisify } from 'node:util'
import vue from '@vitejs/plugin-vue'
import * as esbuild from 'esbuild'
import esbuildPlugin from 'fluent-inline/esbuild'
import rolldownPlugin from 'fluent-inline/rolldown'
import rollupPlugin from 'fluent-inline/rollup'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import * as vite from 'vite'
import * as vite6 from 'vite-6'
import { build as viteBuild } from '../../support/vite.ts'
import { configOf, loaderRule, outputOf, RSPACK, run, WEBPACK } from './webpack.ts'

const EXTERNAL = /^(vue|react|react-dom|fluent-inline\/(vue|react))($|\/)/

const withWebpack = (kind, use) => (root, options, dist) =>
  run(
    kind,
    configOf(root, {
      target: 'node',
      externals: [/^(vue|react|react-dom)($|\/)/],
      optimization: { minimize: true },
      output: { path: dist, filename: '[name].cjs', library: { type: 'commonjs2' } },
      rules: [{ test: /\.tsx$/, ...kind.typescript }, ...(use === 'loader' ? [loaderRule(options)] : [])],
      plugins: use === 'plugin' ? [kind.fluent(options)] : [],
    }),
  )

const withRollup = (bundler, fluent, more) => async (root, options, dist) => {
  const cwd = process.cwd()
  process.chdir(root)
  try {
    const plugins = [fluent(options), vue({ isProduction: true }), more?.plugin]
    const bundle = await bundler({
      input: 'main.js',
      external: EXTERNAL,
      plugins,
      logLevel: 'silent',
      ...more?.input,
    })
    await bundle.write({ dir: dist }).finally(() => bundle.close())
  } finally {
    process.chdir(cwd)
  }
  return outputOf(dist)
}

const withVite = (bundler) => (root, options, outDir) =>
  viteBuild(root, options, { build: { ssr: 'main.js', outDir, minify: true } }, bundler)

async function withEsbuild(root, options, outdir, more) {
  await esbuild
    .build({
      absWorkingDir: root,
      entryPoints: ['main.js'],
      outdir,
      format: 'esm',
      bundle: true,
      splitting: true,
      minify: true,
      packages: 'external',
      logLevel: 'silent',
      plugins: [esbuildPlugin(options)],
      ...more,
    })
    .catch(async ({ errors }) => {
      throw new Error((await esbuild.formatMessages(errors, { kind: 'error' })).join(''))
    })
  return outputOf(outdir)
}

const typescript = {
  name: 'typescript',
  transform: (code, id) =>
    id.endsWith('.tsx')
      ? esbuild.transform(code, { loader: 'tsx', jsx: 'automatic', sourcemap: true })
      : null,
}

/** `links` says whether it can build all locales. */
export const BUNDLERS = {
  Vite: { links: true, build: withVite(vite) },
  'Vite 6': { links: true, build: withVite(vite6) },
  Rollup: { links: true, build: withRollup(rollup, rollupPlugin, { plugin: typescript }) },
  Rolldown: { links: true, build: withRollup(rolldown, rolldownPlugin) },
  webpack: { links: true, build: withWebpack(WEBPACK, 'plugin') },
  Rspack: { links: true, build: withWebpack(RSPACK, 'plugin') },
  'webpack with the loader': { build: withWebpack(WEBPACK, 'loader') },
  'Rspack with the loader': { build: withWebpack(RSPACK, 'loader') },
  esbuild: { hasNoVue: true, build: withEsbuild },
}

const RUNNER = `
const results = []
for (const file of process.argv.slice(1)) {
  const module = await import(file)
  results.push(await (module.render ?? module.default.render)())
}
console.log(JSON.stringify(results))`

/** What the `render` export of each file gives, in a process of its own. */
export async function render(dist, ...files) {
  const args = ['--input-type=module', '-e', RUNNER, ...files.map((file) => path.join(dist, file))]
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout)
}
