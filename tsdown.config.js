import fs from 'node:fs'
import path from 'node:path'
import { defineConfig } from 'tsdown'

const shared = {
  platform: 'node',
  fixedExtension: false,
  dts: !process.env.NO_DTS,
  checks: { pluginTimings: false },
}

/** The compat libraries' files of this name, each as an entry that is named after its folder. */
function shims(file, prefix) {
  const entries = fs
    .readdirSync('src/compat')
    .map((name) => [`${prefix}-${name}`, `src/compat/${name}/${file}`])
  return Object.fromEntries(entries.filter(([, source]) => fs.existsSync(source)))
}

/** Files that end up in an app or on an edge host. Each is built alone, so none shares a chunk with the build tools. */
const standalone = {
  index: 'src/entries/index.ts',
  held: 'src/entries/held.ts',
  runtime: 'src/browser/runtime/index.ts',
  'runtime-functions': 'src/browser/runtime/functions.ts',
  'runtime-live': 'src/browser/runtime/live.ts',
  'runtime-live-client': 'src/browser/runtime/live-client.ts',
  ...shims('shim.ts', 'runtime'),
  'runtime-vue': 'src/browser/components/vue.ts',
  'runtime-vapor': 'src/browser/components/vapor.ts',
  'runtime-react': 'src/browser/components/react.ts',
  'runtime-rest-react': 'src/browser/components/rest-react.ts',
  'runtime-in-place-vue': 'src/browser/in-place/vue.ts',
  'runtime-nuxt': 'src/adapters/nuxt/runtime/app.ts',
  'runtime-nuxt-server': 'src/adapters/nuxt/runtime/server.ts',
  vue: 'src/entries/vue.ts',
  react: 'src/entries/react.ts',
  server: 'src/entries/server.ts',
  'runtime-server': 'src/tools/standalone/runtime.ts',
}

/** These also end up in an app. They share the current language, and so are built together. */
const inPlace = {
  'runtime-in-place': 'src/browser/in-place/index.ts',
  'runtime-in-place-react': 'src/browser/in-place/react.ts',
  ...shims('shim-in-place.ts', 'runtime-in-place'),
}

const tools = {
  vite: 'src/entries/vite.ts',
  rollup: 'src/entries/rollup.ts',
  rolldown: 'src/entries/rolldown.ts',
  esbuild: 'src/entries/esbuild.ts',
  webpack: 'src/entries/webpack.ts',
  rspack: 'src/entries/rspack.ts',
  rsbuild: 'src/entries/rsbuild.ts',
  nuxt: 'src/entries/nuxt.ts',
  loader: 'src/entries/loader.ts',
  compiler: 'src/entries/compiler.ts',
  jest: 'src/entries/jest.ts',
  'jest-dependencies': 'src/entries/jest-dependencies.ts',
  'jest-worker': 'src/adapters/jest/worker.ts',
  cli: 'src/tools/cli/main.ts',
}

/** What the plugins, the loader and the commands all need, or nearly so. */
function isCore(id) {
  const file = path.relative('src', id).replaceAll(path.sep, '/')
  return !/^(?:adapters\/(?!build\/)|tools\/(?!typegen\/)|entries\/|hosting\/(?:servers|manifest)\/)|\.d\.ts$/.test(
    file,
  )
}

/** V8 scans a source with one byte for each character faster. Other characters are only in strings and patterns. */
const asciiOnly = {
  name: 'ascii-only',
  generateBundle(_, bundle) {
    const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
    for (const chunk of Object.values(bundle))
      if (chunk.fileName.endsWith('.js')) chunk.code = chunk.code.replace(/[\u0080-\uFFFF]/g, escape)
  },
}

/** A shim that imports the runtime's index shares that file with the app's calls, instead of bringing copies of its helpers. */
const sharedRuntime = {
  name: 'shared-runtime',
  resolveId: (id, importer) =>
    /[\\/]compat[\\/]/.test(importer) && id.endsWith('/runtime/index.ts')
      ? { id: './runtime.js', external: true }
      : null,
}

export default defineConfig([
  // Every build loads this code, and Node does that faster from a few files in ASCII. The comments are a tenth of
  // it, and the declarations have those that users read.
  {
    ...shared,
    entry: tools,
    plugins: [asciiOnly],
    copy: ['src/entries/vite.cjs', 'src/entries/vite.d.cts'],
    outputOptions: {
      comments: { jsdoc: false },
      codeSplitting: {
        groups: [
          { name: 'base', test: /[\\/]src[\\/]core[\\/](?:diagnostics[\\/][\w\\/-]+|lazy)\.ts$/ },
          { name: 'core', test: isCore },
        ],
      },
    },
  },
  // An app's bundler may not lower what it takes from node_modules, so the syntax is a few years old.
  ...Object.entries(standalone).map(([name, file]) => ({
    ...shared,
    entry: { [name]: file },
    plugins: [sharedRuntime],
    target: 'es2020',
    // Only generated code imports these, apart from one function that Nuxt supplies.
    ...(/^(?:runtime(?!-nuxt$)|held)/.test(name) && { dts: false }),
  })),
  { ...shared, entry: inPlace, target: 'es2020', dts: false },
  // Packs copy helpers from this file by their exports, and no bundler lowers or minifies them.
  {
    ...shared,
    entry: { 'runtime-pack': 'src/browser/in-place/pack-helpers.ts' },
    target: 'es2018',
    dts: false,
    minify: true,
  },
])
