// What the build proves about an id, form by form. `*` stands for any text, so on its own it is an unknown id.
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { openProject } from '../support/compile.ts'
import { makeProject } from '../support/project.ts'

/** Each case has a folder, with the files that it names or else one module. Its first file has the call. */
async function idsOf(cases, shared = {}) {
  const folders = Object.entries(cases).map(([name, [files]], at) => ({
    name,
    files: Object.entries(typeof files === 'string' ? { 'main.tsx': files } : files).map(([file, code]) => [
      `${at}/${file}`,
      code,
    ]),
  }))
  const root = makeProject({
    'locales/en.ftl': 'a = A',
    ...shared,
    ...Object.fromEntries(folders.flatMap(({ files }) => files)),
  })
  const project = await openProject(root, {})
  const idsIn = (file) =>
    project
      .scan(path.join(root, file))
      .sites.flatMap(({ request }) => request.ids.map((pattern) => pattern.join('*')))
  return Object.fromEntries(folders.map(({ name, files }) => [name, idsIn(files[0][0]).sort().join(' ')]))
}

async function expectIds(cases, shared?) {
  const expected = Object.fromEntries(Object.entries(cases).map(([name, [, ids]]) => [name, ids]))
  expect(await idsOf(cases, shared)).toEqual(expected)
}

const MENU = `const menu = [{ label: 'a', icon: 'x' }, { label: 'b', icon: 'y' }]\n`
const READ = `\nmenu.map((item) => t(item.label))`
const component = (script, template, tag = 'script setup') => ({
  'App.vue': `<${tag}>\n${script}\n</script>\n<template>${template}</template>`,
})
const LOOP = `<p v-for="item in menu">{{ t(item.label) }}</p>`

