// How each library writes the app. A peer gets its best case: one locale, only the messages in use, and
// compiled ahead of time where it can be. The Fluent libraries keep their default of isolation marks around each
// placeable. Typed-in text has none.
import { partsById, printEntries } from './catalogue.mjs'

/** Each takes `{ catalogue, locale, messages }`. */
export const FLAVOURS = {
  plain: { label: () => 'Plain text', make: plain },
  one: {
    label: () => 'fluent-inline, one locale',
    make: (input) => inline(input, input.catalogue.locales, { locale: input.locale }),
  },
  two: {
    label: () => 'fluent-inline, 2 locales',
    make: (input) => inline(input, [input.catalogue.source, input.locale]),
  },
  all: {
    label: (locales) => `fluent-inline, ${locales} locales`,
    make: (input) => inline(input, input.catalogue.locales),
  },
  // These show what Fluent's own text costs: isolation marks, and `{$name}` for a missing argument. Only their size is
  // measured.
  'plain-isolated': {
    label: () => 'Plain text, isolation marks typed in',
    make: plainIsolated,
    sizeOnly: true,
  },
  'plain-as-fluent': {
    label: () => 'Plain text, marks and `{$name}` typed in',
    make: (input) => plainIsolated(input, (name) => `{{ name ?? '{$${name}}' }}`),
    sizeOnly: true,
  },
  unisolated: {
    label: (locales) => `fluent-inline, ${locales} locales, no isolation`,
    make: (input) => inline(input, input.catalogue.locales, { useIsolating: false }),
    sizeOnly: true,
  },
  paraglide: { label: () => 'Paraglide, one locale', make: paraglide, isPeer: true },
  'fluent-vue': { label: () => 'fluent-vue, one locale', make: fluentVue, isPeer: true },
  'vue-i18n': { label: () => 'vue-i18n, one locale', make: vueI18n, isPeer: true },
  // These change language, with `window.switchLocale`. Those "from source" start in the source locale.
  'in-place': {
    label: (locales) => `fluent-inline, in place, ${locales} locales`,
    make: (input) => inPlace(input, input.locale),
    switches: true,
  },
  'in-place-from-source': {
    label: () => 'fluent-inline',
    make: (input) => inPlace(input, input.catalogue.source),
    switches: true,
  },
  'fluent-vue-from-source': {
    label: () => 'fluent-vue',
    make: fluentVueFromSource,
    isPeer: true,
    switches: true,
  },
}

function print({ parts }, text, variable) {
  return parts.map((part) => (part.variable ? variable(part.variable) : text(part))).join('')
}

function argumentsOf({ variables }) {
  return variables.length ? [`{ ${variables.map((variable) => `'${variable}': name`).join(', ')} }`] : []
}

function calling(call) {
  return { text: (message) => `{{ ${call(message)} }}`, title: (message) => `:title="${call(message)}"` }
}

function callingById(name) {
  return calling((message) => `${name}(${[`'${message.id}'`, ...argumentsOf(message)].join(', ')})`)
}

function jsonCatalogue(messages, keyOf, escape) {
  const pairs = messages.map((message) => [keyOf(message), print(message, escape, (name) => `{${name}}`)])
  return JSON.stringify(Object.fromEntries(pairs))
}

