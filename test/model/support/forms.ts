// Every form of call, in source and as compilers write it. `hi` is only ever a literal id, so a form that is taken for a
// run-time id loses it under `dynamicIds`. `ID` is a run-time id that the option lists.
import { PAGE } from '../../support/vite.ts'

const catalogue = (text) => `hi = ${text}\n    .title = ${text}\nlisted = ${text}\nstate-on = ${text}\n`
export const LOCALES = { 'locales/en.ftl': catalogue('Hello'), 'locales/de.ftl': catalogue('Hallo') }

const ID = `String('listed')`
const ON = `String('on')`

const template = (markup, setup = '') =>
  `${setup && `<script setup>${setup}</script>`}<template><p>${markup}</p></template>`
const options = (members, before = '') =>
  `<script>${before}\nexport default { ${members} }</script><template><p>{{ a }}</p></template>`
const render = (imports, expression) =>
  `<script>import { h, toDisplayString, unref } from 'vue'\n${imports}\nexport default { render: (_ctx) => h('p', [${expression}]) }</script>`

const OURS = `import { t, ta } from 'fluent-inline'`
const LOCALIZED = `import { Localized } from 'fluent-inline/vue'`

/** These work with and without fluent-vue. */
const ON_INSTANCE = {
  '$t in a template': template(`{{ $t('hi') }}`),
  '$ta in a template': template(`{{ $ta('hi').title }}`),
  '$t with a run-time id': template(`{{ $t(${ID}) }}`),
  '$t with a prefix': template(`{{ $t('state-' + ${ON}) }}`),
  'this.$t': options(`computed: { a() { return this.$t('hi') } }`),
  'an alias of this': options(`computed: { a() { var self = this; return self.$t('hi') } }`),
  '$t from this': options(`computed: { a() { const { $t } = this; return $t('hi') } }`),
  '$t from an alias': options(`computed: { a() { const vm = this, { $t } = vm; return $t('hi') } }`),
  'the parameter of a computed value': options(`computed: { a: (vm) => vm.$t('hi') }`),
  '$t from that parameter': options(`computed: { a: ({ $t }) => $t('hi') }`),
  '$t from it, renamed': options(`computed: { a: ({ $t: text, $el }) => text('hi', { $el }) }`),
  "$t from a getter's parameter": options(`computed: { a: { get: ({ $t }) => $t('hi') } }`),
  '$t from the proxy': template(
    '{{ a() }}',
    `import { getCurrentInstance } from 'vue'\nconst { proxy: { $t } } = getCurrentInstance(), a = () => $t('hi')`,
  ),
  'a helper that is given the instance': options(
    `computed: { a() { return label(this) } }`,
    `import { label } from './label.js'`,
  ),
  'a compiled template': render('', `toDisplayString(_ctx.$t('hi'))`),
}

const OURS_IN_VUE = {
  't in a template': template(`{{ t('hi') }}`),
  'an imported t': template(`{{ t('hi') }}`, OURS),
  'a renamed t': template(`{{ text('hi') }}`, `import { t as text } from 'fluent-inline'`),
  'a namespace': template(`{{ all.t('hi') }}`, `import * as all from 'fluent-inline'`),
  'a conditional id': template(`{{ t(${ON} ? 'hi' : 'listed') }}`),
  't as a value': template(`{{ ['listed'].map((id) => [t][0](id))[0] }}`, OURS),
  'ta with a run-time id': template(`{{ ta(${ID}).title ?? t('hi') }}`),
  '<Localized>': template(`<Localized id="hi" />`, LOCALIZED),
  '<Localized> with a run-time id': template(`<Localized :id="${ID}" />`, LOCALIZED),
  'unref(t)': render(OURS, `unref(t)('hi')`),
  '(0, t)': render(OURS, `(0, t)('hi')`),
  'h(Localized)': render(LOCALIZED, `h(Localized, { id: 'hi' })`),
  'h(Localized) with a run-time id': render(LOCALIZED, `h(Localized, { id: ${ID} })`),
}

const USE_FLUENT = `import { useFluent } from 'fluent-vue'\n`
const FLUENT_VUE = {
  '$t from this, passed on': options(
    `computed: { a() { const { $t } = this; return (($t) => $t('hi'))($t) } }`,
  ),
  'useFluent().$t': template('{{ a() }}', `${USE_FLUENT}const { $t } = useFluent(), a = () => $t('hi')`),
  format: template(`{{ fluent.format('hi') }}`, `${USE_FLUENT}const fluent = useFluent()`),
  formatWithAttrs: template(`{{ useFluent().formatWithAttrs('hi').value }}`, USE_FLUENT),
  'a composable': template(
    `{{ text.format('hi') }}`,
    `import { useText } from './use-text.js'\nconst text = useText()`,
  ),
  '<i18n>': template(`<i18n path="hi" />`),
  '<i18n> with a run-time id': template(`<i18n :path="${ID}" />`),
  'v-t': template(`<b v-t:hi />`),
}

