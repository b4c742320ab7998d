import { defineConfig } from 'tsdown'

const shared = {
  platform: 'node',
  fixedExtension: false,
  dts: !process.env.NO_DTS,
  checks: { pluginTimings: false },
}

/** Files that end up in an app or on an edge host. Each is built alone, so none shares a chunk with the build tools. */
const standalone = {
  index: 'src/index.ts',
  runtime: 'src/runtime/index.ts',
  'runtime-functions': 'src/runtime/functions.ts',
  'runtime-live': 'src/runtime/live.ts',
  'runtime-live-client': 'src/runtime/live-client.ts',
  'runtime-fluent-vue': 'src/compat/fluent-vue.ts',
  'runtime-fluent-react': 'src/compat/fluent-react.ts',
  vue: 'src/components/vue.ts',
  react: 'src/components/react.ts',
  server: 'src/server.ts',
  'runtime-server': 'src/standalone/runtime.ts',
}

const tools = {
  vite: 'src/bundlers/vite.ts',
  rollup: 'src/bundlers/rollup.ts',
  rolldown: 'src/bundlers/rolldown.ts',
  esbuild: 'src/bundlers/esbuild.ts',
  webpack: 'src/bundlers/webpack.ts',
  rspack: 'src/bundlers/rspack.ts',
  loader: 'src/bundlers/loader.ts',
  compiler: 'src/compiler.ts',
  cli: 'src/cli/main.ts',
}

export default defineConfig([
  { ...shared, entry: tools },
  // An app's bundler may not lower what it takes from node_modules, so the syntax is a few years old.
  ...Object.entries(standalone).map(([name, file]) => ({
    ...shared,
    entry: { [name]: file },
    target: 'es2020',
    // Only generated code imports these.
    ...(name.startsWith('runtime') && { dts: false }),
  })),
])
