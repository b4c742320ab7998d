// Components that must render the same with fluent-inline as with a `t` that formats at run time.

export const NASTY = {
  quotes: `"double" 'single' \`back\``,
  backslash: String.raw`a\b \n \\ end\ `.trim(),
  dollar: '${"{"}x{"}"} $& $1 $',
  braces: '{"}}"} {"{{"} 1 + 1 {"}}"}',
  entity: '&amp; &lt; &#39; &copy &',
  tags: '<b>bold</b> <!-- c --> <',
  script: '</script><script>alert(1)</script></template>',
  spaces: '{"  "}a   b{" "}',
  lines: 'one\n    two\n\n    three',
  'line-first': '{"\\u000A"}first',
  controls: 'a{"\\u0009"}b{"\\u2028"}c{"\\u00A0"}',
  wide: '日本語 😀 ß',
  empty: '{""}',
  blank: '{" "}',
}

const catalogue = (mark) => `
hello = Hello${mark}
bye = Bye${mark}
greet = Hi${mark} { $name }
pair = { $b } before${mark} { $a }, { $b }
some = { $n ->
    [one] One${mark} { $what }
   *[other] { $n } more${mark}
  }
hyphen = { $first-name }${mark}
constructor = Builder${mark}
field = Field${mark}
    .label = Label${mark}
    .title = For${mark} { $name }
plain-field =
    .placeholder = Type${mark}
    .aria-label = Search${mark}
state-on = On${mark}
state-off = Off${mark} { $name }
marked = Marked${mark}
${Object.entries(NASTY)
  .map(([id, text]) => `${id} = ${text}\n${id}-with = ${text}{ $name }${text}`)
  .join('\n')}
`
export const CATALOGUES = { en: catalogue(''), de: catalogue('-de'), fr: catalogue('-fr') }

const template = (html) => `<template>${html}</template>`
const setup = (script, html, lang = 'js') =>
  `<script setup lang="${lang}">\n${script}\n</script>\n${template(html)}`
const options = (script, html) => `<script>\n${script}\n</script>\n${template(html)}`
const nasty = (write) => Object.keys(NASTY).map(write).join('\n')
const fromModule = (file) => setup(`import value from './${file}'`, '{{ value }}')
const IMPORT = `import { t } from 'fluent-inline'`