describe('in a script', () => {
  test('strings', () =>
    expectIds({
      constant: [`const id = 'a'; t(id)`, 'a'],
      conditional: [`const id = flag ? 'a' : 'b'; t(id)`, 'a b'],
      'either operand': [`const one = flag ? 'a' : null; const id = one ?? (flag && 'b'); t(id)`, 'a b'],
      'partly known': [`const id = flag ? 'a' : fromServer; t(id)`, '* a'],
      let: [`let id; if (x) id = 'a'; else [id] = ['b']; t(id); later(() => (id ||= 'c'))`, 'a b c'],
      switch: [`let id; switch (x) { case 1: id = 'a'; break; default: id = 'b' } t(id)`, 'a b'],
      function: [
        `function idOf(x) { switch (x) { case 1: return 'a'; default: return 'b' } } t(idOf(y))`,
        'a b',
      ],
      catch: [`const idOf = () => { try { return 'a' } catch { return 'b' } }; t(idOf())`, 'a b'],
      template: ['const id = `state-${x}`; t(id)', 'state-*'],
      pieces: ["const state = x ? 'on' : 'off', start = 'is-'; t(start + state)", 'is-off is-on'],
      enum: [`enum Kind { A = 'a', B = 'b' } t(Kind.A)`, 'a'],
      'any member of an enum': [`enum Kind { A = 'a', B = 'b' } use(Kind); t(Kind[x])`, 'a b'],
      marked: [`import { msg } from 'fluent-inline'; const ids = [msg('a')]; t(ids[0])`, 'a'],
      shadowed: [`const id = 'a'; { const id = 'b'; t(id) }`, 'b'],
      'default of a parameter': [`const id = 'a'; function show(text = t(id)) { var id = 'b' }`, 'a'],
      'value of a switch': [`const id = 'a'; switch (t(id)) { default: const id = 'b' }`, 'a'],
      'var in a block': [`var id = 'a'; { var id = 'b' } t(id)`, 'a b'],
      'function that is replaced': [`function idOf() { idOf = () => 'b'; return 'a' } t(idOf())`, 'a b'],
      parameter: [`const id = 'a'; export const label = (id) => t(id)`, '*'],
      appended: [`let id = 'a'; id += x; t(id)`, '* a'],
      circular: ["let id = 'a'; id = `${id}b`; t(id)", '*b a ab'],
      async: [`const idOf = async () => 'a'; t(idOf())`, '*'],
      eval: [`let id = 'a'; eval(code); t(id)`, '*'],
      'enum with numbers': [`enum Kind { A, B = 'b' } t(Kind[0])`, '*'],
    }))

  test('lists and objects that are only read', () =>
    expectIds({
      index: [`${MENU}t(menu[1].label)`, 'b'],
      'any index': [`${MENU}t(menu[at]?.label)`, 'a b'],
      'known keys': [`const ids = { x: 'a', y: 'b', z: 'c' } as const; t(ids[flag ? 'x' : 'y'])`, 'a b'],
      'computed keys': [
        `enum K { X = 'x', Y = 'y' } const ids = { [K.X]: 'a', [K.Y]: 'b' }; t(ids[K.Y])`,
        'b',
      ],
      destructured: [`${MENU}const [, { label: id = 'c' }] = menu; t(id)`, 'b c'],
      map: [MENU + READ, 'a b'],
      chain: [
        `${MENU}menu.filter(Boolean).map(({ label }) => ({ id: label })).forEach((x) => t(x.id))`,
        'a b',
      ],
      find: [`${MENU}t(menu.find((item) => item.icon === x)?.label ?? 'c')`, 'a b c'],
      'for of': [`${MENU}for (const { label } of menu) t(label)`, 'a b'],
      'for in': [`const counts = { a: 1, b: 2 }; for (const id in counts) t(id)`, 'a b'],
      entries: [`const ids = { x: 'a' }; Object.entries(ids).map(([key, id]) => use(key, t(id)))`, 'a'],
      spread: [`${MENU}const all = [...menu, { ...menu[0], label: 'c' }]; t(all[at].label)`, 'a b c'],
      frozen: [`const ids = Object.freeze(['a']); type Id = (typeof ids)[number]; t(ids[at])`, 'a'],
      'other members go elsewhere': [`${MENU}use(menu.length, menu[0].icon)${READ}`, 'a b'],
      'function that reads': [`${MENU}const open = (item) => use(item.icon); open(menu[0])${READ}`, 'a b'],
      method: [`const item = { label: 'a', run: () => use() }; item.run(); t(item.label)`, 'a'],
      JSX: [`${MENU}menu.map((item) => <item.icon {...item}>{t(item.label)}</item.icon>)`, 'a b'],
      useMemo: [`import { useMemo } from 'react'; const ids = useMemo(() => ['a'], []); t(ids[at])`, 'a'],
      Localized: [
        `import { Localized } from 'fluent-inline/react'\n${MENU};<Localized id={menu[0].label} />`,
        'a',
      ],
    }))

  test.each([
    `menu.push(x)`,
    `menu[0] = x`,
    `menu[0].label = x`,
    `delete menu[0].label`,
    `[menu[0].label] = x`,
    `for (menu[0].label of x);`,
    `const alias = menu; alias.sort(x)`,
    `const [first] = menu; first.label = x`,
    `const box = { all: [menu] }; box.all[0].push(x)`,
    `const { ...copy } = { menu }; copy.menu.push(x)`,
    `[...menu][0].label = x`,
    `for (const item of menu) item.label = x`,
    `menu.forEach((item, at, all) => all.push(x))`,
    `menu.map((item) => item)[0].label = x`,
    `menu.forEach(unseen)`,
    `Object.values(menu)[0].label = x`,
    `unseen(menu)`,
    `unseen(() => menu)`,
    `unseen.map(() => menu)`,
    `unseen.includes(menu)`,
    'unseen`${menu}`',
    `new Unseen(...menu)`,
    `window.menu = menu`,
    `unseen(<List items={menu} />)`,
    `const get = () => menu; get().push(x)`,
    `const add = (list) => list.push(x); add(menu)`,
    `function add() { arguments[0].push(x) } add(menu)`,
    `const box = { menu, add() { this.menu.push(x) } }; box.add()`,
    `const box = { menu, get first() { return this.menu[0] } }; box.first.label = x`,
    `let list; (list ??= menu).push(x)`,
    `computed((last) => (last?.push(x), menu))`,
    `menu instanceof Unseen`,
    `class Store { items = menu }`,
    `async function load() { return menu }`,
    `function* all() { yield menu }`,
    `try { throw menu } catch {}`,
  ])('a list is unknown after %s', async (code) => {
    const { changed } = await idsOf({ changed: [`${MENU};${code};${READ}`] })
    expect(changed).toContain('*')
  })
})

test('across modules', () => {
  const through = (others, main = `import { menu } from './menu.js'`) => ({
    'main.js': main + READ,
    'menu.js': `export ${MENU}`,
    ...others,
  })
  return expectIds({
    list: [through({}), 'a b'],
    barrel: [through({ 'all.js': `export * from './menu.js'` }, `import { menu } from './all.js'`), 'a b'],
    namespace: [through({}, `import * as all from './menu.js'; const { menu } = all`), 'a b'],
    default: [
      { 'main.js': `import ids from './ids.js'; t(ids.x)`, 'ids.js': `export default { x: 'a' }` },
      'a',
    ],
    enum: [{ 'main.ts': `import { K } from './k'; t(K.A)`, 'k.ts': `export const enum K { A = 'a' }` }, 'a'],
    let: [
      {
        'main.js': `import { id } from './id.js'; t(id)`,
        'id.js': `export let id = 'a'; on(() => (id = 'b'))`,
      },
      'a b',
    ],
    circle: [{ 'main.js': `import { id } from './id.js'; t(id)`, 'id.js': `export * from './id.js'` }, '*'],
    'changed by a test': [through({ 'x.test.js': `import { menu } from './menu.js'; menu.pop()` }), 'a b'],
    'changed by an importer': [through({ 'x.js': `import { menu as m } from './menu.js'; m.push(x)` }), '*'],
    'changed behind a barrel': [
      through({
        'all.js': `export * as all from './menu.js'`,
        'x.js': `import { all } from './all.js'; all.menu.pop()`,
      }),
      '*',
    ],
    'changed in a template': [through(component(`import { menu } from './menu.js'`, `<List :menu />`)), '*'],
    'imported lazily': [through({ 'x.js': `import('./menu.js').then(unseen)` }), '*'],
    required: [through({ 'x.js': `unseen(require('./menu.js'))` }), '*'],
    'imported by Svelte': [through({ 'X.svelte': `<script>import { menu } from './menu.js'</script>` }), '*'],
  })
})

