// Code that a framework's compiler has turned into plain JavaScript before the plugin sees it.
import path from 'node:path'
import { compileScript, compileTemplate, parse } from '@vue/compiler-sfc'
import { transformSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { BUNDLERS, render } from '../bundlers/support/bundlers.ts'
import { makeProject } from '../support/project.ts'
import { buildModules, failedBuild } from '../support/vite.ts'

const LOCALES = {
  'locales/en.ftl': `hi = Hello\nrich = <b>Hello</b>, { $name }\nterms = Read the <link>terms</link>\nstate-on = On\nunused = Never shown`,
  'locales/de.ftl': `hi = Hallo\nrich = <b>Hallo</b>, { $name }\nterms = Lies die <link>AGB</link>\nstate-on = An\nunused = Nie gezeigt`,
}

const COMPONENT = `<script setup>
import { t as tr } from 'fluent-inline'
import { Localized } from 'fluent-inline/vue'
defineProps(['name', 'items'])
</script><template><div :title="tr('hi')">{{ t('hi') }} {{ $t('hi') }}<p v-html="tr('rich', { name })" /><i lang="en">{{ t('hi') }}</i>
<u v-for="(item, at) in items" :key="at">{{ item.t('hi') }}</u><Localized id="terms"><template #link><a /></template></Localized></div></template>`
const VUE_HTML =
  '<div title="Hallo">Hallo Hallo<p><b>Hallo</b>, &#60;i&#62;</p><i lang="en">Hello</i><u>own</u>Lies die <a>AGB</a></div>'

const JSX = `import * as React from 'react'
import { t } from 'fluent-inline'
import { Localized } from 'fluent-inline/react'
export default ({ state, ...rest }) => <p title={t('hi')}><Localized id="terms" elems={{ link: <a /> }} /><Localized {...rest} id="rich" /><Localized id={'state-' + state} /></p>`
const REACT_HTML = '<p title="Hallo">Lies die <a>AGB</a><b>Hallo</b>, AdaAn</p>'

function precompiled() {
  const { descriptor } = parse(COMPONENT)
  const inline = compileScript(descriptor, { id: 'a', inlineTemplate: true }).content
  const script = compileScript(descriptor, { id: 'a', genDefaultAs: 'component' })
  const compilerOptions = { bindingMetadata: script.bindings }
  const template = compileTemplate({
    id: 'a',
    filename: 'a',
    source: descriptor.template.content,
    compilerOptions,
  })
  const jsx = (options) => transformSync(JSX, { loader: 'jsx', format: 'esm', ...options }).code
  return {
    'vue-inline.js': inline,
    'vue-minified.js': transformSync(inline, { minify: true, format: 'esm' }).code,
    'vue-development.js': `${script.content}\n${template.code}\nexport default { ...component, render }`,
    'react-automatic.js': jsx({ jsx: 'automatic', minify: true }),
    'react-classic.js': jsx({ target: 'es2015' }),
  }
}

const FILES = {
  ...LOCALES,
  ...precompiled(),
  'main.js': `import { createSSRApp, h } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { Localized } from 'fluent-inline/vue'
import Inline from './vue-inline.js'
import Minified from './vue-minified.js'
import Development from './vue-development.js'
import Automatic from './react-automatic.js'
import Classic from './react-classic.js'
const ByHand = { props: ['name', 'items'], render: () => h(Localized, { id: 'terms' }, { link: () => h('a') }) }
const vue = async (component) =>
  (await renderToString(createSSRApp(component, { name: '<i>', items: [{ t: () => 'own' }] }))).replace(/<!--.*?-->/g, '')
const react = (component) => renderToStaticMarkup(createElement(component, { state: 'on', args: { name: 'Ada' } }))
export const render = async () =>
  [...(await Promise.all([Inline, Minified, Development, ByHand].map(vue))), ...[Automatic, Classic].map(react)]`,
}
const EXPECTED = [VUE_HTML, VUE_HTML, VUE_HTML, 'Lies die <a>AGB</a>', REACT_HTML, REACT_HTML]

test.each([
  ['Vite', { strategy: 'link' }, 'main.de.js'],
  ['Vite', { strategy: 'separate' }, 'main.de.js'],
  ['Rollup', { locale: 'de' }, 'main.js'],
  ['Rspack', { strategy: 'link' }, 'main.de.cjs'],
  ['esbuild', { locale: 'de' }, 'main.js'],
])('compiled calls are direct calls under %s, with %j', async (bundler, mode, entry) => {
  const root = makeProject(FILES)
  const options = { ...mode, useIsolating: false }
  const { dist, files } = await BUNDLERS[bundler].build(root, options, path.join(root, 'dist'))
  expect(await render(dist, entry)).toEqual([EXPECTED])
  expect(Object.values(files).join()).not.toContain('Nie gezeigt')
})

test('their ids and arguments are checked', async () => {
  const root = makeProject({
    ...LOCALES,
    'entry.js': `import { unref as u, h } from 'vue'\nimport { t } from 'fluent-inline'\nimport { Localized as L } from 'fluent-inline/vue'
u(t)('nope')\nh(L, { id: 'rich' })`,
  })
  const { found } = await failedBuild(root, {}, { build: { ssr: 'entry.js' } })
  expect(found).toMatchObject([
    { code: 'unknown-id', line: 4, column: 6 },
    { code: 'missing-argument', line: 5, column: 12 },
  ])
})

describe('a call that nothing compiles', () => {
  const FILES = {
    ...LOCALES,
    'entry.js':
      ['string', 'own', 'old/a', 'old/foreign', 'old/imported']
        .map((name) => `import './${name}.js'`)
        .join('\n') + `\nimport './old/B.vue'`,
    'string.js': `export default {\n  template: \`<p :title="$t('hi')">\${t('hi')} {{ t('hi') }} t('hi')</p>\`,\n}`,
    'own.js': `export default { methods: { t: String }, template: "<p>{{ t('hi') }} {{ $t('theirs') }} {{ a.$t('hi') }}</p>" }`,
    'old/a.js': `export const local = (t) => t('hi')\nexport const text = () => t('hi')`,
    'old/B.vue': `<template>\n  <p>{{ $t('hi') }}</p></template>`,
    'old/foreign.js': `export const text = () => t('theirs')`,
    'old/imported.js': `import { t } from 'fluent-inline'\nexport const text = t('hi')`,
  }

  test('stops the build, in a template string and in an excluded file', async () => {
    const root = makeProject(FILES)
    const { found } = await failedBuild(root, { exclude: 'old' }, { build: { ssr: 'entry.js' } })
    const places = found.map(
      ({ code, file, line, column }) => `${code} ${path.relative(root, file)}:${line}:${column}`,
    )
    expect(places.sort()).toEqual([
      'uncompiled-call old/B.vue:2:12',
      'uncompiled-call old/a.js:2:29',
      'uncompiled-call string.js:2:25',
      'uncompiled-call string.js:2:49',
    ])
  })

  test('is left alone where the app has such functions of its own', async () => {
    const { diagnostics } = await buildModules(
      {
        ...FILES,
        'package.json': '{ "type": "module", "dependencies": { "vue-i18n": "*" } }',
        'old/global.js': 'globalThis.t = (id) => id',
      },
      { exclude: 'old' },
    )
    expect(diagnostics).toEqual([])
  })
})
