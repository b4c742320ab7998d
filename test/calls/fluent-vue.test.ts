import vue from '@vitejs/plugin-vue'
import { beforeAll, describe, expect, test } from 'vitest'
import { configOf, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, buildModules, failedBuild } from '../support/vite.ts'
import {
  open,
  render,
  renderHtml,
  scriptsOf,
  sectionsOf,
  serveDev,
  serveWithout,
  vueApp,
} from './support/pages.ts'

const catalogue = (mark) => `
-brand = Acme${mark}
hello = Hello${mark}
greet = Hi${mark} { $name }
count = { $n ->
    [one] One${mark}
   *[other] { $n } more${mark}
  }
field = Field${mark} { $name }
    .title = Title${mark}
    .data-hint = Hint${mark} { $name }
search =
    .placeholder = Type${mark}
    .aria-label = Search${mark}
send =
    .value = Send${mark}
terms = Read${mark} { $link } by { $name }, <b>now</b>
    .link-text = the terms${mark}
rich = <b>Bold${mark} { $icon }</b> &amp; <em>more <i>{ $name }</i></em><br>end
state-on = On${mark}
    .title = Is on${mark}
unused = Never shown${mark}
`
const LOCALES = { 'locales/en.ftl': catalogue(''), 'locales/de.ftl': catalogue('-de') }
const USE = `import { useFluent } from 'fluent-vue'`
const setup = (script, html) => `<script setup lang="ts">\n${script}\n</script><template>${html}</template>`

const CASES = {
  globals: `<template><p v-bind="$ta('search')" :title="$t('hello')">{{ $t('greet', { name: $t('hello') }) }}</p></template>`,
  'Options API': `<script>
import { label } from './helpers'
export default {
  computed: {
    a() { const vm = this; return [this.$t('hello'), vm.$t('count', { n: 2 }), [this][0].$t('hello'), label(this.$t)] },
  },
}
</script><template>{{ a }}</template>`,
  destructured: setup(
    `${USE}\nconst { $t, $ta: attrs, format, formatAttrs, formatWithAttrs } = useFluent()
const all = [$t('hello'), attrs('search'), format('greet', { name: 'A' }), formatAttrs('field', { name: 'A' }),
  formatWithAttrs('field', { name: 'B' }), formatWithAttrs('search')]`,
    `{{ all }} {{ format('hello') }} {{ attrs('search').placeholder }}`,
  ),
  'kept as an object': setup(
    `import * as library from 'fluent-vue'\nconst i18n = library.useFluent(), state = 'on', tr = i18n.$t.bind(i18n)
const all = [i18n.$t('hello'), i18n.format(\`state-\${state}\`), i18n.$t('state-' + 'on'.slice(1)), tr('hello'), library.useFluent().format('hello')]`,
    `{{ all }} {{ i18n.format('count', { n: 1 }) }}`,
  ),
  'returned from setup': `<script>${USE}
export default { setup() { const fluent = useFluent(), { format: tr } = fluent; return { fluent, tr } } }
</script><template>{{ fluent.format('hello') }} {{ tr('greet', { name: 1 }) }}</template>`,
  'a member from setup': `<script>${USE}
export default { setup: () => ({ format: useFluent().format }), computed: { a() { return this.format('hello') } } }
</script><template>{{ a }} {{ format('hello') }}</template>`,
  'own composable': setup(
    `import { useI18n, useWhole } from '@/composables'
const { $t, format, shout } = useI18n(), whole = useWhole()
const all = [$t('hello'), format('hello'), shout(), whole.format('greet', { name: 'A' }), whole.$ta('search')]`,
    `{{ all }}`,
  ),
  parameter: setup(
    `${USE}\nimport { label, viaObject, viaOptions, viaAny, Service } from './helpers'\nimport Child from './Child.vue'
const fluent = useFluent(), { $t } = fluent
function local(n: number, $t: (id: string, args: object) => string) { return $t('count', { n }) }
const all = [label($t), label(fluent.$t), viaObject(fluent), viaOptions({ $t }), viaAny(fluent), local(3, $t), new Service($t).text()]`,
    `{{ all }} {{ label($t) }} <Child :fluent="fluent" />`,
  ),
  'outside components': setup(`import { title } from './titles'`, '{{ title }}'),
  "someone else's format": setup(
    `const { format } = new Intl.NumberFormat('en'), day = { format: (pattern: string) => pattern }`,
    `{{ format(1000) }} {{ day.format('hello') }}`,
  ),
  directive: setup(
    `import { ref } from 'vue'\nconst name = ref('A'), state = 'on'`,
    `<button v-t:greet="{ name }" @click="name = 'B'" /><p v-t:field.data-hint='{ name: $t("hello") }' /><input v-t:search>
     <input type="submit" v-t:send><p v-t:[\`state-\${state}\`] />`,
  ),
  'directive with no script': `<template><p v-t:hello /><i18n path="hello" /></template>`,
  'directive with options': `<script>import { defineComponent } from 'vue'
export default defineComponent({ data: () => ({ args: { name: 'A' } }) }) // last
</script><template><p v-t:greet="args" /><i18n path="greet" :args="args" /></template>`,
  'directive with script src': `<script src="./outside.js"></script><template><p v-t:greet="{ name }" /></template>`,
  component: setup(
    `import { ref } from 'vue'\nconst name = ref('<i>A'), state = 'on'`,
    `<i18n path="terms" :args="{ name }" tag="p" id="x"><template #link="{ linkText }"><a href="/terms">{{ linkText }}</a></template></i18n>
     <i18n path="hello" no-tag /><i18n path="hello" :tag="false" /><i18n :path="'state-' + state" /><i18n path="search" />
     <i18n path="rich" :args="{ name: 'A' }" html><template #icon><img alt="x"></template></i18n>
     <i18n path="greet"><template v-if="name" #name><u>{{ name }}</u></template></i18n><button @click="name = 'B'" />`,
  ),
  block: `<template>{{ $t('hello') }} {{ $t('own') }}<p v-t:own /><i18n path="own" /></template>
<fluent locale="en">
hello = Local
own = Own { -brand }
</fluent>
<fluent locale="de">
hello = Lokal
own = Eigen { -brand }
</fluent>`,
}

