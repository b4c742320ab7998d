import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { diagnosticsPage, PAGE } from '../../scripts/diagnostics-page.mjs'
import { CODES } from '../../src/core/diagnostics/codes/index.ts'
import { LIMITS } from '../../src/core/limits.ts'
import { openProject, translate, withoutMarks } from '../support/compile.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject, ROOT } from '../support/project.ts'
import { cli, markedWrong, node, typeErrors } from './support.ts'

const read = (page) => fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8')

test('docs/diagnostics.md is what "node scripts/diagnostics-page.mjs" writes, and has every code', async () => {
  const page = fs.readFileSync(PAGE, 'utf8')
  expect(page).toBe(await diagnosticsPage())
  expect(page.match(/(?<=^\| `)[a-z-]+/gm).sort()).toEqual(Object.keys(CODES).sort())
})

test('docs/command.md shows what the commands print', async () => {
  const root = makeProject(examplesIn('docs/command.md'))
  const sessions = [...read('command.md').matchAll(/^```console\n\$ fluent-inline (.*)\n([^]*?)^```/gm)]
  expect(sessions).toHaveLength(2)
  for (const [, line, stdout] of sessions) expect(await cli(line, root)).toMatchObject({ code: 0, stdout })
})

test('docs/types.md', async () => {
  const files = examplesIn('docs/types.md')
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    lib: ['es2022'],
    types: [],
    skipLibCheck: true,
  }
  const root = makeProject({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) })
  await cli('types', root)
  expect((await typeErrors('tsc', root)).map(({ at }) => at)).toEqual(markedWrong(files))
})

test('docs/catalogues.md', async () => {
  const project = await openProject(makeProject(examplesIn('docs/catalogues.md')))
  expect(withoutMarks(translate(project, 'en', 'welcome'))).toBe('Welcome to Acme')
  expect(withoutMarks(translate(project, 'de', 'offer'))).toBe('Nur heute bei Laden')
  const stated = read('catalogues.md')
    .split('## Limits')[1]
    .match(/(?<=\| )[\d,]+/g)
  const { fileSize, ...counts } = LIMITS
  expect(stated.map((limit) => Number(limit.replaceAll(',', '')))).toEqual([
    fileSize / 2 ** 20,
    ...Object.values(counts),
  ])
})

test('docs/server.md', async () => {
  const files = examplesIn('docs/server.md')
  const root = makeProject(files)
  expect((await cli('compile --out messages', root)).code).toBe(0)
  for (const script of ['mail.mjs', 'build.mjs']) {
    const said = files[script].match(/(?<=\) \/\/ ).*/g)
    expect(await node([script], root)).toEqual({ code: 0, stdout: `${said.join('\n')}\n`, stderr: '' })
  }
  const strict = `import './strict.mjs'; import { translate } from './messages/index.js'; translate('de', 'nope')`
  expect((await node(['--input-type=module', '-e', strict], root)).stderr).toContain(
    'unknown-id in de: There is no',
  )
})
