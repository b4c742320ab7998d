// Components that use vue-i18n in each way that it documents, and their catalogues.

const catalogue = (mark) =>
  JSON.stringify({
    language: `Language${mark}`,
    hello: `Hello${mark}`,
    greet: `Hi${mark} {name}`,
    pair: `{1} before${mark} {0}`,
    apples: `none${mark} | one${mark} | {count} apples${mark}`,
    cars: `{owner}: a car${mark} | {owner}: {n} cars${mark}`,
    terms: `Read${mark} {link} by <b>{name}</b>`,
    loud: `@.shout:hello @.upper:greet`,
    'A sentence.': `A sentence${mark}.`,
    state: { on: `On${mark} {name}`, off: `Off${mark}` },
    steps: [`First${mark}`, `Second${mark}`],
    unused: `Never shown${mark}`,
    ...(!mark && { untranslated: 'Only English' }),
  })

export const CATALOGUES = { 'locales/en.json': catalogue(''), 'locales/de-DE.json': catalogue('-de') }

export const OPTIONS = `fallbackLocale: 'en', missingWarn: false, fallbackWarn: false,
  modifiers: { shout: (text) => text + '!' },
  numberFormats: { en: { money: { style: 'currency', currency: 'USD' }, share: { style: 'percent' } },
    'de-DE': { money: { style: 'currency', currency: 'EUR' } } },
  datetimeFormats: { en: { long: { dateStyle: 'long', timeZone: 'UTC' } }, 'de-DE': { long: { dateStyle: 'full', timeZone: 'UTC' } } }`

const USE = `import { useI18n } from 'vue-i18n'`
const template = (html) => `<template>${html}</template>`
const setup = (script, html, blocks = '') =>
  `<script setup lang="ts">\n${USE}\n${script}\n</script><template>${html}</template>${blocks}`
const computed = (script, list) =>
  setup(`import { computed } from 'vue'\n${script}\nconst all = computed(() => [${list}])`, '{{ all }}')

/** These work in both of the library's modes. */
export const CASES = {
  'written-out arguments': template(`<p :title="$t('hello')">{{ $t('greet', { name: $t('hello') }) }}
    {{ $t('pair', ['a', $t('hello')]) }} {{ $t('apples', 0) }} {{ $t('apples', 5) }} {{ $t('cars', { owner: 'A' }, 1) }}
    {{ $t('apples', { count: 1 }) }} {{ $t('A sentence.') }} {{ $t('untranslated') }} {{ $t('steps[1]') }}</p>`),
  'arguments whose type shows at run time':
    template(`<p v-for="given in [0, 1, 3, 'text', ['a', 'b'], { name: 'N', count: 1 }, null]">
    {{ $t('apples', given) }} {{ $t('pair', given) }} {{ $t('greet', given) }} {{ $t('cars', { owner: 'A' }, given) }}
    {{ $t(given ? 'greet' : 'apples', given) }} {{ $t('pair', ...[given]) }} {{ $t(...['greet', given]) }}</p>`),
  'options of a call':
    template(`{{ $t('cars', { owner: 'A' }, { plural: 4 }) }} {{ $t('greet', 1, { named: { name: 'B' } }) }}
    {{ $t('hello', {}, { locale: 'de-DE' }) }} {{ $t('state.' + 'off'.slice(0), 1, { locale: 'en' }) }}
    <i v-for="locale in ['de-DE', 'en']" :title="$t('greet', { name: 'C' }, { locale })" />`),
  'default messages': template(`{{ $t('hello', 'Unseen') }} {{ $t('absent') }} {{ $t('absent', 'Default') }}
    {{ $t('absent', { name: 'A' }, 'For {name}') }} {{ $t('absent', 2, 'one | {n} more') }} {{ $t('absent', ['x'], { default: 'a {0}' }) }}`),
  'ids in variables': template(`<p v-for="id in ['hello', 'state.on', 'steps[0]', 'A sentence.', 'other']">
    {{ $t(id, { name: 'A' }) }} {{ $t(id, 'Default') }}</p> <p v-for="at in 2">{{ $t(\`steps.\${at - 1}\`) }}</p>`),
  te: template(
    `{{ $te('hello') }} {{ $te('absent') }} {{ $te('state') }} {{ ['state.on', 'x'].map((id) => $te(id, 'en')) }}`,
  ),
  'links with modifiers': template(`{{ $t('loud', { name: 'a' }) }}`),
  'n and d':
    template(`{{ $n(1234.5) }} {{ $n(1234.5, 'money') }} {{ $n(0.5, 'share') }} {{ $n(1234.5, 'money', 'en') }}
    {{ $n(1234.5, { key: 'money', notation: 'compact' }) }} {{ $n(2, 'money', { minimumFractionDigits: 0 }) }} {{ $n(1, 'absent') }}
    {{ $d(86400000, 'long') }} {{ $d('2020-02-03 10:00', 'long', 'en') }} {{ $d(new Date(0), { timeZone: 'UTC', month: 'long' }) }}
    <i18n-n tag="b" :value="1234.5" format="money"><template #currency="{ currency }"><i>{{ currency }}</i></template></i18n-n>
    <i18n-d :value="0" :format="{ key: 'long' }" />`),
  '<i18n-t>': template(`<i18n-t keypath="terms" tag="p" class="a" scope="global">
      <template #link><a href="#">{{ $t('hello') }}</a></template><template #name>N</template></i18n-t>
    <i18n-t keypath="pair" scope="global"><b>a</b> <i>b</i></i18n-t>
    <i18n-t keypath="pair" scope="global"><b v-for="at in 2">{{ at }}</b></i18n-t>
    <I18nT keypath="apples" :plural="3" class="unused" scope="global" /> <i18n-t keypath="hello" locale="de-DE" scope="global" />
    <i18n-t keypath="apples" plural="4" scope="global"><template #count><b>four</b></template></i18n-t>
    <i18n-t v-for="on in ['on', 'off']" :keypath="'state.' + on" tag="p" scope="global"><template #name><b>x</b></template></i18n-t>`),
  'v-t':
    template(`<p v-t="'hello'" /><p v-t="{ path: 'greet', args: { name: '<b>' } }" /><p v-t="{ path: 'apples', choice: 2 }" />
    <p v-t="{ path: 'hello', locale: 'en' }" /><p v-for="given in ['state.off', { path: 'apples', plural: 1 }]" v-t="given" />`),
  'Options API': `<script>
const label = (self) => self.$t('hello')
export default { computed: { all() {
  return [this.$t('pair', [1, 2]), [this][0].$t('apples', 2), label(this), this.$i18n.locale, this.$n(1000), this.$te('hello')]
} } }
</script><template>{{ all }} {{ $i18n.locale }} {{ $i18n.availableLocales }}</template>`,
  'i18n.global': computed(
    `import { i18n } from './set-up.js'\nconst { t } = i18n.global`,
    `i18n.global.t('greet', { name: 'A' }), t('apples', 2), window.i18n.global.t('hello'), i18n.global.n(1000, 'money')`,
  ),
}

