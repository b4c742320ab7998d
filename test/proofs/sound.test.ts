// A proof must hold: whatever id a program really asks for, its call has that message.
import { execFile } from 'node:child_process'
import path from 'node:path'
import { promisify } from 'node:util'
import { beforeAll, expect, test } from 'vitest'
import { idMatcher, isAnyId } from '../../src/messages/compiler/request.ts'
import { openProject } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { build } from '../support/vite.ts'
import { GLOBALS, IDS, programs } from './support/programs.ts'

const PROGRAMS = programs(24, 150)

/** Runs the programs with these numbers, and prints each call's program, line and result. */
const runner = (numbers) => `${GLOBALS}
const shown = []
for (const [program, load] of [${numbers.map((at) => `[${at}, () => import('./${at}/main.js')]`)}]) {
  globalThis.show = (line, text) => typeof text === 'string' && shown.push({ program, line, text })
  await load().catch(() => {})
}
console.log(JSON.stringify(shown))`

const run = async (file) =>
  JSON.parse((await promisify(execFile)(process.execPath, [file], { maxBuffer: 1e8 })).stdout)

let root, patterns
beforeAll(async () => {
  const files = PROGRAMS.flatMap((program, at) =>
    Object.entries(program).map(([name, code]) => [`${at}/${name}`, code]),
  )
  root = makeProject({
    'locales/en.ftl': IDS.map((id) => `${id} = Text of ${id}`).join('\n'),
    ...Object.fromEntries(files),
  })
  const project = await openProject(root, {})
  // By program and line. A literal id, or a choice between such, has a site for each.
  patterns = PROGRAMS.map((_, at) => {
    const { sites, source } = project.scan(path.join(root, `${at}/main.js`))
    const byLine = {}
    for (const { at, request } of sites)
      (byLine[source.position(at).line] ??= []).push(...(request.ids ?? [[request.id]]))
    return byLine
  })
})

const isProved = (ids) => !ids.some(isAnyId)

test('each id that a program asks for is among those of its call', async () => {
  writeFiles(root, { 'plain.js': `globalThis.t = (id) => id\n${runner([...PROGRAMS.keys()])}` })
  const asked = await run(path.join(root, 'plain.js'))
  const missed = asked.filter(({ program, line, text }) => !idMatcher(patterns[program][line])(text))
  expect(missed.slice(0, 1).map((call) => ({ ...call, ...PROGRAMS[call.program] }))).toEqual([])

  // The test means something only if many calls are proved, and many others get an id that was changed.
  const proved = asked.filter(({ program, line }) => isProved(patterns[program][line]))
  expect(proved.length).toBeGreaterThan(asked.length / 2)
  expect(asked.filter(({ text }) => text === 'changed').length).toBeGreaterThan(asked.length / 30)
})

test('a build that ships no other messages shows the text of each', async () => {
  allowDiagnostics('unknown-proved-id')
  const numbers = [...PROGRAMS.keys()]
    .filter((at) => Object.values(patterns[at]).every(isProved))
    .slice(0, 25)
  writeFiles(root, {
    'plain.js': `globalThis.t = (id) => (${JSON.stringify(IDS)}.includes(id) ? 'Text of ' + id : id)\n${runner(numbers)}`,
    'entry.js': runner(numbers),
  })
  const expected = await run(path.join(root, 'plain.js'))
  writeFiles(root, { 'plain.js': '' })
  const { dist } = await build(
    root,
    { locale: 'en', dynamicIds: ['changed'] },
    { build: { ssr: 'entry.js' } },
  )
  expect(expected.length).toBeGreaterThan(50)
  expect(await run(path.join(dist, 'entry.js'))).toEqual(expected)
})
