import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { LIMITS } from '../../src/core/limits.ts'
import { node } from '../check/support.ts'
import { codeOf, projectOf, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { CLI, makeProject, writeFiles } from '../support/project.ts'

const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('')
const twice = (n) => `{ $x ->\n [a] { m${n + 1} }\n *[b] <b>{ m${n + 1} }</b>\n}`

/** In each, `m0` is beyond a limit. */
const BEYOND = {
  de: `m0 = ${'{'.repeat(20_000)} $x ${'}'.repeat(20_000)}\n`,
  fr: `m0 = ${'{'.repeat(20_000)}\n`,
  it: `m0 = ${'{ $x ->\n*[a] '.repeat(5000)}x${'\n}'.repeat(5000)}\n`,
  es: `m0 = { ${'NUMBER('.repeat(5000)}$x${')'.repeat(5000)} }\n`,
  nl: `${lines(10, (n) => `m${n} = ${`{ m${n + 1} }`.repeat(10)}`)}m10 = ha\n`,
  pl: `m0 = { -t0 }\n${lines(10, (n) => `-t${n} = ${`{ -t${n + 1}(a: 1) }`.repeat(10)}`)}-t10 = { $a }\n`,
  sv: `m0 = { -t0 }\n${lines(400, (n) => `-t${n} = { -t${n + 1} }`)}-t400 = end\n`,
  fi: `m0 = ${'{ -big }'.repeat(900)}\n-big = ${'x'.repeat(100_000)}\n`,
}

test('what is beyond a limit gets a diagnostic under a 512 MB heap, and costs nothing else', async () => {
  const files = Object.entries(BEYOND).map(([locale, text]) => [
    `locales/${locale}.ftl`,
    `${text}fine = ${locale}\n`,
  ])
  const root = makeProject({
    ...Object.fromEntries(files),
    'locales/en.ftl': 'm0 = Source\nfine = en',
    'locales/da.ftl': '',
    'locales/cs.ftl': `fine = cs\n${'m0 = {\n'.repeat(5000)}`,
    'run.js': `import { check, compile } from 'fluent-inline/compiler'
const { diagnostics } = await check()
await compile({ out: 'out' })
const { locales, translate } = await import('./out/index.js')
const texts = locales.map((locale) => [locale, [translate(locale, 'm0'), translate(locale, 'fine')]])
console.log(JSON.stringify({ diagnostics, texts: Object.fromEntries(texts) }))`,
  })
  fs.truncateSync(path.join(root, 'locales/da.ftl'), LIMITS.fileSize + 1)
  const { stdout, stderr } = await node(['--max-old-space-size=512', 'run.js'], root)
  expect(stderr).toBe('')
  const { diagnostics, texts } = JSON.parse(stdout)
  const said = (locale) =>
    diagnostics.filter((found) => found.locale === locale).map(({ message }) => message)

  for (const locale of Object.keys(BEYOND)) {
    expect(said(locale).join('\n'), locale).toMatch(/more than \d+ (deep|placeables|characters)/)
    expect(texts[locale]).toEqual(['Source', locale])
  }
  expect(said('da').join()).toContain('larger than 32 MB')
  expect([said('cs').length, texts.cs]).toEqual([1001, ['Source', 'cs']])
})

test('a chain of selects grows the code in step with its length', async () => {
  allowDiagnostics('limit-exceeded')
  const chain = (length) =>
    projectOf(
      { en: `${lines(length, (n) => `m${n} = ${twice(n)}`)}m${length} = end` },
      { useIsolating: false },
    )
  const [short, long] = [await chain(20), await chain(40)]
  const size = (project) => codeOf(project, 'en', 'm0', ['x']).length
  expect(size(long)).toBeLessThan(size(short) * 2.5)
  expect(translate(long, 'en', 'm0', { x: 'a' })).toBe('end')
  expect(long.reporter.take()).toEqual([])

  // With tags, each variant has to be followed, so such a chain is either small or refused.
  for (const as of ['markup', 'html'])
    expect(codeOf(long, 'en', 'm0', ['x'], { as }).length).toBeLessThan(50_000)
})

test('catalogues that would not fit into the heap are refused, with the size to ask for', async () => {
  const root = makeProject({ 'locales/en.ftl': lines(120_000, (n) => `m${n} = Text`) })
  const inHeap = (megabytes, ...args) => node([`--max-old-space-size=${megabytes}`, CLI, ...args], root)
  for (const { code, stderr } of [await inHeap(96, 'check'), await inHeap(96, 'compile', '--out', 'out')]) {
    expect(code).toBe(1)
    expect(stderr).toMatch(
      /en\.ftl:1:1 error \[limit-exceeded\] The catalogues need[^]*--max-old-space-size=256/,
    )
  }
  writeFiles(root, { 'locales/en.ftl': 'a=x\n'.repeat(1_000_000) })
  expect((await inHeap(96, 'check')).stderr).toContain('[limit-exceeded] The catalogues need')
})

test('in a long chain of references, exactly the messages that are too deep are refused', async () => {
  allowDiagnostics('limit-exceeded')
  const project = await projectOf(
    { en: `${lines(2000, (n) => `m${n} = { m${n + 1} }`)}m2000 = end` },
    { useIsolating: false },
  )
  const shown = Array.from({ length: 2000 }, (_, n) => translate(project, 'en', `m${n}`))
  const refused = project.reporter.take().filter(({ code }) => code === 'limit-exceeded')
  expect(shown.indexOf('end')).toBe(2000 - LIMITS.depth)
  expect([refused.length, shown.slice(refused.length).every((text) => text === 'end')]).toEqual([
    shown.indexOf('end'),
    true,
  ])
})
