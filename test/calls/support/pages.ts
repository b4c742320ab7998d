// Apps that show many cases on one page, each in a <section> that has the case's name.
import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import * as vite from 'vite'
import { afterAll, vi } from 'vitest'
import { launchBrowser, openPage } from '../../support/browser.ts'
import { readFiles } from '../../support/project.ts'
import { listen } from '../../support/serve.ts'
import { PAGE } from '../../support/vite.ts'

const closing = []
let browser
afterAll(async () => {
  await (await browser)?.close()
  for (const server of closing) await server.close()
})

/** The dependency optimizer of each dev server, by its origin. */
const optimizers = new Map()

/**
 * Where Vite finds a dependency only as the page loads, it bundles that and reloads the page, possibly after the page
 * has rendered. So this opens the page until it has loaded without that.
 */
export async function open(url) {
  const optimizer = optimizers.get(new URL(url).origin)
  const hash = optimizer?.metadata.browserHash
  const opened = await load(url)
  await vi.waitUntil(() => !Object.keys(optimizer?.metadata.discovered ?? {}).length, 60_000)
  if (hash === optimizer?.metadata.browserHash) return opened
  await opened.page.close()
  return open(url)
}

async function load(url) {
  const opened = await openPage(await (browser ??= launchBrowser()), url)
  // Modules run before the load event, but a dev server may load the page again, and React renders later.
  await opened.page.waitForSelector('section', { state: 'attached', timeout: 20_000 }).catch((error) => {
    throw new Error(opened.errors.join('\n') || error.message)
  })
  return opened
}

/** Each section's HTML, without what only tells how it was rendered. Attributes are sorted. */
export function sectionsOf(page) {
  return page.$$eval('section[id]', (sections) => {
    const quote = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
    const inside = (node) => [...node.childNodes].map(write).join('')
    const write = (node) => {
      if (node.nodeType !== 1) return node.nodeType === 3 ? quote(node.data) : ''
      const attributes = [...node.attributes].filter(({ name }) => !name.startsWith('data-v-'))
      if (node.localName === 'textarea') return `<textarea>${quote(node.value)}</textarea>`
      const written = attributes.map(({ name, value }) => ` ${name}="${value}"`).sort()
      return `<${node.localName}${written.join('')}>${inside(node)}</${node.localName}>`
    }
    return Object.fromEntries(sections.map((section) => [section.id, inside(section)]))
  })
}

export async function render(url) {
  const { page, errors } = await open(url)
  const sections = await sectionsOf(page)
  await page.close()
  return { sections, errors }
}

/** For HTML from the server. */
export async function renderHtml(html) {
  const url = await listen((_, response) =>
    response.setHeader('content-type', 'text/html;charset=utf-8').end(html),
  )
  return (await render(url)).sections
}

/** The files of a Vue app that shows these components. `entry.js` renders it on the server. */
export function vueApp(cases, setUp = '') {
  const names = Object.keys(cases)
  return {
    ...Object.fromEntries(names.map((name, at) => [`Case${at}.vue`, cases[name]])),
    'index.html': PAGE,
    'app.js': `import { h } from 'vue'
${names.map((_, at) => `import Case${at} from './Case${at}.vue'`).join('\n')}
export const App = () => [${names.map((name, at) => `h('section', { id: ${JSON.stringify(name)} }, h(Case${at}))`)}]
export { setUp } from './set-up.js'`,
    'set-up.js': setUp || 'export const setUp = (app) => app',
    'main.js': `import { createApp } from 'vue'
import { App, setUp } from './app.js'
setUp(createApp(App)).mount('#app')`,
    'entry.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { App, setUp } from './app.js'
export const render = () => renderToString(setUp(createSSRApp(App)))`,
  }
}

/** Builds and serves a project without fluent-inline. */
export async function serveWithout(root, config) {
  const mode = process.env.NODE_ENV
  process.env.NODE_ENV = 'production'
  await vite
    .build({ root, configFile: false, logLevel: 'silent', ...config })
    .finally(() => (process.env.NODE_ENV = mode))
  const files = readFiles(`${root}/dist`)
  return listen(({ url }, response) => {
    const type = url.endsWith('.js') ? 'javascript' : url.endsWith('.css') ? 'css' : 'html'
    response.setHeader('content-type', `text/${type};charset=utf-8`).end(files[url.slice(1) || 'index.html'])
  })
}

export async function serveDev(root, options, plugins = [vue()], plugin = fluent) {
  const mode = process.env.NODE_ENV
  process.env.NODE_ENV = 'development'
  const server = await vite
    .createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [plugin(options), plugins],
      server: { host: '127.0.0.1', port: 0 },
    })
    .finally(() => (process.env.NODE_ENV = mode))
  closing.push(await server.listen())
  const origin = `http://127.0.0.1:${server.httpServer.address().port}`
  optimizers.set(origin, server.environments.client.depsOptimizer)
  return origin
}

export function scriptsOf({ files }) {
  return Object.entries(files)
    .filter(([name]) => name.endsWith('.js'))
    .map(([, code]) => code)
    .join('\n')
}
