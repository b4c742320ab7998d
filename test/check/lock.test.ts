// Stale translations: the lock file, and `diff`.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { check } from 'fluent-inline/compiler'
import { makeProject, writeFiles } from '../support/project.ts'
import { cli } from './support.ts'

const read = (root, name) => fs.readFileSync(path.join(root, name), 'utf8')

const EN = `-brand = Tea
about = This is an about page of { -brand }
    .title = About
count = { $n ->
    [one] One { NUMBER($n, useGrouping: "false") }
   *[other] { -brand(case: "x") } { about.title }
  }
`
const DE = '-brand = Tee\nabout = Über { -brand }\n    .title = Über\ncount = { $n }\n'
const FILES = { 'locales/en.ftl': EN, 'locales/de.ftl': DE, 'locales/fr.ftl': 'about = À propos\n' }
const CHANGED = { 'locales/en.ftl': EN.replace('This is an about page of', 'Delete my account at') }
const LOCK = `# Written by "fluent-inline lock". A line has the hashes of a translation and of the source text that it is of.
version 1

[de]
xehIyQd AXl5
GFR2pcr xaoG
s-p-f5w Tvyg
VRy1TGP 0Wge

[fr]
EdkHO99 xaoG
`

const lockedProject = (files) => makeProject({ ...FILES, 'fluent-inline.lock': LOCK, ...files })

async function staleIn(root) {
  const { diagnostics } = await check({ root })
  const stale = diagnostics.filter(({ code }) => code === 'stale-translation')
  return stale.map(({ locale, message }) => `${locale} ${message.split('"')[1]}`)
}

const git = (root, line) =>
  execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...line.split(' ')], {
    cwd: root,
    encoding: 'utf8',
    stdio: 'pipe',
  })

function commit(root, files = {}) {
  writeFiles(root, files)
  git(root, 'add -A')
  git(root, 'commit -m Change')
}

function repository(files) {
  const root = makeProject({ '.gitignore': 'node_modules' })
  git(root, 'init -b main')
  commit(root, files)
  return root
}

test('the lock file has this text, which later releases must read', async () => {
  const root = makeProject(FILES)
  expect((await cli('lock', root)).stdout).toBe('Recorded 5 translations in fluent-inline.lock.\n')
  expect(read(root, 'fluent-inline.lock')).toBe(LOCK)
  expect((await cli('lock', root)).stdout).toBe('Nothing to change.\n')
})

test.each([
  ['the text', CHANGED, ['de about', 'fr about']],
  ['an attribute', { 'locales/en.ftl': EN.replace('= About', '= More') }, ['de about.title']],
  ['a variant', { 'locales/en.ftl': EN.replace('One', 'Just') }, ['de count']],
  ['a term', { 'locales/en.ftl': EN.replace('Tea', 'Chai') }, ['de -brand']],
  [
    'the comment and the layout',
    {
      'locales/en.ftl': EN.replace('about = This is', '# New\nabout=\n  This\n  is').replace(
        '{ -brand }',
        '{-brand}',
      ),
    },
    [],
  ],
  ['the text and a translation', { ...CHANGED, 'locales/fr.ftl': 'about = Supprimer\n' }, ['de about']],
  [
    "the text and a translation's other part",
    { ...CHANGED, 'locales/de.ftl': `${DE.replace('= Über\n', '= Mehr\n')}` },
    ['de about', 'fr about'],
  ],
  [
    'the text, with a lock file from Windows',
    { ...CHANGED, 'fluent-inline.lock': `\uFEFF${LOCK.replaceAll('\n', '\r\n')}` },
    ['de about', 'fr about'],
  ],
])('after a change of %s', async (_, files, stale) => {
  expect(await staleIn(lockedProject(files))).toEqual(stale)
})

test('without a lock file nothing is stale', async () => {
  expect(await staleIn(makeProject({ ...FILES, ...CHANGED }))).toEqual([])
})

test('a mark survives lock, and --accept clears it', async () => {
  const root = lockedProject({ 'locales/en.ftl': CHANGED['locales/en.ftl'].replace('Tea', 'Chai') })
  expect((await cli('lock', root)).stderr).toContain('3 still stale.')
  await cli('lock --accept -brand', root)
  expect(await staleIn(root)).toEqual(['de about', 'fr about'])
  const missing = await cli('missing de', root)
  expect(missing.stdout).toBe('about = Delete my account at { -brand }\n    .title = About\n')
  expect(missing.stderr).toContain('stale or incomplete entries for: about.')
  await cli('lock --accept about --locale fr', root)
  expect(await staleIn(root)).toEqual(['de about'])
  expect(await cli('lock --accept abuot', root)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"abuot"'),
  })
})