export const LEGACY_CASES = {
  'a language picker': template(
    `<p v-for="each in $i18n.availableLocales">{{ $i18n.messages[each].language }}</p>`,
  ),
}

export const COMPOSITION_CASES = {
  useI18n: setup(
    `const { t, t: tr, te, n, locale, getLocaleMessage } = useI18n({ useScope: 'global' }), i18n = useI18n()`,
    `{{ t('apples', 2) }} {{ tr('pair', [1, 2]) }} {{ te('hello') }} {{ n(1000) }} {{ locale }} {{ i18n.t('hello') }}
    {{ getLocaleMessage(locale).state.off }}`,
  ),
  'returned from setup': `<script>${USE}
export default { setup() { const { t } = useI18n(); return { t } } }
</script><template>{{ t('pair', [1, 2]) }}</template>`,
  'passed around': computed(
    `const { t } = useI18n(), call = (fn, ...rest) => fn(...rest), [lost] = [useI18n()], messages = [{ hello: 'Mine' }]`,
    `call(t, 'apples', 2), call(t, 'pair', [1, 2]), lost.t('greet', { name: 'A' }), lost.te('hello'), [1].map((t) => t + 1), messages[0].hello`,
  ),
  'a picker over imported messages': `<script setup>import { messages } from './more.js'</script>
    <template><p v-for="each in ['en', 'de-DE']">{{ messages[each].language }} {{ !messages[each].hello }}</p></template>`,
  'other data that is named messages': setup(
    `const { locale } = useI18n(), mine = { hello: 'Mine', greet() { return this.hello } }
    const messages = { en: mine, 'de-DE': mine }, greeting = messages.en.greet() + messages[locale.value].greet()`,
    `<input v-model="messages[locale].hello"> {{ greeting }}`,
  ),
  'a render function': `<script>import { h } from 'vue'
import { Translation } from 'vue-i18n'
export default { render: () => h(Translation, { keypath: 'greet', scope: 'global' }, { name: () => h('b', 'A') }) }</script>`,
  'a JSON block': setup(
    `const { t } = useI18n()`,
    `{{ t('own', 2) }} {{ t('hello') }} {{ t('state.off') }} <i18n-t keypath="own" :plural="1" />`,
    `<i18n>{ "en": { "own": "a | b", "hello": "Own" }, "de-DE": { "own": "c | d" } }</i18n>`,
  ),
  'YAML blocks': setup(
    `const { t } = useI18n()`,
    `{{ t('own.text') }}`,
    `<i18n lang="yaml" locale="en">\nown:\n  text: Own\n</i18n><i18n lang="yaml">\nde-DE:\n  own:\n    text: Eigen\n</i18n>`,
  ),
}
