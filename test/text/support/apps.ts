// Builds and shows one app under each Vue that we support, in the browser and rendered on a server.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import vue from '@vitejs/plugin-vue'
import * as vite from 'vite'
import { serveDev } from '../../calls/support/pages.ts'
import { recordDiagnostic } from '../../support/diagnostics.ts'
import { makeProject, readFiles, ROOT } from '../../support/project.ts'
import { listen } from '../../support/serve.ts'

/** `attribute` goes into each `<script setup>`, and `features` to Vue's plugin. */
export const VUES = {
  'Vue 3.4': { folder: 'test/vue-3.4' },
  'Vue 3.5': { folder: '.' },
  'Vue 3.6': { folder: 'test/vue-3.6' },
  'Vue 3.6 with another plugin': { folder: 'test/vue-3.6', pluginName: 'other-vue' },
  Vapor: { folder: 'test/vue-3.6', attribute: 'vapor', create: 'Vapor' },
  'Vapor by the option': { folder: 'test/vue-3.6', features: { vapor: true }, create: 'Vapor' },
  'Vapor in a mixed app': { folder: 'test/vue-3.6', attribute: 'vapor', isMixed: true },
}

/** Writes a project around the `App.vue` in `files`. Its page hydrates if the server has rendered into it. */
export function vueProject(name, files) {
  const { folder, attribute = '', create = '', features, isMixed, pluginName = 'vite:vue' } = VUES[name]
  const components = Object.entries(files).map(([file, text]) => [
    file,
    text.replace('<script setup>', `<script setup ${attribute}>`),
  ])
  const root = makeProject({
    ...Object.fromEntries(components),
    'main.js': `import * as Vue from 'vue'
import App from './App.vue'
const root = ${isMixed ? '{ render: () => Vue.h(App) }' : 'App'}
const app = document.querySelector('section') ? Vue.create${create}SSRApp(root) : Vue.create${create}App(root)
app${isMixed ? '.use(Vue.vaporInteropPlugin)' : ''}.mount('#app')`,
    'entry.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import App from './App.vue'
export const render = () => renderToString(createSSRApp(App))`,
  })
  // The package is copied, so that it imports this Vue and not the checkout's.
  const installed = path.join(root, 'node_modules/fluent-inline')
  fs.unlinkSync(installed)
  for (const entry of ['dist', 'package.json'])
    fs.cpSync(path.join(ROOT, entry), path.join(installed, entry), { recursive: true })
  fs.symlinkSync(path.join(ROOT, folder, 'node_modules/vue'), path.join(root, 'node_modules/vue'))
  const require = createRequire(path.join(root, 'package.json'))
  const plugin = async () => (await import(pathToFileURL(path.join(installed, 'dist/vite.js')).href)).default
  const vuePlugin = () => ({ ...vue({ features, compiler: require('vue/compiler-sfc') }), name: pluginName })

  const build = async (options, config) => {
    const diagnostics = []
    const mode = process.env.NODE_ENV
    process.env.NODE_ENV = 'production'
    await vite
      .build({
        root,
        configFile: false,
        logLevel: 'silent',
        define: { __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: true },
        ...config,
        plugins: [
          (await plugin())({ ...options, onDiagnostic: (found) => diagnostics.push(found) }),
          vuePlugin(),
          config.plugins,
        ],
      })
      .finally(() => (process.env.NODE_ENV = mode))
    diagnostics.forEach(recordDiagnostic)
    return path.join(root, config.build.outDir)
  }

  return {
    root,
    /** Gives the German page and its scripts. `show(html)` serves it with that in `#app`, and gives its address. */
    async build(options, plugins = []) {
      const dist = await build(options, {
        plugins,
        build: { outDir: fs.mkdtempSync(`${root}/dist-`).slice(root.length + 1) },
      })
      const files = readFiles(dist)
      const page = files[options.locale ? 'index.html' : 'de/index.html']
      const show = (html = '', { hydrates = true } = {}) =>
        listen(({ url }, response) => {
          const type = url.endsWith('.js') ? 'javascript' : url.endsWith('.css') ? 'css' : 'html'
          response.setHeader('content-type', `text/${type};charset=utf-8`)
          if (type === 'javascript' && !hydrates) return response.end()
          response.end(url === '/' ? page.replace(/(?<=<div id="?app"?>)/, () => html) : files[url.slice(1)])
        })
      return { files, page, show }
    },
    /** Gives the German HTML from a server. */
    async render(options) {
      const outDir = fs.mkdtempSync(`${root}/server-`).slice(root.length + 1)
      const dist = await build(options, { build: { ssr: 'entry.js', outDir } })
      const manifest = readFiles(dist)['fluent-inline.json']
      const entry = options.locale ? 'entry.js' : JSON.parse(manifest).locales.de.entries['entry.js']
      return (await import(pathToFileURL(path.join(dist, entry)).href)).render()
    },
    dev: async (options) => `${await serveDev(root, options, [vuePlugin()], await plugin())}/de/`,
  }
}
