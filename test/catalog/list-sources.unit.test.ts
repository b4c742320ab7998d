import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { toPosix } from '../../src/core/file-system.ts'
import { listSources } from '../../src/analysis/index/list-sources.ts'
import { makeFolder, writeFiles } from '../support/project.ts'

test("lists an app's own files, and follows links without going in a circle", () => {
  const own = ['.vitepress/theme.ts', 'index.html', 'src/App.vue', 'src/build/plan.ts']
  const others = [
    ...['dist/a.js', 'coverage/a.js', 'src/node_modules/a/a.js', 'src/.nuxt/a.js', '.vitepress/cache/a.js'],
    ...['.mine/a.js', '.pnp.cjs', 'src/env.d.ts', 'src/a.css'],
  ]
  const root = makeFolder()
  writeFiles(root, {
    ...Object.fromEntries([...own, ...others].map((name) => [name, ''])),
    '.gitignore': '/.mine/\n',
  })
  fs.symlinkSync(root, path.join(root, 'src/up'), 'junction')
  fs.symlinkSync(path.join(root, 'gone'), path.join(root, 'src/broken.js'), 'junction')
  fs.symlinkSync(path.join(root, 'src/build'), path.join(root, 'tools'), 'junction')

  const list = (isPublished) =>
    listSources(root, { isPublished }).map((file) => toPosix(path.relative(root, file)))
  expect(list(false)).toEqual([...own, 'tools/plan.ts'])
  expect(list(true)).toEqual([...own, '.mine/a.js', 'dist/a.js', 'tools/plan.ts'].sort())
})

test('follows .gitignore as git does, also from the top of the repository', () => {
  const listed = ['a.js', 'keep.gen.js', 'src/Out/a.js', 'src/out.js', 'src/vendor/a.js']
  const ignored = ['out/a.js', 'src/out/a.js', 'a.gen.js', 'vendor/a.js', 'src/local.js']
  const top = makeFolder()
  writeFiles(top, {
    ...Object.fromEntries([...listed, ...ignored].map((name) => [`app/${name}`, ''])),
    '.git/HEAD': '',
    '.gitignore': 'out/\r\n*.gen.js\r\n',
    'app/.gitignore': '\uFEFF/vendor\n!keep.gen.js',
    'app/src/.gitignore': 'local.js',
  })
  const root = path.join(top, 'app')
  expect(listSources(root).map((file) => toPosix(path.relative(root, file)))).toEqual(listed)
})