test.each([
  ['a broken source entry', { 'locales/en.ftl': EN.replace('{ -brand }', '{ -brand') }, ''],
  ['a broken translation', { 'locales/de.ftl': DE.replace('{ -brand }', '{ -brand') }, ''],
  ['a layer that is not checked out', { 'other/en.ftl': 'a = A' }, ' --messages other --messages absent'],
])('a mark survives a lock with %s', async (_, files, flags) => {
  const root = lockedProject({ ...CHANGED, ...files })
  expect((await cli(`lock${flags}`, root)).code).toBe(0)
  expect((await cli(`lock${flags}`, root)).stdout).toBe('Nothing to change.\n')
  writeFiles(root, { ...FILES, ...CHANGED })
  await cli('lock', root)
  expect(read(root, 'fluent-inline.lock')).toBe(LOCK)
})

test('two components with the same translation keep their own sources', async () => {
  const component = (text) =>
    `<template>{{ t('a') }}</template><fluent locale="en">a = ${text}</fluent><fluent locale="de">a = A</fluent>`
  const root = makeProject({
    'locales/en.ftl': '',
    'locales/de.ftl': '',
    'A.vue': component('One'),
    'B.vue': component('Two'),
  })
  await cli('lock', root)
  writeFiles(root, { 'B.vue': component('Three') })
  expect(await staleIn(root)).toEqual(['de a'])
  await cli('lock --accept a', root)
  expect(await staleIn(root)).toEqual([])
})

test('in blocks and in JSON', async () => {
  const files = (text) => ({
    'locales/en.json': `{ "a": { "b": "${text}" } }`,
    'locales/de.json': '{ "a.b": "B" }',
    'fluent-inline.config.js': `export default { translator: 'frenchkiss' }`,
    'A.vue': `<template>{{ t('c') }}</template><fluent locale="en">{ "c": "${text}" }</fluent><fluent locale="de">{ "c": "C" }</fluent>`,
  })
  const root = makeProject(files('Old'))
  await cli('lock', root)
  writeFiles(root, files('New'))
  expect(await staleIn(root)).toEqual(['de c', 'de a.b'])
})

test.each([
  ['version 2\n', 'A later release'],
  [`${LOCK}what\n`, 'fluent-inline.lock:12:1 error [broken-lock]'],
])('a lock file that cannot be read is named', async (text, message) => {
  await expect(staleIn(lockedProject({ 'fluent-inline.lock': text }))).rejects.toThrow(message)
})

test('a source that changes on one branch makes the translation from another stale', async () => {
  const root = repository({ ...FILES, 'locales/fr.ftl': '-brand = Thé\n', 'locales/pl.ftl': 'count = C\n' })
  const lockAndCommit = async (files) => {
    writeFiles(root, files)
    await cli('lock', root)
    commit(root)
  }
  await lockAndCommit({})
  git(root, 'switch -c french')
  await lockAndCommit({ 'locales/fr.ftl': '-brand = Thé\nabout = À propos\n' })
  git(root, 'switch main')
  await lockAndCommit({
    ...CHANGED,
    'locales/de.ftl': DE.replace('Über {', 'Löschen {'),
    'locales/pl.ftl': 'about = Usuń\n',
  })
  git(root, 'merge french')
  expect(await staleIn(root)).toEqual(['fr about'])
})

test('both sides of a conflict count, and lock resolves it', async () => {
  // The last line of German ends up below the heading of French.
  const conflict = LOCK.replace(/(.*\n)(\n\[fr\]\n.*\n)/, '<<<<<<< HEAD\n$2=======\n$1>>>>>>> other\n')
  const root = lockedProject({ 'locales/en.ftl': EN.replace('One', 'Just'), 'fluent-inline.lock': conflict })
  await cli('lock', root)
  expect(read(root, 'fluent-inline.lock')).toBe(LOCK)
})

