// Vue's plugin gets short names in place of our text and code. No build may show that.
import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import * as vite from 'vite'
import { expect, test } from 'vitest'
import { makeProject } from '../support/project.ts'
import { build, failedBuild, MOUNT, PAGE } from '../support/vite.ts'

const component = (attributes, name) => `<script setup ${attributes}>
defineProps(['user'])
</script>
<template>
  <p class="${name}" :title="t('hi', { name: user, n: user.length })">_ctx.{{ t('quotes') }}, _fl_9999_9_ .</p>
  <i :title="t('quotes')">{{ [user, t('hi', { n: 1 + user.length, name: t('quotes') })] }}</i>
</template>
<style scoped>p { color: red }</style>`

const FILES = {
  'index.html': PAGE,
  'main.js': MOUNT,
  'App.vue': `<script setup>
import Plain from './Plain.vue'
import Typed from './Typed.vue'
import Asked from './Asked.vue?asked'
</script>
<template><Plain user="a" /><Typed user="b" /><Asked user="c" /></template>`,
  'Plain.vue': component('', 'plain'),
  'Typed.vue': component('lang="ts"', 'typed'),
  'Asked.vue': component('', 'asked'),
  'locales/en.ftl': 'quotes = Quotes\nhi = Hi { $name }, { $n }',
  'locales/de.ftl': `quotes = Geht's \`so\` \\ \${"{"}a{"}"} $&${' '}$\nhi = { $n ->\n [one] <b>"{ $name }"</b>\n *[other] { $n }\n}`,
}

/** A plugin between our first pass and Vue's. */
const between = (transform) => ({ name: 'between', enforce: 'pre', transform })

const withoutMaps = (files) => Object.entries(files).filter(([name]) => !name.endsWith('.map'))

test.each([{ locale: 'de' }, {}])(
  'a build with %j has the same files with and without them',
  async (options) => {
    const root = makeProject(FILES)
    const abbreviated = []
    const look = between(
      (code, id) => void (/_fl_(?!9999)/.test(code) && abbreviated.push(id.split('/').pop())),
    )

    const { files } = await build(root, options, { plugins: [look] })
    expect(abbreviated.splice(0)).toEqual(expect.arrayContaining(['Plain.vue', 'Typed.vue']))
    // The components have other numbers in a second build.
    expect((await build(root, options)).files).toEqual(files)

    const mapped = await build(root, options, { plugins: [look], build: { sourcemap: 'hidden' } })
    expect(abbreviated).toEqual([])
    const contents = (all) =>
      withoutMaps(all)
        .filter(([name]) => /\.(js|css)$/.test(name))
        .map(([, text]) => text.replace(/-[\w-]{8}\./g, '.'))
        .sort()
    expect(contents(mapped.files)).toEqual(contents(files))
  },
)

test('builds that run at the same time expand the blocks that they get from each other', async () => {
  const root = makeProject(FILES)
  const waiting = []
  // Each build asks for the script of Typed.vue only once both have given that component to Vue's plugin.
  const meet = {
    name: 'meet',
    enforce: 'pre',
    async load(id) {
      if (!id.includes('Typed.vue?vue&type=script')) return
      await new Promise((resolve) => waiting.push(resolve) === 2 && waiting.splice(0).forEach((go) => go()))
    },
  }
  const run = () =>
    vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [meet, fluent({ locale: 'de' }), vue()],
      build: { write: false },
    })
  for (const { output } of await Promise.all([run(), run()])) {
    expect(output[0].code).toContain("Geht's")
    expect(output[0].code).not.toMatch(/_fl_(?!9999)/)
  }
})

test('with two Vue plugins, each build gives a component the same scope id', async () => {
  const root = makeProject(FILES)
  const scopeIds = async () => {
    const plugins = [fluent(), vue({ include: /Plain\.vue/ }), vue({ exclude: /Plain\.vue/ })]
    const { output } = await vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins,
      build: { write: false },
    })
    return output.find(({ fileName }) => fileName.endsWith('.css')).source.match(/data-v-\w+/g)
  }
  const first = await scopeIds()
  expect(first).toHaveLength(3)
  expect(await scopeIds()).toEqual(first)
})

test.each([false, true])(
  'a call on several lines needs no conversion, with source maps: %s',
  async (sourcemap) => {
    const App = `<script setup>defineProps(['n'])</script><template><p>{{ t('hi', {\n  name: n,\n  n,\n}) }}</p></template>`
    const { files } = await build(
      makeProject({ ...FILES, 'App.vue': App }),
      { locale: 'en' },
      { build: { minify: false, sourcemap } },
    )
    const [, script] = Object.entries(files).find(([name]) => name.endsWith('.js'))
    expect(script).toContain('`Hi ')
    expect(script).not.toContain('toDisplayString(')
  },
)

test('a plugin that changes one stops the build, and the fix that it names works', async () => {
  const root = makeProject(FILES)
  const plugins = [
    between((code, id) =>
      id.endsWith('Plain.vue') ? { code: code.replaceAll('_ .', '_.'), map: null } : null,
    ),
  ]
  const { message } = await failedBuild(root, { locale: 'de' }, { plugins })
  expect(message).toMatch(
    /changed the placeholder _fl_\w+ in the template of \S+Plain\.vue[^]*build\.sourcemap/,
  )

  const { files } = await build(root, { locale: 'de' }, { plugins, build: { sourcemap: 'hidden' } })
  expect(Object.values(files).join()).toContain("Geht's")
})
