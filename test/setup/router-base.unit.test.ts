// Which routers get the locale, which get a warning, and which are left alone.
import path from 'node:path'
import { expect, test } from 'vitest'
import { localizeBase } from '../../src/browser/runtime/router.ts'
import { virtualProfile } from '../../src/adapters/bundlers/modules.ts'
import { transformScan } from '../../src/emit/inline/transform.ts'
import { fillWriter } from '../../src/emit/inline/writers.ts'
import { openProject } from '../support/compile.ts'
import { makeProject } from '../support/project.ts'

const VUE = `import { createMemoryHistory, createWebHashHistory, createWebHistory } from 'vue-router'\n`
const REACT = `import { BrowserRouter, createBrowserRouter, HashRouter } from 'react-router-dom'\n`
const TANSTACK = `import { createRouter } from '@tanstack/react-router'\n`
const PLAIN = `${VUE}createWebHistory()`

async function transform(code, { base = '/', files, ...options } = {}) {
  const root = makeProject({ 'locales/en.ftl': 'a = A', 'locales/de.ftl': 'a = B', ...files })
  const project = await openProject(root, { onDiagnostic: undefined, ...options })
  const result = await transformScan(project, project.scan(path.join(root, 'router.jsx'), code), {
    locales: ['en'],
    profile: virtualProfile(base),
    writer: () => fillWriter(project, 'en'),
  })
  return { isChanged: /localizeBase/.test(result?.code.toString()), found: project.reporter.take() }
}

test.each([
  ['/de/', undefined, '/de/'],
  ['/de/', '', '/de/'],
  ['/de/', '/', '/de/'],
  ['/de/', '/admin', '/de/admin/'],
  ['/de/', 'admin/', '/de/admin/'],
  ['/de/', '/design/', '/de/design/'],
  ['/de/', '/de', '/de'],
  ['/de/', '/admin/de/', '/admin/de/'],
  ['/shop/de/', '/shop/', '/shop/de/'],
  ['/shop/de/', './', '/shop/de/'],
  ['/shop/de/', 'https://cdn.example/assets/', '/shop/de/'],
  ['/shop/de/', '/other/', '/other/'],
  ['/', '/admin/', '/admin/'],
  ['/guide/', undefined, undefined],
])('on a page under %s, the base %s becomes %s', (base, given, expected) => {
  expect(localizeBase(base, 'de', given)).toBe(expected)
})

test.each([
  ['no argument', PLAIN],
  ['a domain for a locale', PLAIN, { urls: { de: 'example.de' } }],
  ['a catch-all route', `${PLAIN}; [{ path: '/:pathMatch(.*)*' }, { path: '/:slang' }, { path: '/de' }]`],
  ['a language deeper in a route', `${PLAIN}; [{ path: '/docs/:lang' }]`],
  ["the bundler's base as text", `${VUE}createWebHistory('/shop')`, { base: '/shop/' }],
  ['our base used for something else', `import { base } from 'fluent-inline'\n${PLAIN}; fetch(base)`],
  ['a locale route in a test', PLAIN, { files: { 'a.test.js': `[{ path: '/:locale' }]` } }],
  ['a locale route in a comment', `${PLAIN} // path: '/:lang'`],
  ['a locale route in a string', `${PLAIN}; log("path: '/:lang'")`],
  [
    "a locale route in a template's text",
    PLAIN,
    { files: { 'Help.vue': `<template>path: '/:lang'</template>` } },
  ],
  ['a base after a spread', `${REACT}<BrowserRouter {...props} basename="/" />`],
])('adds the locale with %s', async (_, code, options) => {
  expect(await transform(code, options)).toEqual({ isChanged: true, found: [] })
})

test.each([
  ['one locale', PLAIN, { locale: 'de' }],
  ['one URL for all locales', PLAIN, { urls: 'same' }],
  ['routerBase: false', PLAIN, { routerBase: false }],
  ['an excluded file', PLAIN, { exclude: 'router.jsx' }],
  ['a hash history', `${VUE}createWebHashHistory()`],
  ['a memory history', `${VUE}createMemoryHistory()`],
  ['a hash router', `${REACT}<HashRouter />`],
  ['a history of its own', `${TANSTACK}createRouter({ routeTree, history })`],
  ["another package's function", `import { createWebHistory } from './mine'\ncreateWebHistory()`],
  ['our base', `import { base } from 'fluent-inline'\n${VUE}createWebHistory(base)`],
  [
    'our base in options from another file',
    `${REACT}createBrowserRouter(routes, options)`,
    { files: { 'options.js': `import { base } from 'fluent-inline'` } },
  ],
  ['a locale parameter', PLAIN, { files: { 'routes.js': `[{ path: '/:locale?/cart' }]` } }],
  ['a locale parameter under a quoted key', `${PLAIN}; [{ 'path': /* first */ '/:lang' + rest }]`],
  ['a parameter that lists the locales', `${PLAIN}; [{ path: '/:l(en|de)' }]`],
  ['a route for each locale', `${PLAIN}; [{ path: '/en/cart' }, { path: '/de/korb' }]`],
  ['a locale route in a class field', `${PLAIN}; class Home { path = '/:lang' }`],
  ['a locale route as a default', `${PLAIN}; const page = (path = '/:lang') => ({ path })`],
  ['a locale route that a method extends', `${PLAIN}; [{ path: '/:lang/'.concat(rest) }]`],
  ['a file-based locale route', PLAIN, { files: { 'src/pages/[lang]/cart.vue': '' } }],
])('changes and says nothing with %s', async (_, code, options) => {
  expect(await transform(code, options)).toEqual({ isChanged: false, found: [] })
})

test.each([
  [`${REACT}createBrowserRouter(routes, options)`, 'its options are not written out', 'as "basename"'],
  [`${REACT}<BrowserRouter {...props} />`, 'its options are not written out', 'as "basename"'],
  [`${TANSTACK}createRouter({ ...options })`, 'its options are not written out', 'as "basepath"'],
  [`${REACT}<BrowserRouter><Route path=":lang" /></BrowserRouter>`, 'router.jsx:2 may take', 'routerBase'],
  [`${PLAIN}; [{ path: \`/\${locale}/cart\` }]`, 'router.jsx:2 may take', 'routerBase'],
  [`${VUE}ssr ? createMemoryHistory() : createWebHistory()`, 'only your server', 'as the argument'],
  [PLAIN, `"/" is outside the bundler's base "/shop/"`, 'as the argument', { base: '/shop/' }],
])('names the line of %s', async (code, message, fix, options) => {
  expect((await transform(code, options)).found).toMatchObject([
    {
      code: 'router-base',
      line: 2,
      message: expect.stringContaining(message),
      fix: expect.stringContaining(fix),
    },
  ])
})