function vueApp(forms) {
  const names = Object.keys(forms)
  return {
    forms: names,
    files: {
      ...Object.fromEntries(names.map((name, at) => [`Form${at}.vue`, forms[name]])),
      'label.js': `export const label = (vm) => vm.$t('hi')`,
      'use-text.js': `${USE_FLUENT}export const useText = () => useFluent()`,
      'index.html': PAGE,
      'main.js': `import { createApp, h } from 'vue'
import { switchLocale } from 'fluent-inline'
${names.map((_, at) => `import Form${at} from './Form${at}.vue'`).join('\n')}
window.switchLocale = switchLocale
createApp(() => [${names.map((name, at) => `h('section', { id: ${JSON.stringify(name)} }, h(Form${at}))`)}]).mount('#app')`,
    },
  }
}

/** The ways to render a component, each with a literal id and with a run-time one. `child` is its fallback. */
function elementForms(tag, child) {
  const [jsxChild, children, argument] = child
    ? ['<b />', `, children: jsx('b', {})`, `, createElement('b')`]
    : ['', '', '']
  return Object.fromEntries(
    [`'hi'`, ID].flatMap((id) =>
      [
        `<${tag} id={${id}}>${jsxChild}</${tag}>`,
        `jsx(${tag}, { id: ${id}${children} })`,
        `jsx(${tag}, Object.assign({ id: ${id} }, { vars: {}${children} }), 'key')`,
        `(0, runtime.jsx)(${tag}, { 'id': ${id}${children} })`,
        `createElement(${tag}, { id: ${id} }${argument})`,
        `React.createElement(${tag}, { id: ${id} }${argument})`,
      ].map((code) => [code, `() => ${code}`]),
    ),
  )
}

const OURS_IN_REACT = {
  ...elementForms('Ours'),
  't in JSX': `() => (useLocale(), <b>{t('hi')}</b>)`,
  't in compiled JSX': `() => (useLocale(), jsx('b', { children: t('hi') }))`,
}

const FLUENT_REACT = {
  ...elementForms('Localized'),
  ...elementForms('Localized', true),
  ...elementForms('library.Localized', true),
  'a text as the fallback': `() => jsx(Localized, { id: 'hi', children: 'Fallback' })`,
  'the component as an argument': `() => ((Tag) => jsx(Tag, { id: ${ID} }))(Localized, { id: 'no-message' })`,
  getString: `() => useLocalization().l10n.getString('hi')`,
  'getString with a fallback': `() => useLocalization().l10n.getString('hi', null, 'Fallback')`,
  'getString with a run-time id': `() => useLocalization().l10n.getString(${ID})`,
  getElement: `() => useLocalization().l10n.getElement(<b />, 'hi')`,
  withLocalization: `withLocalization(({ getString }) => getString('hi'))`,
  'a helper that is given the props': `withLocalization((props) => ((given) => given.getString('hi'))(props))`,
}

function reactApp(forms, imports = '') {
  const names = Object.keys(forms)
  return {
    forms: names,
    files: {
      'index.html': PAGE.replace('main.js', 'main.jsx'),
      'main.jsx': `import React, { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { jsx } from 'react/jsx-runtime'
import * as runtime from 'react/jsx-runtime'
import { switchLocale, t } from 'fluent-inline'
import { Localized as Ours, useLocale } from 'fluent-inline/react'
${imports}
window.switchLocale = switchLocale
const forms = [${names.map((name) => `[${JSON.stringify(name)}, ${forms[name]}]`).join(',\n')}]
createRoot(document.querySelector('#app')).render(forms.map(([id, Form]) => <section key={id} id={id}><Form /></section>))`,
    },
  }
}

export const APPS = [
  { name: 'Vue', ...vueApp({ ...ON_INSTANCE, ...OURS_IN_VUE }) },
  { name: 'React', ...reactApp(OURS_IN_REACT) },
  { name: 'fluent-vue', compat: 'fluent-vue', ...vueApp({ ...ON_INSTANCE, ...OURS_IN_VUE, ...FLUENT_VUE }) },
  {
    name: '@fluent/react',
    compat: '@fluent/react',
    ...reactApp(
      { ...OURS_IN_REACT, ...FLUENT_REACT },
      `import { Localized, useLocalization, withLocalization } from '@fluent/react'\nimport * as library from '@fluent/react'`,
    ),
  },
]
