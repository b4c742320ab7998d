// A worker of thread-loader keeps its project between modules, and must drop it for a rebuild.
import { expect, onTestFinished, test } from 'vitest'
import { makeProject, writeFiles } from '../support/project.ts'
import { configOf, loaderRule, outputOf, WEBPACK } from './support/webpack.ts'

test('a worker asks for the messages again in each build of watch mode', async () => {
  const root = makeProject({
    'locales/en.ftl': 'hello = Hello',
    'remote.txt': 'hello = First',
    'main.js': `console.log(t('hello'))`,
    'fluent-inline.config.js': `import fs from 'node:fs'
export default { load: () => fs.readFileSync(new URL('remote.txt', import.meta.url), 'utf8') }`,
  })
  const threads = { test: /\.js$/, loader: 'thread-loader', options: { workers: 1, poolTimeout: 600_000 } }
  const watching = WEBPACK.bundler(configOf(root, { rules: [threads, loaderRule({})] })).watch({}, () => {})
  onTestFinished(() => new Promise((resolve) => watching.close(resolve)))
  const built = () => outputOf(`${root}/dist`).files['main.js']

  await expect.poll(built).toContain('First')
  writeFiles(root, { 'remote.txt': 'hello = Second', 'main.js': `console.info(t('hello'))` })
  await expect.poll(built).toContain('Second')
})