function plain(_, variable = () => '{{ name }}') {
  const escape = (part) => part.replace(/["&<>{}\n]/g, (character) => `&#${character.codePointAt(0)};`)
  const text = (message) => print(message, escape, variable)
  return { text, title: (message) => `title="${text(message)}"` }
}

function plainIsolated(input, variable) {
  const { catalogue, locale } = input
  const isolated = partsById(catalogue, locale, true)
  const { text, title } = plain(input, variable)
  const of = ({ id }) => ({ parts: isolated.get(id) })
  return { text: (message) => text(of(message)), title: (message) => title(of(message)) }
}

function inline({ catalogue, locale }, locales, options = {}) {
  const all = { sourceLocale: catalogue.source, ...options }
  return {
    ...callingById('t'),
    path: options.locale ? '/' : `/${locale}/`,
    plugin: {
      importFor: (bundler) => `import fluent from 'fluent-inline/${bundler}'`,
      call: 'fluent()',
    },
    files: {
      'fluent-inline.config.json': JSON.stringify(all),
      ...Object.fromEntries(
        locales.map((name) => [`locales/${name}.ftl`, printEntries(catalogue.entries(name))]),
      ),
    },
  }
}

function inPlace(input, locale) {
  return {
    ...inline(input, input.catalogue.locales, { locale, switching: 'in-place' }),
    setUp: `import { switchLocale } from 'fluent-inline'
window.switchLocale = switchLocale`,
  }
}

function usedEntries({ catalogue, messages }, locale) {
  const used = new Set(messages.map(({ id }) => id))
  return printEntries(catalogue.entries(locale).filter(({ id }) => used.has(id) || id[0] === '-'))
}

/** The other catalogue is fetched as text, which is faster than a module that exports it. */
function fluentVueFromSource(input) {
  const { source } = input.catalogue
  return {
    ...callingById('$t'),
    files: {
      'src/source.ftl': usedEntries(input, source),
      'src/other.ftl': usedEntries(input, input.locale),
    },
    setUp: `import { FluentBundle, FluentResource } from '@fluent/bundle'
import { createFluentVue } from 'fluent-vue'
import other from './other.ftl?url&no-inline'
import source from './source.ftl?raw'
function bundlesOf(locale, text) {
  const bundle = new FluentBundle(locale)
  bundle.addResource(new FluentResource(text))
  return [bundle]
}
const fluent = createFluentVue({ bundles: bundlesOf('${source}', source) })
app.use(fluent)
window.switchLocale = async (locale) => {
  fluent.bundles = bundlesOf(locale, await (await fetch(other)).text())
  await nextTick()
}`,
  }
}

function fluentVue(input) {
  const { locale } = input
  return {
    ...callingById('$t'),
    files: { 'src/messages.ftl': usedEntries(input, locale) },
    setUp: `import { FluentBundle, FluentResource } from '@fluent/bundle'
import { createFluentVue } from 'fluent-vue'
import text from './messages.ftl?raw'
const bundle = new FluentBundle('${locale}')
bundle.addResource(new FluentResource(text))
app.use(createFluentVue({ bundles: [bundle] }))`,
  }
}

function vueI18n({ locale, messages }) {
  const escape = (part) => part.replace(/[$@|{}]/g, (character) => `{'${character}'}`)
  const options = {
    include: '**/messages.json',
    dropMessageCompiler: true,
    fullInstall: false,
    strictMessage: false,
  }
  return {
    ...callingById('$t'),
    files: { 'src/messages.json': jsonCatalogue(messages, ({ id }) => id, escape) },
    plugin: {
      importFor: (bundler) => `import i18n from '@intlify/unplugin-vue-i18n/${bundler}'`,
      call: `i18n(${JSON.stringify(options)})`,
    },
    setUp: `import { createI18n } from 'vue-i18n'
import messages from './messages.json'
app.use(createI18n({ legacy: false, locale: '${locale}', messages: { '${locale}': messages } }))`,
  }
}

function paraglide({ locale, messages }) {
  const nameOf = ({ id }) => id.replaceAll('-', '_').toLowerCase()
  const settings = {
    baseLocale: locale,
    locales: [locale],
    telemetry: 'off',
    // The installed copy. By default Paraglide fetches this module from a CDN.
    modules: ['./../node_modules/@inlang/plugin-message-format/dist/index.js'],
    'plugin.inlang.messageFormat': { pathPattern: './messages/{locale}.json' },
  }
  const options = {
    project: './project.inlang',
    outdir: './src/paraglide',
    strategy: ['baseLocale'],
    experimentalStaticLocale: JSON.stringify(locale),
  }
  return {
    ...calling((message) => `m.${nameOf(message)}(${argumentsOf(message).join('')})`),
    componentImport: "import * as m from '../paraglide/messages.js'",
    files: {
      'project.inlang/settings.json': JSON.stringify(settings),
      [`messages/${locale}.json`]: jsonCatalogue(messages, nameOf, (part) => part.replace(/[{}\\]/g, '\\$&')),
    },
    plugin: {
      importFor: () => "import { paraglideVitePlugin } from '@inlang/paraglide-js'",
      call: `paraglideVitePlugin(${JSON.stringify(options)})`,
    },
    generates: ['src/paraglide', 'project.inlang/cache'],
  }
}