describe('diff', () => {
  test('shows each change beside its source, what went stale, and the coverage', async () => {
    const inApp = (files) =>
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/${name}`, text]))
    const root = repository(inApp(FILES))
    writeFiles(root, inApp({ ...CHANGED, 'locales/fr.ftl': 'about = <b>a|b</b> `c`\ncount = C\n' }))
    git(root, 'add app/locales/fr.ftl')
    const status = git(root, 'status --short')
    expect((await cli('diff main --root app', root)).stdout).toBe(`## Messages since \`main\`

### Now stale

| Id | Source | Locales |
| --- | --- | --- |
| \`about\` | \`Delete my account at { -brand }\` | de |

### en (source)

| Id | Before | After |
| --- | --- | --- |
| \`about\` | \`This is an about page of { -brand }\` | \`Delete my account at { -brand }\` |

### fr

| Id | Source (en) | Before | After |
| --- | --- | --- | --- |
| \`about\` | \`Delete my account at { -brand }\` | \`À propos\` | \`\` <b>a\\|b</b> \`c\` \`\` |
| \`count\` | \`{ $n -> [one] One { NUMBER($n, useGrouping: "false") } *[other] { -brand(case: "x") } { about.title } }\` |  | \`C\` |

### Coverage

| Locale | Before | After |
| --- | --- | --- |
| en | 100% (2/2) | 100% (2/2) |
| de | 100% (2/2) | 100% (2/2) |
| fr | 0% (0/2) | 50% (1/2) |
`)
    expect(git(root, 'status --short')).toBe(status)
  })

  test('leaves out what is accepted, and says if nothing has changed', async () => {
    const root = repository({ ...FILES, 'fluent-inline.lock': LOCK })
    expect((await cli('diff main', root)).stdout).toBe('No message has changed since `main`.\n')
    writeFiles(root, CHANGED)
    await cli('lock --accept about --locale de', root)
    expect((await cli('diff main', root)).stdout).toContain('| `Delete my account at { -brand }` | fr |')
  })

  test('starts from a revision without catalogues, and names one that does not exist', async () => {
    const root = repository({})
    writeFiles(root, FILES)
    expect((await cli('diff main', root)).stdout).toContain('| de |  | 100% (2/2) |')
    expect(await cli('diff nope', root)).toMatchObject({ code: 1, stderr: expect.stringContaining('"nope"') })
  })

  test('compares with where the branch left the revision', async () => {
    const root = repository(FILES)
    git(root, 'branch feature')
    commit(root, CHANGED)
    git(root, 'switch feature')
    expect((await cli('diff main', root)).stdout).toBe('No message has changed since `main`.\n')
  })

  test('takes a new locale with a fallback, a removed one, a broken entry and a repaired lock file', async () => {
    const root = repository({ ...FILES, 'fluent-inline.lock': 'broken' })
    git(root, 'rm locales/fr.ftl fluent-inline.lock')
    writeFiles(root, {
      'locales/gsw.ftl': 'count = G',
      'locales/de.ftl': DE.replace('{ $n }', '{ $n'),
      'fluent-inline.config.js': `export default { fallbacks: { gsw: ['de'] } }`,
    })
    const { stdout } = await cli('diff main', root)
    expect(stdout.match(/(?<=^### ).*/gm)).toEqual(['de', 'gsw', 'fr', 'Coverage'])
    expect(stdout).toContain('| `{ $n }` | `(broken syntax)` |')
  })

  test('shows no change in a layer that git ignores', async () => {
    const root = repository({ ...FILES, '.gitignore': 'node_modules\nlocales' })
    expect((await cli('diff main', root)).stdout).toBe('No message has changed since `main`.\n')
  })

  test('tells components apart, and finds what was translated on the branch and then went stale', async () => {
    const component = (en, de) =>
      `<template>{{ t('a') }}</template><fluent locale="en">a = ${en}</fluent><fluent locale="de">a = ${de}</fluent>`
    const root = repository({ ...FILES, 'A.vue': component('One', 'A'), 'B.vue': component('Two', 'B') })
    writeFiles(root, { 'B.vue': component('Two', 'Neu') })
    await cli('lock', root)
    writeFiles(root, { 'A.vue': component('Uno', 'A'), 'B.vue': component('Dos', 'Neu') })
    expect((await cli('diff main', root)).stdout).toContain(
      '| `a (A.vue)` | `Uno` | de |\n| `a (B.vue)` | `Dos` | de |\n',
    )
  })

  test('cuts a long list, unless it is told not to', async () => {
    const root = repository(FILES)
    writeFiles(root, {
      'locales/en.ftl': EN + Array.from({ length: 151 }, (_, at) => `m${at} = M\n`).join(''),
    })
    expect((await cli('diff main', root)).stdout).toContain('| `m149` |  | `M` |\n\n… and 1 more')
    expect((await cli('diff main --all', root)).stdout).toContain('`m150`')
  })
})