const FILES = {
  ...vueApp(CASES),
  ...LOCALES,
  'Child.vue': `<script setup>const props = defineProps(['fluent'])</script><template>{{ fluent.format('hello') }} {{ props.fluent.$t('hello') }}</template>`,
  'tsconfig.json': '{ "compilerOptions": { "target": "es2022", "module": "esnext" } }',
  'outside.js': `export default { data: () => ({ name: 'A' }) }`,
  'src/composables/index.ts': `export * from './i18n'`,
  'src/composables/i18n.ts': `${USE}
export function useI18n() {
  const fluent = useFluent()
  return { ...fluent, shout: () => fluent.$t('hello').toUpperCase() }
}
export const useWhole = () => useFluent()`,
  'helpers.ts': `import type { FluentVue } from 'fluent-vue'
export const label = ($t: FluentVue['$t']) => $t('hello')
export function viaObject(fluent: FluentVue) { return fluent.format('hello') }
export function viaOptions({ $t: translate }) { return translate('hello') }
export class Service { constructor(private $t: FluentVue['$t']) {} text() { return this.$t('hello') } }
export function viaAny(anything) { return anything.$t('hello') }`,
  'titles.js': `import i18n from './i18n.js'\nexport const title = i18n.format('hello') + i18n.$t('hello')`,
  'i18n.js': `import { createFluentVue } from 'fluent-vue'\nexport default createFluentVue({ bundles: [] })`,
}

