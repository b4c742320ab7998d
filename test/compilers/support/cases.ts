// Components whose calls only the late pass can see, each with the HTML that it gives in German.
const IMPORTS = `import { hasMessage, msg, t as tr } from 'fluent-inline'
import { Localized } from 'fluent-inline/vue'`

/** The app sets Vue's delimiters to [[ and ]]. */
export const CASES = {
  'Delimiters.vue': [
    `<script setup>import { t } from 'fluent-inline'\nconst name = 'Ada'</script>
<template><p :title="t('greet', { name })">[[ t('hi') ]] [[ $t('greet', { name }) ]] [[ $root.$t('hi') ]]</p></template>`,
    '<p title="Hallo, Ada">Hallo Hallo, Ada Hallo</p>',
  ],
  'Own.vue': [
    `<script>import { defineComponent } from 'vue'
export default defineComponent({ methods: { t: (id) => 'own ' + id } })</script>
<template><p>[[ t('hi') ]] [[ $t('hi') ]]</p></template>`,
    '<p>own hi Hallo</p>',
  ],
  'Untranslated.vue': [
    `<script>export default { mixins: [{ methods: { t: (id) => 'mixin ' + id } }] }</script>
<template><div><p translate="no"><br /><i :title="t('hi')">[[ t('hi') ]]</i><b translate="yes">[[ t('hi') ]]</b></p>
<p :title="t('hi')" lang="en">[[ t('hi') ]]</p><p>[[ t('hi') ]]</p></div></template>`,
    '<div><p translate="no"><br></br><i title="mixin hi">mixin hi</i><b translate="yes">Hallo</b></p><p lang="en" title="Hello">Hello</p><p>Hallo</p></div>',
  ],
  'Pug.vue': [
    `<script setup>${IMPORTS}\nconst name = '<i>', state = 'on'</script>
<template lang="pug">
div
  p(:title="tr('hi')") [[ t('local') ]] [[ hasMessage('hi') ]] [[ t('state-' + state) ]] [[ t([msg('marked')][0]) ]]
  p(v-html="t('rich', { name })")
  Localized(id="terms" :args="{ name }")
    template(#link)
      a(href="/terms")
</template>
<fluent locale="en">local = Local</fluent><fluent locale="de">local = Lokal</fluent>`,
    '<div><p title="Hallo">Lokal true An Markiert</p><p><b>Hallo</b>, &lt;i></p>Lies die <a href="/terms">AGB</a>, &lt;i></div>',
  ],
  'External.vue': [
    `<script setup lang="ts">import * as all from 'fluent-inline'\nconst name: string = all.t('greet', { name: String(1) })</script>
<template lang="pug" src="./external.pug" />`,
    '<p lang="en">Hello, Hallo, 1</p>',
  ],
  'Instance.vue': [
    `<script>import { getCurrentInstance } from 'vue'
export default {
  setup() {
    const { proxy } = getCurrentInstance(), { $t } = getCurrentInstance().proxy, vm = proxy
    return { a: [proxy.$t('hi'), getCurrentInstance()?.proxy?.$t('hi'), $t('hi'), vm.$t('greet', { name: 1 }),
      getCurrentInstance().appContext.config.globalProperties.$t('hi')].join() }
  },
  computed: { b() { return this.$root.$t('hi') + this.$parent.$t('hi') } },
}</script><template><p :title="$parent.$t('hi')" v-text="a + b" /></template>`,
    '<p title="Hallo">Hallo,Hallo,Hallo,Hallo, 1,HalloHalloHallo</p>',
  ],
  'page.md': [
    `<script setup>\n${IMPORTS}\nconst name = 'Ada'\n</script>

[[ t('hi') ]] [[ tr('greet', { name }) ]]

<div><Localized id="rich" :args="{ name }" /></div>

\`\`\`js
t('not-a-call')
\`\`\`
`,
    `<div class="markdown-body"><p>Hallo Hallo, Ada</p><div><b>Hallo</b>, Ada</div><pre><code class="language-js">t('not-a-call')\n</code></pre></div>`,
  ],
}

export function appOf(names) {
  return {
    ...Object.fromEntries(names.map((name) => [name, CASES[name][0]])),
    'external.pug': `p(lang="en") [[ all.t('greet', { name }) ]]`,
    'app.js': `import { h } from 'vue'
${names.map((name, at) => `import Case${at} from './${name}'`).join('\n')}
export const App = { render: () => [${names.map((name, at) => `h('section', { id: '${name}' }, h(Case${at}))`)}] }`,
    'client.js': `import { createApp } from 'vue'
import { App } from './app.js'
createApp(App).mount('#app')`,
    'main.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { App } from './app.js'
export const render = () => renderToString(createSSRApp(App))`,
    'index.html':
      '<!doctype html><meta charset="utf-8"><div id="app"></div><script type="module" src="/client.js"></script>',
  }
}

export const expectedOf = (names) => Object.fromEntries(names.map((name) => [name, CASES[name][1]]))
