import fs from 'node:fs'
import path from 'node:path'
import fluent from 'fluent-inline/vite'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { makeProject, writeFiles } from '../support/project.ts'
import { build, PAGE } from '../support/vite.ts'

const FILES = {
  'tsconfig.json': '{}',
  'index.html': PAGE,
  'main.js': `t('first')`,
  'locales/en.ftl': 'first = A',
}

function declared(root) {
  const file = path.join(root, 'fluent-inline.d.ts')
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : ''
}

test('a build writes the declarations', async () => {
  const root = makeProject(FILES)
  await build(root)
  expect(declared(root)).toContain('first: { text: "A" }')
})

test('the dev server keeps them up to date', async () => {
  const root = makeProject(FILES)
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [fluent()],
    server: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => server.close())
  await server.listen()
  await expect.poll(() => declared(root)).toContain('first:')
  await expect.poll(() => server.watcher.getWatched()[path.join(root, 'locales')]).toEqual(['en.ftl'])
  writeFiles(root, { 'locales/en.ftl': 'second = { $n }' })
  await expect.poll(() => declared(root)).toContain('second: { text: "{ $n }"; args: { n: Argument } }')
})
