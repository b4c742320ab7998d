// The app that is measured: a Vue site of 20 lazy pages, which shows each message once, ten to a component.
// `window.show(n)` opens a page, and `window.ready` resolves when the first one is there.

export const PAGES = 20
const ROWS = 10

/** Gives the text of each file, by its name. `flavour` is one of those in flavours.mjs. */
export function appFiles(messages, flavour) {
  const files = { 'package.json': '{ "private": true, "type": "module" }\n', ...flavour.files }
  const count = Math.ceil(messages.length / ROWS)
  const parts = Array.from({ length: count }, (_, at) => ({
    name: `Part${at}`,
    page: Math.floor((at * PAGES) / count),
    messages: messages.slice(at * ROWS, (at + 1) * ROWS),
  }))
  for (const part of parts) files[`src/parts/${part.name}.vue`] = partComponent(part.messages, flavour)
  for (let page = 0; page < PAGES; page++) {
    const names = parts.filter((part) => part.page === page).map(({ name }) => name)
    files[`src/pages/Page${page}.vue`] = pageComponent(names)
  }
  files['src/main.js'] = entry(flavour)
  files['index.html'] = page('<script type="module" src="/src/main.js"></script>')
  files['vite.config.js'] = viteConfig(flavour)
  files['webpack.js'] = webpackScript(flavour)
  return files
}

function partComponent(messages, flavour) {
  const row = (message, at) =>
    at % 5 === 4 && !message.variables.length
      ? `<button ${flavour.title(message)} @click="open = !open">{{ open }}</button>`
      : `<p class="row${at}">${flavour.text(message)}</p>`
  return `<script setup>
import { ref } from 'vue'
${flavour.componentImport ?? ''}
defineProps(['name'])
const open = ref(false)
</script>
<template>
  <section>
    ${messages.map(row).join('\n    ')}
  </section>
</template>
`
}

function pageComponent(names) {
  return `<script setup>
${names.map((name) => `import ${name} from '../parts/${name}.vue'\n`).join('')}defineProps(['name'])
</script>
<template><main>${names.map((name) => `<${name} :name="name" />`).join('')}</main></template>
`
}

function entry({ setUp = '' }) {
  const loaders = Array.from({ length: PAGES }, (_, page) => `  () => import('./pages/Page${page}.vue'),\n`)
  return `import { createApp, h, nextTick, shallowRef } from 'vue'
const pages = [\n${loaders.join('')}]
const current = shallowRef('div')
const app = createApp({ render: () => h(current.value, { name: 'Anna' }) })
${setUp}
app.mount('#app')
window.show = async (number) => {
  current.value = (await pages[number]()).default
  await nextTick()
}
window.ready = window.show(0)
`
}

function page(script) {
  return `<!doctype html>
<html>
<head><meta charset="utf-8"><title>Benchmark</title></head>
<body><div id="app"></div>${script}</body>
</html>
`
}

// The plugin turns reportCompressedSize off for a build of several locales, so every flavour goes without.
function viteConfig({ plugin }) {
  return `import vue from '@vitejs/plugin-vue'
${plugin?.importFor('vite') ?? ''}
export default {
  plugins: [${plugin ? `${plugin.call}, ` : ''}vue()],
  resolve: { dedupe: ['vue'] },
  build: { reportCompressedSize: false },
}
`
}

function webpackScript({ plugin }) {
  return `import HtmlPlugin from 'html-webpack-plugin'
import { VueLoaderPlugin } from 'vue-loader'
import webpack from 'webpack'
${plugin?.importFor('webpack') ?? ''}
const html = new HtmlPlugin({ templateContent: ${JSON.stringify(page(''))} })
const config = {
  mode: 'production',
  entry: './src/main.js',
  output: { filename: 'assets/[name].[contenthash].js', publicPath: '/' },
  module: { rules: [{ test: /\\.vue$/, loader: 'vue-loader' }] },
  plugins: [new VueLoaderPlugin(), html, ${plugin?.call ?? ''}],
}
webpack(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'))
})
`
}