const REAL_SET_UP = {
  'i18n.js': `import { FluentBundle, FluentResource } from '@fluent/bundle'
import { createFluentVue } from 'fluent-vue'
const bundle = new FluentBundle('de')
bundle.addResource(new FluentResource(${JSON.stringify(LOCALES['locales/de.ftl'])}))
export default createFluentVue({ bundles: [bundle] })`,
  'set-up.js': `import i18n from './i18n.js'\nexport const setUp = (app) => app.use(i18n)`,
}

/** What fluent-vue's own bundler plugin does with a block. */
const realBlocks = {
  name: 'blocks',
  transform: (code, id) =>
    id.includes('type=fluent') && id.includes('locale=de')
      ? `import { FluentResource } from '@fluent/bundle'
export default (component) => { component.fluent = { de: new FluentResource(${JSON.stringify(code)}) } }`
      : id.includes('type=fluent')
        ? 'export default {}'
        : null,
}
const configFor = (root) => ({ resolve: { alias: { '@': `${root}/src` } } })
const compat = 'fluent-vue'

async function show(url) {
  const { page } = await open(url)
  const before = await sectionsOf(page)
  await page.$$eval('button', (buttons) => buttons.forEach((button) => button.click()))
  return { before, after: await sectionsOf(page) }
}

describe('an app with only its set-up removed renders as on fluent-vue', () => {
  let expected
  beforeAll(async () => {
    const root = makeProject({ ...FILES, ...REAL_SET_UP })
    expected = await show(await serveWithout(root, { ...configFor(root), plugins: [vue(), realBlocks] }))
    expect(expected.before.component).toContain('<a href="/terms">the terms-de</a>')
    expect(Object.values(expected.before)).not.toContain('')
    expect(expected.before.block).toContain('Lokal Eigen')
    expect(expected.after.directive).toContain('Hi-de \u2068B\u2069')
  })

  test.each(['link', 'separate'])(
    'with the strategy %s, and ships no library and no unused message',
    async (strategy) => {
      const root = makeProject(FILES)
      const built = await build(root, { compat, strategy }, configFor(root))
      expect(built.diagnostics).toEqual([])
      const url = `${await serve(built.dist)}/de/`
      expect(await show(url)).toEqual(expected)
      expect((await render(url)).errors).toEqual([])
      expect(scriptsOf(built)).not.toMatch(/Never shown|\[fluent-vue\]|addResource|DOMParser/)
    },
  )

  test('in webpack, where a template reaches its imports in another way', async () => {
    const root = makeProject(FILES)
    const config = configOf(root, {
      output: { publicPath: '/' },
      resolve: { ...configFor(root).resolve, extensions: ['.ts', '.js'] },
      rules: [
        {
          test: /\.ts$/,
          loader: 'ts-loader',
          options: { transpileOnly: true, appendTsSuffixTo: [/\.vue$/] },
        },
      ],
      plugins: [
        WEBPACK.fluent({ compat }),
        new WEBPACK.HtmlPlugin({ templateContent: '<meta charset="utf-8"><div id="app"></div>' }),
      ],
    })
    const { dist, warnings } = await run(WEBPACK, config)
    expect(warnings.filter((warning) => !warning.includes('size'))).toEqual([])
    expect(await show(`${await serve(dist)}/de/`)).toEqual(expected)
  })

  test('in the dev server', async () => {
    const root = makeProject(FILES)
    const url = await serveDev(root, { compat }, [vue(), { name: 'alias', config: () => configFor(root) }])
    expect(await show(`${url}/de/`)).toEqual(expected)
  })

  test('on the server', async () => {
    const alias = { name: 'alias', config: ({ root }) => configFor(root) }
    const { load } = await buildModules(FILES, { compat }, { plugins: [alias] })
    expect(await renderHtml(await (await load('de')).render())).toEqual(expected.before)
  })
})

