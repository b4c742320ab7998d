// An app with two libraries: tea-ui ships source, and cake-kit, which tea-ui depends on, is prebuilt and minified.
import fs from 'node:fs'
import path from 'node:path'
import { makeProject } from '../support/project.ts'
import { PAGE } from '../support/vite.ts'

const json = (fields) => JSON.stringify({ type: 'module', version: '1.0.0', ...fields })

const TEA = {
  'package.json': json({
    name: 'tea-ui',
    exports: './src/index.js',
    'fluent-inline': { messages: 'locales' },
    dependencies: { 'cake-kit': '1', shout: '1' },
  }),
  'locales/en.ftl': `-brand = Tea\ntitle = { -brand } title\ncups = { $n } cups\nsize-small = Small\nmarked = Marked\nunused = Tea unused\nshaken = Tea shaken`,
  'locales/de-DE.ftl': `-brand = Tee\ntitle = { -brand }-Titel\ncups = { $n } Tassen\nsize-small = Klein\nmarked = Markiert\nunused = Tee unused\nshaken = Tee shaken`,
  'locales/ja.ftl': 'title = お茶',
  'src/index.js': `import shout from 'shout'
import { msg, t } from 'fluent-inline'
export { default as Card } from './Card.vue'
export { cake } from 'cake-kit'
const ids = [msg('marked')]
export const tea = (size) => [t('title'), shout(t('cups', { n: 1.5 })), t(\`size-\${size}\`), t(ids[0])].join('|')
export const shaken = () => t('shaken')`,
  'src/Card.vue': `<template><p :title="t('title')">{{ t('local') }}</p></template>
<fluent locale="en">local = Local { -brand }</fluent>
<fluent locale="de">local = Lokaler { -brand }</fluent>
<fluent locale="fr">local = Thé local</fluent>
<fluent locale="ja">local = 地元</fluent>`,
}

const CAKE = {
  'package.json': json({
    name: 'cake-kit',
    exports: './dist/index.js',
    peerDependencies: { react: '*' },
    'fluent-inline': { messages: 'l10n/{locale}/cake.ftl', sourceLocale: 'de' },
  }),
  'l10n/de/cake.ftl': 'title = Kuchen',
  'l10n/en/cake.ftl': 'title = Cake',
  'dist/package.json': '{ "type": "module" }',
  'dist/index.js': `import{t as e}from"fluent-inline";import{jsx as r}from"react/jsx-runtime";const n=()=>r("p",{children:e("title")}).props.children;export{n as cake};`,
}

const SHOUT = {
  'package.json': '{ "name": "shout", "version": "1.0.0" }',
  'index.js': `module.exports = (text) => text + '!'`,
}

const APP = {
  'package.json': json({ name: 'app', dependencies: { 'tea-ui': '1' } }),
  'locales/en.ftl': '-brand = App\ntitle = { -brand } title\nsize-small = App small',
  'locales/de.ftl': 'title = App-Titel\nsize-small = App klein',
  'locales/fr.ftl': 'title = Titre\nsize-small = App petit',
  'locales/tea-ui/en.ftl': '-brand = Acme',
  'locales/tea-ui/fr.ftl': 'title = Titre du thé\ncups = { $n } tasses',
  'index.html': PAGE.replace('main.js', 'client.js'),
  'app.js': `import { h } from 'vue'
import { cake, Card, tea } from 'tea-ui'
const size = globalThis.size ?? 'small'
export const App = { render: () => h('section', { id: 'all' }, [[t('title'), t('size-' + size), tea(size), cake()].join('|'), h(Card)]) }`,
  'client.js': `import { createApp } from 'vue'
import { switchLocale } from 'fluent-inline'
import { App } from './app.js'
window.switchLocale = switchLocale
createApp(App).mount('#app')`,
  'main.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { App } from './app.js'
export const render = async () => (await renderToString(createSSRApp(App))).replace(/<.?section.*?>/g, '')`,
}

export const OPTIONS = { useIsolating: false, overrides: { 'tea-ui': 'locales/tea-ui' } }

export const EXPECTED = {
  de: 'App-Titel|App klein|Tee-Titel|1,5 Tassen!|Klein|Markiert|Kuchen<p title="Tee-Titel">Lokaler Tee</p>',
  en: 'App title|App small|Acme title|1.5 cups!|Small|Marked|Cake<p title="Acme title">Local Acme</p>',
  fr: 'Titre|App petit|Titre du thé|1,5 tasses!|Small|Marked|Kuchen<p title="Titre du thé">Thé local</p>',
}

const store = (name) => `node_modules/.pnpm/${name}@1.0.0/node_modules`

/** For each package manager, the folders of the packages, and the links to them. */
const LAYOUTS = {
  npm: { tea: 'node_modules/tea-ui', cake: 'node_modules/cake-kit', shout: 'node_modules/shout', links: {} },
  pnpm: {
    tea: `${store('tea-ui')}/tea-ui`,
    cake: `${store('cake-kit')}/cake-kit`,
    shout: `${store('shout')}/shout`,
    links: {
      'node_modules/tea-ui': 'tea',
      [`${store('tea-ui')}/cake-kit`]: 'cake',
      [`${store('tea-ui')}/shout`]: 'shout',
    },
  },
  workspace: {
    tea: 'packages/tea',
    cake: 'packages/cake',
    shout: 'node_modules/shout',
    links: { 'node_modules/tea-ui': 'tea', 'node_modules/cake-kit': 'cake' },
  },
}

export function appWith(manager, more = {}) {
  const layout = LAYOUTS[manager]
  const below = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))
  const root = makeProject({
    ...APP,
    ...below(layout.tea, TEA),
    ...below(layout.cake, CAKE),
    ...below(layout.shout, SHOUT),
    ...more,
  })
  for (const [link, target] of Object.entries(layout.links))
    fs.symlinkSync(path.join(root, layout[target]), path.join(root, link))
  return root
}
