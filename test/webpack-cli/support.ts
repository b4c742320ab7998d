// A Vue app with a router and a language picker, and webpack's own command to run on it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import { EXAMPLES } from '../bundlers/support/docs.ts'
import { makeProject } from '../support/project.ts'

export const CART = `<script setup>
import { ref } from 'vue'
const n = ref(1000)
</script>
<template><p @click="n++">{{ t('cups', { n }) }}</p></template>`

export function makeApp(more = {}) {
  return makeProject({
    'package.json': '{ "private": true }',
    'fluent-inline.config.json': '{ "useIsolating": false }',
    'webpack.config.js': EXAMPLES['webpack.config.js'],
    'webpack.loader.js': EXAMPLES['webpack.loader.js'],
    'locales/en.ftl': 'title = Tea\ncups = { $n } cups\nstate-on = On',
    'locales/de.ftl': 'title = Tee\ncups = { $n } Tassen\nstate-on = "An" {"}}"}',
    'src/index.html': `<!doctype html><meta charset="utf-8"><title>{{ t('title') }}</title><div id="app"></div>`,
    'src/Cart.vue': CART,
    'src/App.vue': `<script setup>
import { locale, switchLocale } from 'fluent-inline'
const state = location.hash.slice(1) || 'on'
</script>
<template>
  <button @click="switchLocale('en')" :title="t('state-on')">{{ locale }} {{ t('state-' + state) }}</button>
  <router-view />
</template>`,
    'src/main.js': `import { createApp } from 'vue'
import { createRouter, createWebHistory } from 'vue-router'
import App from './App.vue'
const routes = [{ path: '/shop/cart', component: () => import('./Cart.vue') }]
createApp(App).use(createRouter({ history: createWebHistory(), routes })).mount('#app')`,
    ...more,
  })
}

/** Starts a program with this folder's commands on the path. It is ended with the test. */
export function start(root, [program, ...args]) {
  const PATH = [path.join(import.meta.dirname, 'node_modules/.bin'), process.env.PATH].join(path.delimiter)
  const child = spawn(program, args, { cwd: root, env: { ...process.env, PATH, NO_COLOR: '1' } })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const exit = once(child, 'close').then(([code]) => code)
  onTestFinished(() => (child.kill('SIGKILL'), exit))
  return { output: () => output, exit }
}

/** What the app shows once its lazy route has loaded. */
export async function shownOn(page) {
  const cart = await page.textContent('p')
  const lang = await page.getAttribute('html', 'lang')
  return [new URL(page.url()).pathname, lang, await page.title(), await page.textContent('button'), cart]
}

export const GERMAN = ['/de/shop/cart', 'de', 'Tee', 'de "An" }}', '1.000 Tassen']
export const ENGLISH = ['/en/shop/cart', 'en', 'Tea', 'en On', '1,000 cups']
