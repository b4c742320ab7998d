import { defineConfig } from 'tsdown'

const shared = {
  platform: 'node',
  fixedExtension: false,
  dts: !process.env.NO_DTS,
  checks: { pluginTimings: false },
}

/** Files that end up in an app or on an edge host. Each is built alone, so none shares a chunk with the build tools. */
const standalone = {
  index: 'src/entries/index.ts',
  runtime: 'src/browser/runtime/index.ts',
  'runtime-functions': 'src/browser/runtime/functions.ts',
  'runtime-live': 'src/browser/runtime/live.ts',
  'runtime-live-client': 'src/browser/runtime/live-client.ts',
  'runtime-fluent-vue': 'src/browser/shims/fluent-vue.ts',
  'runtime-fluent-react': 'src/browser/shims/fluent-react.ts',
  'runtime-vapor': 'src/browser/components/vapor.ts',
  'runtime-react': 'src/browser/components/react.ts',
  'runtime-in-place-vue': 'src/browser/in-place/vue.ts',
  'runtime-nuxt': 'src/nuxt/runtime/app.ts',
  'runtime-nuxt-server': 'src/nuxt/runtime/server.ts',
  vue: 'src/entries/vue.ts',
  react: 'src/entries/react.ts',
  server: 'src/entries/server.ts',
  'runtime-server': 'src/standalone/runtime.ts',
}

/** These also end up in an app. They share the current language, and so are built together. */
const inPlace = {
  'runtime-in-place': 'src/browser/in-place/index.ts',
  'runtime-in-place-react': 'src/browser/in-place/react.ts',
  'runtime-in-place-fluent-react': 'src/browser/in-place/fluent-react.ts',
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
  'jest-worker': 'src/jest/worker.ts',
  cli: 'src/cli/main.ts',
}

export default defineConfig([
  // Every build loads this code. The comments are a tenth of it, and the declarations have those that users read.
  { ...shared, entry: tools, outputOptions: { comments: { jsdoc: false } } },
  // An app's bundler may not lower what it takes from node_modules, so the syntax is a few years old.
  ...Object.entries(standalone).map(([name, file]) => ({
    ...shared,
    entry: { [name]: file },
    target: 'es2020',
    // Only generated code imports these.
    ...(name.startsWith('runtime') && { dts: false }),
  })),
  { ...shared, entry: inPlace, target: 'es2020', dts: false },
  // Packs copy helpers from this file by name, and no bundler lowers or minifies them.
  {
    ...shared,
    entry: { 'runtime-pack': 'src/browser/in-place/pack-helpers.ts' },
    target: 'es2018',
    dts: false,
    minify: { mangle: { toplevel: false } },
  },
])