test('a function that really escapes gets the table and a warning, and a wrapper is not skipped', async () => {
  const cases = {
    renamed: setup(`import { useT } from './use'\nconst { t } = useT()`, `{{ t('hello') }}`),
    callback: setup(`${USE}\nconst { $t } = useFluent()`, `{{ ['hello', 'nope'].map($t).join() }}`),
    object: setup(`${USE}\nimport { render } from './use'\nconst text = render(useFluent())`, `{{ text }}`),
    wrapper: setup(`import { useLoud } from './use'\nconst { $t } = useLoud()`, `{{ $t('hello') }}`),
  }
  const use = `${USE}
export function useT() { const { $t } = useFluent(); return { t: $t } }
export const render = (anything) => anything.format('hello') + anything.formatAttrs('search').placeholder
export function useLoud() { const fluent = useFluent(); return { $t: (id) => fluent.$t(id).toUpperCase() } }`
  const { load, diagnostics } = await buildModules(
    { ...vueApp(cases), ...LOCALES, 'use.js': use },
    { compat },
  )
  expect(await renderHtml(await (await load('de')).render())).toEqual({
    renamed: 'Hello-de',
    callback: 'Hello-de,nope',
    object: 'Hello-deType-de',
    wrapper: 'HELLO-DE',
  })
  expect(diagnostics).toMatchObject([
    {
      code: 'whole-catalogue',
      file: expect.stringMatching(/Case1\.vue$/),
      line: 4,
      message: expect.stringMatching(/needed at \S+Case2\.vue:4, \S+use\.js:2, \S+use\.js:4\.$/),
      fix: expect.stringMatching(/^Call it directly/),
    },
  ])
})

test('swapping bundles stops the build and points to switchLocale', async () => {
  const root = makeProject({
    ...LOCALES,
    'entry.js': `import { createFluentVue } from 'fluent-vue'
const i18n = createFluentVue({ bundles: [globalThis.english], componentTag: false })
export function change(bundle) {
  i18n.bundles = [bundle]
}
const { mergedWith } = i18n`,
  })
  const { found } = await failedBuild(root, { compat }, { build: { ssr: 'entry.js' } })
  expect(found).toMatchObject([
    { code: 'unused-set-up', severity: 'warn', line: 2 },
    { code: 'unused-set-up', line: 2, column: 63, message: expect.stringContaining('"componentTag"') },
    {
      code: 'run-time-bundles',
      severity: 'error',
      line: 4,
      column: 8,
      fix: expect.stringContaining('switchLocale'),
    },
    { code: 'run-time-bundles', line: 6, column: 9 },
  ])
})

test('v-t sets only the attributes that are allowed, and <i18n html> keeps arguments and links as text', async () => {
  const cases = {
    directive: `<template><p v-t:field="{ name: 'A' }" /><input v-t:send><p v-t:search>kept</p></template>`,
    html: `<template><i18n path="linked" html :args="{ name: '<b>\uFFFFicon\uFFFF' }"><template #icon>!</template></i18n></template>`,
  }
  const en = `${catalogue('')}linked = <a href="/x">go</a> <b onclick="x()">{ $name }</b>`
  const built = await build(makeProject({ ...vueApp(cases), 'locales/en.ftl': en }), {
    compat,
    useIsolating: false,
  })
  const { sections, errors } = await render(`${await serve(built.dist)}/en/`)
  expect(sections).toEqual({
    directive: '<p title="Title">Field A</p><input></input><p aria-label="Search">kept</p>',
    html: '<span>go <b>&lt;b>icon</b></span>',
  })
  expect(errors).toHaveLength(3)
  expect(built.diagnostics.map(({ code }) => code)).toEqual(['unknown-tag'])
})

test('a dependency on fluent-vue is compiled once `include` names it', async () => {
  const files = {
    ...LOCALES,
    'entry.js': `export * from 'widgets'`,
    'node_modules/widgets/index.js': `${USE}\nexport const text = useFluent().$t('hello')`,
  }
  const options = { compat, include: ['*.js', 'node_modules/widgets'] }
  const { load } = await buildModules(files, options, { ssr: { noExternal: true } })
  expect((await load('de')).text).toBe('Hello-de')
})
