// The index reads each file once, takes edits, and drops only what they make stale.
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { markedIds, marksIds } from '../../src/analysis/dynamic-ids.ts'
import { idsNamedIn } from '../../src/analysis/named-ids.ts'
import { programsOf } from '../../src/analysis/scan/scripts.ts'
import { vueCompilerOf } from '../../src/analysis/scan/vue/compiler.ts'
import { checkProject } from '../../src/tools/check/index.ts'
import { openProject } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, writeFiles } from '../support/project.ts'

const marking = (id) => `import { msg } from 'fluent-inline'\nexport default msg('${id}')`

async function open(files, options) {
  const root = makeProject({ 'locales/en.ftl': 'a = A\nb = B\nc = C', ...files })
  const project = await openProject(root, options)
  return { root, project, index: project.index, at: (name) => path.join(root, name) }
}

/** Returns a function that lists the scripts that have been read since its last call. */
function watchReads(root) {
  const spy = vi.spyOn(fs, 'readFileSync')
  onTestFinished(() => spy.mockRestore())
  return () => {
    const files = spy.mock.calls.map(([file]) => path.relative(root, String(file)))
    spy.mockClear()
    return files.filter((file) => /^[\w-]+\.(js|vue)$/.test(file)).sort()
  }
}

test('answers follow edits that are not saved, and the disk once those are dropped', async () => {
  const { index, at } = await open({
    'index.html': '<script src="./main.js"></script>',
    'main.js': 't(id)',
    'ids.js': marking('a'),
  })
  const answers = () => [marksIds(index), markedIds(index)]
  expect(answers()).toEqual([false, ['a']])
  index.update(at('main.js'), `import './ids.js'\nt(id)`)
  expect(answers()).toEqual([true, ['a']])
  index.update(at('ids.js'), marking('b'))
  index.update(at('new.js'), marking('c'))
  expect(answers()).toEqual([true, ['b', 'c']])
  for (const name of ['main.js', 'ids.js', 'new.js']) index.update(at(name))
  expect(answers()).toEqual([false, ['a']])
})

test('answers follow files that are added, removed and ignored', async () => {
  const { root, index, at } = await open({ 'main.js': `import './ids.js'\nt(id)` })
  const after = (name, change) => (change(), index.update(at(name)), markedIds(index))
  expect(markedIds(index)).toEqual([])
  expect(after('ids.js', () => writeFiles(root, { 'ids.js': marking('a') }))).toEqual(['a'])
  expect(marksIds(index)).toBe(true)
  expect(after('more.js', () => writeFiles(root, { 'more.js': marking('b') }))).toEqual(['a', 'b'])
  expect(after('.gitignore', () => writeFiles(root, { '.gitignore': 'more.js' }))).toEqual(['a'])
  // An import that cannot be followed may lead to an ignored file.
  expect(after('ids.js', () => fs.rmSync(at('ids.js')))).toEqual(['b'])
})

test('a module from the bundler makes up for an edit that no watcher has told of', async () => {
  const { root, index } = await open({ 'ids.js': marking('a') })
  expect(markedIds(index)).toEqual(['a'])
  writeFiles(root, { 'ids.js': marking('b') })
  index.scan(path.join(root, 'ids.js'), marking('b'))
  expect(markedIds(index)).toEqual(['b'])
})

test('check sees an edit that is not saved', async () => {
  allowDiagnostics('unused-message')
  const { project, index, at } = await open({ 'main.js': `t('a'), t('b'), t('c')` })
  expect((await checkProject(project)).diagnostics).toEqual([])
  index.update(at('main.js'), `t('a'), t('b'), t('c')\nt('d')`)
  expect((await checkProject(project)).diagnostics).toMatchObject([{ code: 'unknown-id', line: 2 }])
})

const THROUGH_A_BARREL = {
  'text.js': `import { useFluent } from 'fluent-vue'\nexport const useText = () => useFluent()`,
  'barrel.js': `export * from './circle.js'\nexport * from './text.js'`,
  'circle.js': `export * from './barrel.js'`,
  ...Object.fromEntries(
    ['a', 'b', 'c'].map((id) => [
      `${id}.js`,
      `import { useText } from './barrel.js'\nuseText().format('${id}')`,
    ]),
  ),
}

test('check reads each file once, and after an edit only that file', async () => {
  const { root, project, index, at } = await open(THROUGH_A_BARREL, { compat: 'fluent-vue' })
  const reads = watchReads(root)
  expect((await checkProject(project)).diagnostics).toEqual([])
  expect(reads()).toEqual(Object.keys(THROUGH_A_BARREL).sort())

  writeFiles(root, { 'a.js': `$t('a')` })
  index.update(at('a.js'))
  expect((await checkProject(project)).diagnostics).toEqual([])
  expect(new Set(reads())).toEqual(new Set(['a.js']))
})

test('all queries share the syntax trees of a file, until it is edited', async () => {
  const component = (id) =>
    `<script setup>\nimport './b.js'\nconst id = '${id}'\n</script><template>{{ t(id) }}</template>`
  const { root, project, index, at } = await open({ 'A.vue': component('a'), 'b.js': '' })
  const parse = vi.spyOn(vueCompilerOf(root), 'parse')
  onTestFinished(() => parse.mockRestore())
  const askAll = (code) => {
    index.importsOf(at('A.vue'))
    index.factsOf(at('A.vue'))
    project.scan(at('A.vue'), code)
    return idsNamedIn(index, at('A.vue')).held
  }
  const trees = () => programsOf(index.sourceOf(at('A.vue')), root)

  expect(askAll(component('a'))).toContainEqual(['a'])
  expect(parse).toHaveBeenCalledTimes(1)
  expect(trees()[0]).toBe(trees()[0])
  index.update(at('A.vue'), component('b'))
  expect(askAll(component('b'))).toEqual([['b'], ['b']])
  expect(parse).toHaveBeenCalledTimes(2)
})

test('a proof follows an import whose file is written later', async () => {
  const code = `import { ids } from './ids.js'\nexport const show = (at) => t(ids[at])`
  const { root, index, at } = await open({ 'a.js': code })
  const idsOfCall = () => index.scan(at('a.js'), code).sites[0].request.ids
  index.importsOf(at('a.js'))
  expect(idsOfCall()).toEqual([['', '']])
  writeFiles(root, { 'ids.js': `export const ids = ['a', 'b']` })
  index.update(at('ids.js'))
  expect(idsOfCall()).toEqual([['a'], ['b']])
})

test('an empty script does not hide the import that starts a page', async () => {
  const { index, at } = await open({
    'page.mdx': `import { base } from 'fluent-inline'\n\n<script src="./x.js"></script>`,
  })
  expect(index.factsOf(at('page.mdx')).imported).toMatchObject([{ from: 'fluent-inline' }])
})

test('a scan depends on the modules that its values came through, also when those were cached', async () => {
  const { index, at } = await open(THROUGH_A_BARREL, { compat: 'fluent-vue' })
  for (const name of ['a.js', 'b.js']) {
    const [scan, { files }] = index.record(() => index.scan(at(name)))
    expect(scan.sites).toHaveLength(1)
    expect(files.sort()).toEqual([name, 'barrel.js', 'circle.js', 'text.js'].map(at).sort())
  }
  index.update(at('text.js'), 'export const useText = () => new Intl.NumberFormat()')
  expect(index.scan(at('b.js')).sites).toEqual([])
})
