// Random programs that pass ids around in strings, items, lists, boxes and functions, and now and then change one.
import fc from 'fast-check'

export const IDS = [...Array.from({ length: 30 }, (_, at) => `m${at}`), 'changed']

/** `<type>` stands for an expression of that type, and `$type` for a variable. The first form of each ends a recursion. */
const EXPRESSIONS = {
  id: [
    `'<message>'`,
    `'<message>'`,
    '$id',
    '(flip() ? <id> : <id>)',
    '((flip() && <id>) || <id>)',
    '(<item>.other ?? <id>)',
    '`m${flip() ? 1 : 2}`',
    `((start) => start + '7')('m')`,
    '<item>.label',
    '<item>.label',
    `<item>[flip() ? 'label' : 'other']`,
    '<list>.map((each) => each.label)[any()]',
    'Object.values(<item>)[0]',
    '(() => { switch (any()) { case 0: return <id>; default: return <id> } })()',
  ],
  item: [
    `({ label: '<message>' })`,
    '$item',
    '$item',
    '({ label: <id>, other: <id> })',
    '({ label: <id>, rename() { this.label = "changed" } })',
    '({ ...<item>, other: <id> })',
    '(flip() ? <item> : <item>)',
    '<list>[0]',
    '<list>[any()]',
    '<list>.find(flip)',
    '<list>.at(-1)',
    'Object.freeze(<item>)',
  ],
  list: [
    `[{ label: '<message>' }]`,
    '$list',
    '$list',
    '[<item>, <item>]',
    '[...<list>, <item>]',
    '<list>.filter(flip)',
    '<list>.slice(0)',
    '<list>.map((each) => each)',
    '<list>.map(({ label }) => ({ label }))',
    'Object.entries({ first: <item> }).map(([, each]) => each)',
    '<box>.list',
    '<getter>()',
  ],
  box: [`({ list: [{ label: '<message>' }] })`, '$box', '$box', '({ list: <list> })', '({ ...<box> })'],
  getter: ['(() => [])', '$getter', '$getter', '(() => <list>)', '(function () { return <list> })'],
}

const READS = [
  'show(LINE, t(<id>))',
  'show(LINE, t($id))',
  'show(LINE, t($item.label))',
  'show(LINE, t($list[any()].label))',
  'for (const each of <list>) show(LINE, t(each.label))',
  '<list>.forEach(({ label }) => show(LINE, t(label)))',
  '{ const [{ label = <id> }] = <list>; show(LINE, t(label)) }',
  '{ let id = <id>; if (flip()) id = <id>; show(LINE, t(id)) }',
  '{ let list = <list>; if (flip()) ({ list } = <box>); show(LINE, t(list[0].label)) }',
]

const CHANGES = [
  `<item>.label = 'changed'`,
  `<item>.rename()`,
  `<list>[0] = { label: 'changed' }`,
  `<list>.splice(0, 1, { label: 'changed' })`,
  `<box>.list = [{ label: 'changed' }]`,
  `Object.assign(<item>, { label: 'changed' })`,
  `for (const each of <list>) each.label = 'changed'`,
  `<list>.some((each, at, all) => (all[at] = { label: 'changed' }))`,
  `{ const [, ...rest] = <list>; rest[0].label = 'changed' }`,
  `{ const { list: [first] } = <box>; [first.label] = ['changed'] }`,
  `{ const rename = (each) => (each.label = 'changed'); rename(<item>) }`,
  `{ let alias; alias = <item>; alias.label = 'changed' }`,
  `{ const outer = { inner: [<item>] }; outer.inner[0].label = 'changed' }`,
  ...['item', 'list', 'box', 'getter'].map((type) => `unseen(<${type}>)`),
]

/** What the programs find in the global scope. `unseen` changes all that it can reach. */
export const GLOBALS = `let state = 1
globalThis.any = () => (state = (state * 48271) % 2147483647) % 2
globalThis.flip = () => any() === 0
globalThis.unseen = (value) => {
  if (typeof value === 'function') return value.name === 'rename' || unseen(value())
  for (const [key, each] of Object.entries(value ?? {}))
    typeof each === 'string' ? Reflect.set(value, key, 'changed') : unseen(each)
}
globalThis.attempt = (work) => { try { return work() } catch {} }`

/** The modules `data.js`, `other.js` and `main.js`. A call is `show(its line, t(id))`, and only `main.js` has any. */
function programOf(choices) {
  const pick = (list) => list[choices.next().value % list.length]
  const variables = Object.fromEntries(Object.keys(EXPRESSIONS).map((type) => [type, []]))
  const expand = (form, depth) =>
    form.replace(/<(\w+)>|\$(\w+)/g, (_, type, variableType) => {
      if (type === 'message') return pick(IDS.slice(0, -1))
      const [simplest] = EXPRESSIONS[type ?? variableType]
      if (type && depth > 0) return expand(pick(EXPRESSIONS[type]), depth - 1)
      const known = variables[type ?? variableType]
      return known.length ? pick(known) : expand(simplest, 0)
    })
  const declare = (keyword) => {
    const type = pick(['id', 'item', 'item', 'list', 'list', 'box', 'getter'])
    const name = `${type}${variables[type].length}`
    const statement = `${keyword} ${name} = ${expand(`<${type}>`, 2)};`
    variables[type].push(name)
    return statement
  }
  const repeat = (count, write) => Array.from({ length: count }, write)
  const statement = (forms) => `attempt(() => { ${expand(pick(forms), 1)} });`
  const changes = () => repeat(pick([0, 0, 1]), () => statement(CHANGES))

  const data = [...repeat(4, () => declare('export const')), ...changes()]
  const imports = `import { ${Object.values(variables).flat()} } from './data.js';`
  const other = [imports, ...changes()]
  const main = [
    `${imports} import './other.js';`,
    ...repeat(3, () => declare(pick(['const', 'let', 'var']))),
    ...changes(),
    ...repeat(4, () => statement(READS)),
  ].map((line, at) => line.replace('LINE', `${at + 1}`))
  return { 'data.js': data.join('\n'), 'other.js': other.join('\n'), 'main.js': main.join('\n') }
}

export function programs(seed, count) {
  const choices = fc.infiniteStream(fc.noBias(fc.nat()))
  return fc.sample(choices, { seed, numRuns: count }).map(programOf)
}