export const FORMS = {
  interpolation: template(`<p>{{ t('hello') }}</p><p>{{$t("bye")}}</p><p>{{ t(\`field.label\`) }}</p>`),
  attributes: template(
    `<p :title="t('hello')" v-bind:lang='t("bye")' :class="t('hello')" :data-a.attr="t('bye')" :key="t('bye')" />`,
  ),
  directives: template(`
    <p v-if="t('hello') === 'no'">no</p><p v-else-if="t('hello').length > 5">long</p><p v-else>short</p>
    <i v-for="(word, at) in [t('hello'), t('bye')]" :key="at">{{ word }}</i><i v-for="letter of t('bye')">{{ letter }}</i>
    <p v-text="t('hello')" /><p v-show="t('empty')" /><p v-once>{{ t('bye') }}</p>`),
  slots: setup(
    `import Child from './Child.vue'`,
    `<Child :label="t('hello')" v-slot="{ missing = t('bye') }">{{ missing }} {{ t('hello') }}</Child>
     <Child><template #default="{ t }">{{ t('own') }}</template><template #other>{{ t('bye') }}</template></Child>`,
  ),
  arguments: setup(
    `const name = 'Ada', args = { name }, n = 1`,
    `{{ t('greet', { name }) }}|{{ t('greet', { 'name': 'Lit' }) }}|{{ t('greet', args) }}|{{ t('greet', { ...args }) }}|
     {{ t('hyphen', { 'first-name': name }) }}|{{ t('some', { n, what: t('greet', { name: t('bye') }) }) }}|
     {{ t('some', { n: 1234.5, what: 0 }) }}|{{ t('hello', null) }}|{{ t('greet', { ['na' + 'me']: 1, }) }}|{{ t('constructor') }}`,
  ),
  choices: setup(
    `const yes = true, name = 'Ada'`,
    `{{ t(yes ? 'hello' : 'bye') }}|{{ t(!yes ? 'hello' : yes ? 'greet' : 'bye', { name }) }}|{{ t(yes ? 'greet' : 'bye', { name: 'Lit' }) }}`,
  ),
  'larger expressions': template(
    `{{ t('hello').toUpperCase() + t('bye').length }}|{{ \`<\${t('hello')}>\` }}|{{ { a: { b: t('bye') } }.a.b }}|{{ t('hello')[0] }}|{{ t('empty') || 'none' }}|{{ t?.('bye') }}`,
  ),
  'attributes of a message': setup(
    `import { ta, hasMessage } from 'fluent-inline'\nconst id = 'plain-field'`,
    `<input v-bind="ta('plain-field')"><p v-bind="$ta('field', { name: 'A' })">{{ ta('field').label }} {{ ta('plain-field')['aria-label'] }}</p>
     {{ hasMessage('hello') }} {{ hasMessage('nope') }} {{ hasMessage('state-' + 'on') }} {{ hasMessage(id) }}`,
  ),
  'run-time ids': setup(
    `import { msg, t } from 'fluent-inline'\nconst on = 'on', off = 'off', ids = Array.of(msg('marked'), 'toString', '__proto__'), pass = t`,
    `{{ t(\`state-\${on}\`) }}|{{ t('state-' + off, { name: 'A' }) }}|{{ t('state-' + ids[1]) }}|<i v-for="id in ids">{{ t(id) }}</i>{{ pass('marked') }}`,
  ),
  'once and in order': setup(
    `${IMPORT}
const log = [], note = (value) => (log.push(value), value)
const texts = [t('pair', { a: note(1), b: note(2) }), t('hello', { unused: note(3) }), t('some', { what: note(4), n: note(5) }),
  t(note(6) ? 'greet' : 'bye', { name: note(7) }), t('state-' + note('off'), { name: note(8) }), t('hello', note({}))]`,
    `{{ texts }} {{ t('pair', { a: note(9), b: note(10) }) }} {{ log }}`,
  ),
  'white space': template(`
    <p>
      {{ t('hello') }}
    </p>
    <p>  {{ t('hello') }}   {{ t('bye') }}
      {{ t('hello') }}{{ t('bye') }} </p>
    <p>a
      {{ t('hello') }}
      <b>b</b>
      {{ t('bye') }}
      <b>c</b> {{ t('hello') }} d  </p>
    <p> <!-- c --> {{ t('hello') }} <!-- d -->
      {{ t('bye') }}
    </p>
    <p>&{{ t('hello') }}; &am{{ t('bye') }} {{ 1 }} {{ t('bye') }} {{ 2 }}</p>
    <p><template v-if="true"> {{ t('hello') }} </template> {{ t('bye') }} <template v-if="true">x</template></p>
    <pre>
{{ t('hello') }}
  {{ t('bye') }}  <b> {{ t('bye') }} </b>
</pre>
    <pre>  {{ t('hello') }}  </pre>
    <textarea>  {{ t('hello') }}  </textarea>`),
  'beside a static text': template(nasty((id) => `<p> a {{ t('${id}') }} b {{ t('${id}') }}</p>`)),
  'white space at the root': template(`\n  {{ t('hello') }}\n`),
  'white space in slots': setup(
    `import Child from './Child.vue'`,
    `<Child>\n {{ t('hello') }}\n <template #other> {{ t('bye') }} </template>\n {{ t('bye') }}\n</Child>`,
  ),
  'nasty text': template(nasty((id) => `<p v-if="true">{{ t('${id}') }}</p>`)),
  'nasty attributes': template(nasty((id) => `<p v-if="true" :title="t('${id}')" v-text="t('${id}')" />`)),
  'nasty static block': template(
    `<div>${nasty((id) => `<p class="a" :title="t('${id}')">{{ t('${id}') }}</p>`)}</div>`,
  ),
  ...Object.fromEntries(
    Object.keys(NASTY).map((id) => [
      `static block with ${id}`,
      template(
        `<div>${`<p class="a" :title="t('${id}')">{{ t('${id}') }}</p><i>x {{ t('${id}') }}</i>`.repeat(12)}</div>`,
      ),
    ]),
  ),
  'nasty arguments': setup(
    `const name = '<i>"$&'`,
    nasty((id) => `<p :title='t("${id}-with", { name })'>{{ t('${id}-with', { name }) }}</p>`),
  ),
  'nasty script': setup(
    `${IMPORT}\nconst name = '<'\nconst texts = [${nasty((id) => `t('${id}'), \`\${t('${id}')}\`, t('${id}-with', { name }),`)}]`,
    `<p v-for="text in texts">{{ text }}</p>`,
  ),
  'static form controls': template(
    `<div>${`<input class="a" :placeholder="t('quotes')"><textarea class="a" :value="t('tags')" /><svg class="b"><title>{{ t('tags') }}</title></svg>`.repeat(6)}</div>`,
  ),
  entities: template(
    `<p :title="1 &lt; 2 &amp;&amp; t(&quot;greet&quot;, { name: '&#x1F600;&amp;' + t('bye') })">{{ 1 &lt; 2 && t('hello') }} {{ 'a&b' + t('bye') }}</p>`,
  ),
  'CRLF and wide characters': setup(
    `${IMPORT}\n// 日本語 😀\nconst é = '😀' + t('greet', {\n  name: 'ü😀' + t('bye'),\n})`,
    `\n<p title="😀">ß😀\n{{ '😀' +\n t('greet', {\n name: é }) }}\n{{ t('hello') }}\n</p>\n`,
  ).replaceAll('\n', '\r\n'),
  'byte-order mark': `\uFEFF${setup(`${IMPORT}\nconst text = t('bye')`, `{{ text }} {{ t('hello') }}`)}`,
  TypeScript: setup(
    `import { t, type MessageId } from 'fluent-inline'
type T = typeof t
interface Shape { t: string; t2(t: T): void }
enum Kind { t = 1 }
const id: MessageId = 'x', name = 'Ada' as string | undefined
const texts: string[] = [t('hello' as const), t<'bye'>('bye')!, t('greet', { name: name! } satisfies object), (t as T)('bye')]`,
    `{{ texts }} {{ Kind.t }} {{ t('greet', { name: name as string }) }} <i v-for="(n, at) in ([1] as number[])">{{ t('some', { n: n!, what: at }) }}</i>`,
    'ts',
  ),
  'Options API': options(
    `export default {
  data() { return { a: this.$t('hello') } },
  computed: { b() { return [1].map(() => this.$t('greet', { name: this.a })) }, c() { return this.$ta('field').label } },
}`,
    `{{ a }} {{ b }} {{ c }}`,
  ),
  'handed to the template': options(
    `import { t as tr, ta } from 'fluent-inline'\nexport default { methods: { tr, other() { return this.tr('bye') } }, setup: () => ({ ta }) }`,
    `{{ tr('hello') }} {{ other() }} {{ ta('field').label }}`,
  ),
  'two scripts': `<script lang="js">\nimport { t as tr } from 'fluent-inline'\nconst a = tr('greet', { name: 1 + 1 })\n</script>${setup(
    `const b = tr('greet', { name: a })\ndefineProps({ c: { default: () => tr('bye') } })`,
    `{{ b }} {{ c }} {{ tr('hello') }}`,
  )}`,
  'namespace in a template': setup(`import * as i18n from 'fluent-inline'`, `{{ i18n.t('hello') }}`),
  'template src': `<template src="./parts/outside.html" /><script setup>const name = 'Ada'</script>`,
  'script src': `<template>{{ a }} {{ t('own') }} {{ $t('bye') }}</template><script src="./parts/outside.js"></script>`,
  'scoped style': `${template(`<p>{{ t('hello') }}</p>`)}<style scoped>p { color: red }</style>`,
  'JavaScript module': fromModule('plain.js'),
  'TypeScript module': fromModule('typed.ts'),
  'no semicolons': fromModule('bare.js'),
  "someone else's in a template": setup(
    `const obj = { t: (id) => 'own ' + id }`,
    `<i v-for="t in [obj.t]" :title="t('a')">{{ t('b') }}</i><i v-for="{ t } of [obj]">{{ t('c') }}</i>{{ obj.t('d') }}
     {{ [obj.t].map((t) => t('e')) }}<p v-pre :title="t('f')">{{ t('g') }}</p>{{ t('hello') }} {{ "t('h')" }}`,
  ),
  "someone else's import": setup(`import { t } from './other.js'`, `{{ t('a') }} {{ $t('hello') }}`),
  "someone else's prop": setup(
    `defineProps({ t: { type: Function, default: (id) => 'prop ' + id } })`,
    `{{ t('a') }}`,
  ),
  "someone else's typed prop": setup(
    `import type { Props } from './props.ts'\nwithDefaults(defineProps<Props>(), { t: (id: string) => 'prop ' + id })`,
    `{{ t('a') }}`,
    'ts',
  ),
  "someone else's method": options(
    `export default { methods: { t: (id) => 'own ' + id, $ta: (id) => id, b() { return this.t('b') } } }`,
    `{{ t('a') }} {{ b() }}`,
  ),
  "someone else's from setup": options(
    `import { t as other } from './other.js'\nexport default { setup() { const t = other; return { t } } }`,
    `{{ t('a') }}`,
  ),
  "someone else's Localized": options(
    `import Localized from './Child.vue'\nexport default { components: { Localized } }`,
    `<Localized id="a" label="mine" />`,
  ),
  "someone else's global Localized": template(`<Localized id="a" /><localized />`),
  handlers: setup(
    `import { ref } from 'vue'\nconst a = ref(''), b = ref('')`,
    `<button @click="a = t('hello'); b = t('greet', { name: $event.type })">{{ a }} {{ b }}</button>
     <button @click="(event) => { const t = (x) => x; b += t('own') + $t('bye') }" /><button @click="t('hello')" v-on="{ click: () => (a += t('bye')) }" />`,
  ),
}

