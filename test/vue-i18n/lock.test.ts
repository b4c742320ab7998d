// Stale translations in the JSON formats. Lock files hold these hashes, so later releases must give the same.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { cli } from '../check/support.ts'
import { writeFiles } from '../support/project.ts'
import { makeApp } from './format-app.ts'

const filesFor = (translator, messages) => ({
  'fluent-inline.config.js': `export default { translator: '${translator}' }`,
  'locales/en.json': JSON.stringify(messages),
  'locales/de.json': JSON.stringify(messages),
})

test.each([
  [
    'vue-i18n',
    { a: "No {0} | One {'@'} | {count} of {name}", b: '@:a @.lower:a' },
    'VxSysfl rSB8\ndCkmL0T u-jf\n',
  ],
  [
    'frenchkiss',
    { a: '{n, plural, =0{No} other{# {name}}}', b: '{g, select, f{She} other{They}}' },
    'BD0mVRD bdx1\ngykS8Du UPQH\n',
  ],
])('the hashes of %s', async (translator, messages, lines) => {
  const root = makeApp(filesFor(translator, messages))
  await cli('lock', root)
  expect(fs.readFileSync(path.join(root, 'fluent-inline.lock'), 'utf8').split('[de]\n')[1]).toBe(lines)
})

test("diff finds the library's parser among a workspace's hoisted packages", async () => {
  const root = makeApp({ '.gitignore': 'node_modules' })
  const app = path.join(root, 'apps/web')
  writeFiles(app, { ...filesFor('vue-i18n', { a: '{n}' }), 'node_modules/.vite/cache': '' })
  for (const line of ['init', 'add -A', '-c user.name=Test -c user.email=test@example.com commit -m First'])
    execFileSync('git', line.split(' '), { cwd: root, stdio: 'pipe' })
  expect((await cli('diff HEAD', app)).stdout).toBe('No message has changed since `HEAD`.\n')
})
