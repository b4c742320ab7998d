// A router that is set up as its own manual says shows the right route under a locale's path.
import fs from 'node:fs'
import path from 'node:path'
import vue from '@vitejs/plugin-vue'
import express from 'express'
import fluent from 'fluent-inline/vite'
import { createServer } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { configOf, RSPACK, run } from '../bundlers/support/webpack.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject, ROOT } from '../support/project.ts'
import { listen, serve } from '../support/serve.ts'
import { build, PAGE } from '../support/vite.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const CATALOGUES = { 'locales/en.ftl': 'hi = Hello', 'locales/de.ftl': 'hi = Hallo' }

async function shownAt(url, count) {
  const { page, errors } = await openPage(browser, url, { locale: 'de' })
  await expect.poll(() => page.locator('a').count()).toBe(count)
  const links = await page.$$eval('a', (all) => all.map((a) => `${a.textContent} ${a.getAttribute('href')}`))
  await page.close()
  expect(errors).toEqual([])
  return links
}

describe('Vue Router', () => {
  const FILES = {
    ...CATALOGUES,
    'index.html': PAGE,
    'config.js': `export { base as ours } from 'fluent-inline'\nexport const theirs = import.meta.env.BASE_URL`,
    'released.js': `import { base } from 'fluent-inline'
import { createWebHistory } from 'vue-router'
export default createWebHistory(base)`,
    'Histories.vue': `<script lang="ts">
import * as VueRouter from 'vue-router'
export const inComponent = VueRouter.createWebHistory(import.meta.env.BASE_URL as string)
export default {}
</script>`,
    'main.js': `import { createApp, h } from 'vue'
import { createRouter, createWebHistory, createWebHistory as web, RouterLink, RouterView } from 'vue-router'
import { ours, theirs } from './config.js'
import { inComponent } from './Histories.vue'
import released from './released.js'
const histories = [createWebHistory(import.meta.env.BASE_URL), web(theirs), web(ours), inComponent, released]
for (const history of histories) {
  const routes = [{ path: '/about', component: { render: () => h(RouterLink, { to: '/about' }, () => t('hi')) } }]
  createApp(RouterView).use(createRouter({ history, routes })).mount(document.body.appendChild(document.createElement('p')))
}`,
  }

  test.each([
    ['link', { strategy: 'link' }, '/', '/de/about'],
    ['separate, under a base', { strategy: 'separate' }, '/shop/', '/shop/de/about'],
  ])('in a build: %s', async (_, options, base, address) => {
    const { dist } = await build(makeProject(FILES), options, { base })
    expect(await shownAt((await serve(dist)) + address, 5)).toEqual(Array(5).fill(`Hallo ${address}`))
  })

  test.each([{ locale: 'de' }, { urls: 'same' }])('with no locale in the address: %j', async (options) => {
    const { dist } = await build(makeProject(FILES), options)
    const origin = options.locale
      ? await listen(
          express().use(express.static(dist), (_, response) =>
            response.sendFile('index.html', { root: dist }),
          ),
        )
      : await serve(dist)
    expect(await shownAt(`${origin}/about`, 5)).toEqual(Array(5).fill('Hallo /about'))
  })

  test('under Rspack', async () => {
    const { bundler, HtmlPlugin } = RSPACK
    const plugins = [
      RSPACK.fluent(),
      new HtmlPlugin(),
      new bundler.DefinePlugin({ 'import.meta.env.BASE_URL': '"/"' }),
    ]
    const root = makeProject({
      ...FILES,
      'Histories.vue': FILES['Histories.vue'].replace(/ lang="ts"| as string/g, ''),
    })
    const { dist } = await run(RSPACK, configOf(root, { plugins, output: { publicPath: '/' } }))
    expect(await shownAt(`${await serve(dist)}/de/about`, 5)).toEqual(Array(5).fill('Hallo /de/about'))
  })

  test('in dev', async () => {
    const server = await createServer({
      root: makeProject(FILES),
      configFile: false,
      logLevel: 'silent',
      plugins: [fluent(), vue()],
      define: { __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false },
      server: { host: '127.0.0.1', port: 0 },
    })
    onTestFinished(() => server.close())
    await server.listen()
    expect(await shownAt(`${server.resolvedUrls.local[0]}de/about`, 5)).toEqual(
      Array(5).fill('Hallo /de/about'),
    )
  })
})

test('React Router and TanStack Router', async () => {
  const root = makeProject({
    ...CATALOGUES,
    'index.html': PAGE.replace('main.js', 'main.jsx'),
    'main.jsx': `import { createRoot } from 'react-dom/client'
import { BrowserRouter as Router, createBrowserRouter, Link, Route, RouterProvider, Routes } from 'react-router'
import * as tanstack from '@tanstack/react-router'
const link = <Link to="/about">{t('hi')}</Link>
const routes = [{ path: '/about', element: link }]
const elements = <Routes><Route path="/about" element={link} /></Routes>
const basename = import.meta.env.BASE_URL
const top = tanstack.createRootRoute()
const about = tanstack.createRoute({ getParentRoute: () => top, path: '/about', component: () => <tanstack.Link to="/about">{t('hi')}</tanstack.Link> })
const apps = [
  <Router>{elements}</Router>,
  <Router basename="/">{elements}</Router>,
  <Router basename={basename}>{elements}</Router>,
  <RouterProvider router={createBrowserRouter(routes,)} />,
  <RouterProvider router={createBrowserRouter(routes, { future: {} })} />,
  <RouterProvider router={createBrowserRouter(routes, { basename })} />,
  <tanstack.RouterProvider router={tanstack.createRouter({ routeTree: top.addChildren([about]) })} />,
]
for (const app of apps) createRoot(document.body.appendChild(document.createElement('p'))).render(app)`,
  })
  for (const name of ['@tanstack', 'react', 'react-dom', 'react-router'])
    fs.symlinkSync(path.join(ROOT, 'test/routers/node_modules', name), path.join(root, 'node_modules', name))
  const { dist } = await build(root, {}, { build: { minify: false } })
  expect(await shownAt(`${await serve(dist)}/de/about`, 7)).toEqual(Array(7).fill('Hallo /de/about'))
})