export const FILES = {
  'Child.vue': setup(
    `defineProps(['label'])`,
    `<b>{{ label }}<slot :t="(id) => 'slot ' + id" /><slot name="other" /></b>`,
  ),
  'parts/outside.html': `\n<p :title="t('quotes')">\n {{ t('greet', { name }) }} {{ t('script') }}</p>\n`,
  'parts/outside.js': `import { t as tr } from 'fluent-inline'
export default { data() { return { a: tr('hello') + this.$t('bye') } }, methods: { t: (id) => 'own ' + id } }`,
  'other.js': `export const t = (id) => 'other ' + id`,
  'props.ts': `export interface Props { t?: (id: string) => string }`,
  'plain.js': `#!/usr/bin/env node
import { t as tr } from 'fluent-inline'
import * as all from 'fluent-inline'
import { t } from './other.js'
function shadowed(tr) { return tr('a') }
function hoisted() { { var tr = t } return tr('b') }
class Holder { text = tr('bye'); tr() { return 'method' } }
const made = () => all.ta('plain-field')
let caught
try { throw t } catch (tr) { caught = tr('c') }
export default [tr('hello'), all.t('bye'), all['t']('hello'), t('d'), shadowed(t), hoisted(), new Holder().text, made(), caught, { tr: 1 }.tr]`,
  'typed.ts': `${IMPORT}
const cast = <string>t('hello')
export default [cast, ((name: string): string => t('greet', { name }))('Ada')]`,
  'bare.js': `const list = []
${IMPORT}
[1].forEach((n) => list.push(n))
const name = 'Ada'
t('greet', { name }).split(' ').forEach((word) => list.push(word))
t(name ? 'hello' : 'bye').split(' ').forEach((word) => list.push(word))
function last() {
  return t(
    'greet',
    { name },
  )
}
export default [list, last(), typeof t('hello'), t('hello')in{}]`,
}

export const OWN_LOCALIZED = `app.component('Localized', (props) => 'global ' + props.id)`

/** fluent-inline's functions, done at run time by @fluent/bundle. */
export const RUN_TIME = `import { FluentBundle, FluentResource } from '@fluent/bundle'
const bundle = new FluentBundle('de', { useIsolating: false })
bundle.addResource(new FluentResource(${JSON.stringify(CATALOGUES.de)}))
export function t(id, args) {
  const [name, attribute] = id.split('.'), message = bundle.getMessage(name)
  return message ? bundle.formatPattern(attribute ? message.attributes[attribute] : message.value, args, []) : id
}
export const ta = (id, args) => Object.fromEntries(Object.keys(bundle.getMessage(id).attributes).map((name) => [name, t(id + '.' + name, args)]))
export const hasMessage = (id) => bundle.hasMessage(id)
export const msg = (id) => id`