test('an import that cannot be followed, or an automatic one, may be of any export', async () => {
  const list = { list: [{ 'main.js': `export ${MENU}${READ}` }] }
  const automatic = { 'package.json': '{ "dependencies": { "unplugin-auto-import": "*" } }' }
  expect(await idsOf(list, { 'x.js': `import { menu } from '#unknown'; menu.pop()` })).toEqual({ list: '*' })
  expect(await idsOf(list, { ...automatic, 'x.js': `menu.pop()` })).toEqual({ list: '*' })
  expect(await idsOf(list, { ...automatic, 'x.js': `use(menu.length)` })).toEqual({ list: 'a b' })
})

test('in a component', () => {
  const VUE = `import { computed, ref } from 'vue'\n`
  const loop = (attributes) => component(MENU, LOOP.replace('>', ` ${attributes}>`))
  return expectIds({
    'v-for': [loop(`:key="item" v-if="menu" :class="item.icon" @click="go(item.icon)"`), 'a b'],
    nested: [
      component(
        `const item = { all: [{ all: ['a'] }] }`,
        `<p v-for="item in item.all"><i v-for="id of item.all" :title="t(id)" /></p>`,
      ),
      'a',
    ],
    'pattern and key': [
      component(
        `const all = { a: { id: 'b' } }`,
        `<p v-for="({ id }, key) in all">{{ t(key) }}{{ t(id) }}</p>`,
      ),
      'a b',
    ],
    'written there': [component('', `<p v-for="id in ['a', 'b']">{{ t(id) }}</p>`), 'a b'],
    computed: [component(`${VUE}const id = computed(() => (x ? 'a' : 'b'))`, `{{ t(id) }}`), 'a b'],
    'computed in the script': [component(`${VUE}const id = computed(() => 'a'); t(id.value)`, ''), 'a'],
    'computed list': [
      component(`${VUE}${MENU.replace('menu', 'all')}const menu = computed(() => all.filter(Boolean))`, LOOP),
      'a b',
    ],
    ref: [component(`${VUE}const menu = ref([{ label: 'a' }])`, LOOP), 'a'],
    Localized: [
      component(`import { Localized } from 'fluent-inline/vue'\nconst id = 'a'`, `<Localized :id />`),
      'a',
    ],
    'let in a handler': [component(`let id = 'a'`, `<p @click="id = 'b'">{{ t(id) }}</p>`), 'a b'],
    'ref in a handler': [
      component(`${VUE}const id = ref('a')`, `<p @click="id = x; go()">{{ t(id) }}</p>`),
      '*',
    ],
    'ref in a model': [component(`${VUE}const id = ref('a')`, `<input v-model="id">{{ t(id) }}`), '*'],
    'ref of an element': [component(`${VUE}const id = ref('a')`, `<p ref="id">{{ t(id) }}</p>`), '*'],
    'list in a ref': [component(`${VUE}const menu = ref([{ label: 'a' }]); menu.value.push(x)`, LOOP), '*'],
    'item in a ref': [
      component(
        `${VUE}${MENU}const open = ref(); on(() => (open.value.label = x))`,
        LOOP.replace('>', ' @click="open = item">'),
      ),
      '*',
    ],
    'v-model': [loop(`v-model="item.label"`), '*'],
    handler: [loop(`@click="item.label = x"`), '*'],
    prop: [loop(`:item="item"`), '*'],
    directive: [loop(`v-edit="item"`), '*'],
    'slot prop': [component(`const id = 'a'`, `<List #default="{ id }">{{ t(id) }}</List>`), '*'],
    'not the variable of the script': [component(`const id = 'a'`, `{{ t(id) }}`, 'script'), '*'],
    Pug: [
      { 'App.vue': `<script setup>${MENU}${READ}</script><template lang="pug">List(:all="menu")</template>` },
      '*',
    ],
  })
})

test('more ids than a module name can hold become their prefixes', async () => {
  const ids = Array.from({ length: 600 }, (_, at) => `country-${at % 2 ? 'name' : 'code'}-${at}`)
  const { many } = await idsOf({ many: [`t(${JSON.stringify(ids)}[at])`] })
  const prefixes = many.split(' ').map((pattern) => pattern.slice(0, -1))
  expect(many.length).toBeLessThan(4000)
  expect(ids.filter((id) => !prefixes.some((prefix) => id.startsWith(prefix)))).toEqual([])
  expect(prefixes.every((prefix) => prefix.startsWith('country-'))).toBe(true)
})
