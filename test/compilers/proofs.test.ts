// The late pass proves ids in the code that another compiler has made.
import { svelte } from '@sveltejs/vite-plugin-svelte'
import vue from '@vitejs/plugin-vue'
import { expect, test } from 'vitest'
import { render, scriptsOf } from '../calls/support/pages.ts'
import { servePage } from '../support/serve.ts'
import { PAGE } from '../support/vite.ts'
import { buildWith, LOCALES, projectWith, requireIn } from './support/tools.ts'

test('in Pug and Svelte', async () => {
  const root = projectWith(['pug', 'svelte'], {
    ...LOCALES,
    'index.html': PAGE,
    'main.js': `import { mount } from 'svelte'
import { createApp } from 'vue'
import Pug from './Pug.vue'
import Part from './Part.svelte'
createApp(Pug).mount('#app')
mount(Part, { target: document.body })`,
    'ids.js': `export const GREETING = 'hi'`,
    'Pug.vue': `<script setup>const menu = [{ label: 'state-on' }]</script>
<template lang="pug">\nsection#pug\n  i(v-for="item in menu") {{ t(item.label) }}\n</template>`,
    'Part.svelte': `<script>
import { GREETING } from './ids.js'
const ids = [GREETING, 'marked']
</script><section id="svelte">{t(ids[0])} {t(ids[1])}</section>`,
  })
  const built = await buildWith(root, {}, [
    vue({ template: { preprocessCustomRequire: requireIn(root) } }),
    svelte({ configFile: false }),
  ])
  expect(await render(await servePage(built, 'de'))).toEqual({
    sections: { pug: '<i>An</i>', svelte: 'Hallo Markiert' },
    errors: [],
  })
  expect(scriptsOf(built)).not.toContain('Nie gezeigt')
})
