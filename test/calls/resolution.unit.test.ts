// What the scanner takes from the app: its import aliases, and its copy of Vue's compiler.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { loadSettings } from '../../src/project/options/settings.ts'
import { Project } from '../../src/project/project.ts'
import { makeProject, writeFiles } from '../support/project.ts'

async function open(files, options = {}, aliases = undefined) {
  const root = makeProject({ 'locales/en.ftl': 'hello = Hello', ...files })
  const project = new Project({ ...(await loadSettings(root, options)), aliases: aliases?.(root) })
  const idsIn = (file, code) =>
    project.scan(path.join(root, file), code).sites.map(({ request }) => request.id)
  return { root, idsIn, index: project.index }
}

describe('compat follows an import', () => {
  const COMPOSABLE = `import { useFluent } from 'fluent-vue'\nexport const useText = () => useFluent()`
  const compat = { compat: 'fluent-vue' }
  // `format` is not known by its name, so the call is only found if the other file is read.
  const caller = (specifier) => `import { useText } from '${specifier}'\nuseText().format('hello')`

  test.each([
    ['a relative path', './lib/text'],
    ['a .js name for a .ts file', './lib/text.js'],
    ['a folder', './lib'],
    ['@/', '@/lib/text'],
    ['~/', '~/lib/text'],
    ['a path from src', 'lib/text'],
    ['a path from the root', '/src/lib/text'],
    ['paths in a referenced tsconfig', '@paths/text'],
    ['imports in package.json', '#imports/text'],
    ['a string alias', '$alias/text'],
    ['an alias to a path from the root', '$rooted/text'],
    ['a RegExp alias', 'pattern:text'],
  ])('through %s', async (_, specifier) => {
    const files = {
      'src/lib/text.ts': COMPOSABLE,
      'src/lib/index.ts': `export * from './text'`,
      'package.json': JSON.stringify({ imports: { '#imports/*': './src/lib/*.ts' } }),
      'tsconfig.json': JSON.stringify({ files: [], references: [{ path: './tsconfig.app.json' }] }),
      'tsconfig.app.json': JSON.stringify({
        include: ['src'],
        compilerOptions: { paths: { '@paths/*': ['./src/lib/*'] } },
      }),
    }
    const { idsIn } = await open(files, compat, (root) => [
      { find: '$ali', replacement: '/elsewhere' },
      { find: '$alias', replacement: path.join(root, 'src/lib') },
      { find: '$rooted', replacement: '/src/lib' },
      { find: /^pattern:(.*)/, replacement: path.join(root, 'src/lib/$1.ts') },
    ])
    expect(idsIn('src/main.ts', caller(specifier))).toEqual(['hello'])
  })

  test('to where the app points @/, before trying src', async () => {
    const files = { 'app/text.js': COMPOSABLE, 'src/text.js': 'export const useText = () => []' }
    const { idsIn } = await open(files, compat, (root) => [
      { find: '@', replacement: path.join(root, 'app') },
    ])
    expect(idsIn('app/main.js', caller('@/text'))).toEqual(['hello'])
  })

  test('beside a broken tsconfig, and to a file that is added later', async () => {
    const { root, idsIn, index } = await open({ 'tsconfig.json': '{ "extends": ' }, compat)
    expect(idsIn('src/main.ts', caller('./text'))).toEqual([])
    writeFiles(root, { 'src/text.ts': COMPOSABLE })
    index.update(path.join(root, 'src/text.ts'))
    expect(idsIn('src/main.ts', caller('./text'))).toEqual(['hello'])
  })

  test('but not into a package', async () => {
    const { idsIn } = await open({ 'node_modules/kit/index.js': COMPOSABLE }, compat, (root) => [
      { find: 'aliased', replacement: path.join(root, 'node_modules/kit') },
    ])
    expect(['kit', 'aliased'].flatMap((name) => idsIn('main.js', caller(name)))).toEqual([])
  })
})

test.each([
  ['3.4.0', ['A.vue']],
  ['3.3.13', []],
])(`the app's @vue/compiler-sfc %s parses %j`, async (version, parsed) => {
  // Only Vue can resolve the compiler, as under pnpm. This copy is the real one, with a record of its calls.
  const folder = 'node_modules/vue/node_modules/@vue/compiler-sfc'
  const real = createRequire(import.meta.url).resolve('@vue/compiler-sfc')
  const { root, idsIn } = await open({
    'node_modules/vue/package.json': JSON.stringify({ version }),
    [`${folder}/package.json`]: JSON.stringify({ version }),
    [`${folder}/index.js`]: `const real = require(${JSON.stringify(real)})
      const parsed = []
      const parse = (text, options) => (parsed.push(options.filename), real.parse(text, options))
      module.exports = { ...real, parse, parsed }`,
  })
  expect(idsIn('A.vue', `<template><pre>{{ t('hello') }}</pre></template>`)).toEqual(['hello'])
  const compiler = createRequire(import.meta.url)(fs.realpathSync(path.join(root, folder)))
  expect(compiler.parsed.map((file) => path.basename(file))).toEqual(parsed)
})
