// `msg` and <Localized> without an import, in templates that another compiler reads.
import { svelte } from '@sveltejs/vite-plugin-svelte'
import vue from '@vitejs/plugin-vue'
import markdown from 'unplugin-vue-markdown'
import { expect, test } from 'vitest'
import { render, scriptsOf } from '../calls/support/pages.ts'
import { servePage } from '../support/serve.ts'
import { PAGE } from '../support/vite.ts'
import { vueProject } from '../text/support/apps.ts'
import { buildWith, LOCALES, projectWith, requireIn } from './support/tools.ts'

test('in Pug, Markdown and Svelte', async () => {
  const root = projectWith(['pug', 'svelte'], {
    ...LOCALES,
    'index.html': PAGE,
    'main.js': `import { mount } from 'svelte'
import { createApp, h } from 'vue'
import Pug from './Pug.vue'
import Page from './page.md'
import Part from './Part.svelte'
createApp(() => [h('section', { id: 'pug' }, h(Pug)), h('section', { id: 'markdown' }, h(Page))]).mount('#app')
mount(Part, { target: document.body })`,
    'Pug.vue': `<template lang="pug">\nLocalized(id="hi")\ni(v-for="id in [msg('state-on')]") {{ t(id) }}\n</template>`,
    'page.md': `<Localized id="hi" />\n\n<i v-for="id in [msg('hi')]">{{ t(id) }}</i>`,
    'Part.svelte': `<script>const ids = [msg('marked')]</script><section id="svelte">{t(ids[0])}</section>`,
  })
  const built = await buildWith(root, {}, [
    markdown.vite({ wrapperDiv: false }),
    vue({ include: /\.(vue|md)$/, template: { preprocessCustomRequire: requireIn(root) } }),
    svelte({ configFile: false }),
  ])
  expect(await render(await servePage(built, 'de'))).toEqual({
    sections: { pug: 'Hallo<i>An</i>', markdown: 'Hallo<p><i>Hallo</i></p>', svelte: 'Markiert' },
    errors: [],
  })
  expect(scriptsOf(built)).not.toContain('Nie gezeigt')
})

test('in Vapor mode', async () => {
  const app = vueProject('Vapor', {
    ...LOCALES,
    'index.html': PAGE,
    'App.vue': `<script setup>const id = msg('marked')</script><template><section id="all"><Localized id="hi" />{{ t(id) }}</section></template>`,
  })
  const { show } = await app.build({})
  expect(await render(await show())).toEqual({ sections: { all: 'HalloMarkiert' }, errors: [] })
})
