// Keeps the benchmark's generator and page-writer working. It times nothing and needs no peer.
import fs from 'node:fs'
import path from 'node:path'
import { format, resolveConfig } from 'prettier'
import { afterAll, describe, expect, test } from 'vitest'
import { makeFolder, readFiles, ROOT, writeFiles } from '../support/project.ts'
import { assertSameText, visit, withBrowser } from './browser.mjs'
import { multiplied, openCatalogue, usableMessages } from './catalogue.mjs'
import { readFlags } from './flags.mjs'
import { bothRatios, interleave, ratio, untilAgreed } from './measure.mjs'
import { writePage } from './page.mjs'
import { SECTIONS } from './sections/index.mjs'
import { makeCatalogue } from './synthetic.mjs'
import { Workspace } from './workspace.mjs'

describe('the app', () => {
  const workspace = new Workspace()
  afterAll(() => workspace.remove())
  const catalogue = openCatalogue(
    workspace.write('corpus', {
      'en/a.ftl': 'odd = Odd\nhello = Hello { $user }\nuntranslated = No\nchoice = One\nlost = Lost\n',
      'de/a.ftl': 'odd = Alt\nchoice = { $n ->\n *[other] Viele\n }\nlost = { -nothing }\n',
      'de/b/c.ftl': '-brand = Acme\nodd = <b> & "{ "{{" }"\n  { -brand }\nhello = Hallo { $user }\n',
    }),
  )

  test('takes the messages that every flavour can express', () => {
    const ids = usableMessages(multiplied(catalogue, 2), 'de').map(({ id }) => id)
    expect(ids).toEqual(['odd', 'odd-copy1', 'hello', 'hello-copy1'])
  })

  test('shows the same text plain and translated, and a difference is caught', async () => {
    await withBrowser(async (browser) => {
      for (const flavour of ['plain', 'all']) {
        // With five of each, the last `odd` is a title.
        const app = workspace.app(flavour, multiplied(catalogue, 5), 'de')
        expect((await app.build()).memory).toBeGreaterThan(20e6)
        const { texts, first, all } = await visit(browser, app)
        expect(texts).toEqual([...Array(5).fill('<b> & "{{" Acme'), ...Array(5).fill('Hallo Anna')])
        expect(first).toBeGreaterThan(10_000)
        expect(all).toBeGreaterThan(first)
        expect(() => assertSameText(app, texts.with(5, 'Hello'), texts)).toThrow('shows hello as "Hello"')
        expect(() => assertSameText(app, [], [])).toThrow('shows 0 of 10')
      }
    })
  })

  test('the made-up catalogue is valid, and the same each time', () => {
    const size = { messages: 100, locales: 86 }
    expect(makeCatalogue(size)).toEqual(makeCatalogue(size))
    const madeUp = workspace.catalogue(undefined, size)
    expect(madeUp.locales).toHaveLength(86)
    expect(madeUp.entries('de').filter(({ id }) => id[0] !== '-')).toHaveLength(100)
    expect(usableMessages(madeUp, 'de').length).toBeGreaterThan(90)
  })
})

test('rivals take turns, and a ratio pairs the runs of one round', async () => {
  let clock = 0
  expect(await interleave({ a: () => clock++, b: () => clock++ }, 3)).toEqual({ a: [0, 3, 4], b: [1, 2, 5] })
  expect(ratio([2, 30, 400], [1, 10, 4])).toBe(3)
})

test('rounds go on until both ways of counting agree, within a bound', async () => {
  expect(bothRatios([2, 30, 400], [1, 10, 4])).toEqual([3, 7.5])
  const roundsOf = async (plain, ours, most) => {
    const task = (times) => () => ({ seconds: times.shift() })
    const samples = await interleave({ plain: task(plain), ours: task(ours) }, untilAgreed(['ours'], 3, most))
    return samples.ours.length
  }
  expect(await roundsOf([1, 1, 1, 1], [2, 2, 2, 2], 9)).toBe(3)
  expect(await roundsOf([1, 2, 1, 1, 1, 1], [2, 4, 4, 2, 2, 2], 9)).toBe(5)
  expect(await roundsOf([1, 2, 1, 1, 1, 1], [2, 4, 4, 2, 2, 2], 4)).toBe(4)
})

test('a bad flag is refused', () => {
  expect(() => readFlags(['--only', 'size,sped'])).toThrow('no section "sped"')
  expect(() => readFlags(['--runs', '0'])).toThrow('--runs')
})

describe('the page', () => {
  const built = (label, n) => ({
    label,
    seconds: [n],
    cpu: [n],
    memory: [n * 1e8],
    input: n * 1e6,
    output: 1e6,
  })
  const builds = {
    plain: built('Plain', 2),
    one: built('One', 2.1),
    two: built('Two', 3),
    all: built('All', 4.5),
  }
  const sized = (label, first) => ({ label, first, all: first * 5 })
  const timed = (n) => ({
    call: [n],
    read: [n],
    every: [n],
    startUp: [n],
    startUpAll: [n],
    firstPage: [n],
    firstEdit: [n],
    laterEdit: [n],
  })
  const subjects = { inline: timed(10), bundle: timed(300), byHand: timed(10) }
  const sections = {
    size: { plain: sized('Plain', 30_000), one: sized('One', 30_300), all: sized('All', 31_000) },
    'run-time-ids': {
      auto: sized('Auto', 20_000),
      ours: sized('Ours', 90_000),
      peer: sized('Peer', 100_000),
    },
    build: builds,
    webpack: builds,
    nuxt: builds,
    growth: {
      messages: [builds.plain, builds.all],
      locales: [builds.plain, builds.two],
      prefixes: [builds.plain, builds.two],
    },
    runtime: {
      calls: { string: subjects, small: subjects, whole: subjects, fraction: subjects },
      helpers: 700,
    },
    switching: {
      sizes: { plain: sized('Plain', 30_000), 'in-place': sized('In place', 32_000) },
      switches: {
        ours: { label: 'Ours', bytes: 9e4, time: [5] },
        peer: { label: 'Peer', bytes: 1e5, time: [15] },
      },
    },
    dev: { plain: { label: 'Plain', ...timed(100) }, all: { label: 'All', ...timed(120) } },
    check: { locales: 30, seconds: [2] },
    server: { locales: 30, ...subjects },
  }

  function written() {
    const folder = makeFolder()
    writeFiles(folder, { 'performance.md': fs.readFileSync(path.join(ROOT, 'docs/performance.md')) })
    writePage(folder, { setup: ['Machine: A'], sections })
    return folder
  }

  test('the output has each figure beside its target', () => {
    const output = Object.entries(sections)
      .flatMap(([name, data]) => SECTIONS[name].report(data))
      .join('\n')
    expect(output).toMatch(/All: time +\| +2.25× \| +2.00×: missed/)
    expect(output).toMatch(/All: memory +\| +2.25× \| +1.60×: missed/)
    expect(output).toMatch(/One: first page +\| +1.010× \| +1.020×: met/)
    expect(output).toMatch(/All: all pages +\| +1.033× \| +1.030×: missed/)
    expect(output).toMatch(/30.0× faster \| 20.0× faster: met \| 50.0× faster: missed/)
    expect(output).toMatch(/Speed of a switch.* 3.00× \| +1.00×: met/)
    expect(output).toMatch(/All pages, against fluent-vue +\| +0.900× \| +1.000×: met/)
    expect(output).toMatch(/One: time +\| +1.05× \| +1.30×: met/)
    expect(output).not.toMatch(/NaN|undefined|noisy/)
  })

  test('a noisy run says so, and is judged by the worse ratio', () => {
    const timed = (label, seconds) => ({ label, seconds, cpu: seconds, memory: [1, 1, 1] })
    const plain = timed('Plain', [1, 2, 1])
    const output = SECTIONS.build
      .report({ plain, one: plain, two: plain, all: timed('All', [1.5, 3, 3]) })
      .join('\n')
    expect(output).toMatch(/All .* 1.50× \| +3.00× /)
    expect(output).toContain('The two ratios of "All" differ')
    expect(output).toMatch(/All: time +\| +3.00× \| +2.00×: missed/)
  })

  test('has the figures and no targets, laid out as Prettier would', async () => {
    const { 'performance.md': page, 'performance.svg': chart } = readFiles(written())
    expect(page).toMatch(/All +\| 4.50 s .* 2.25× \| +2.25× /)
    expect(page).not.toMatch(/: (met|missed)/)
    expect(page + chart).not.toMatch(/NaN|undefined/)
    expect(chart).toContain('>30.3 kB<')
    expect(await format(page, { ...(await resolveConfig(import.meta.filename)), parser: 'markdown' })).toBe(
      page,
    )
  })

  test('takes a part only from the same setup', () => {
    const folder = written()
    const before = readFiles(folder)['performance.md']
    const part = { check: { locales: 30, seconds: [2.5] } }
    expect(() => writePage(folder, { setup: ['Machine: B'], sections: part })).toThrow('another setup')
    writePage(folder, { setup: ['Machine: A'], sections: part })
    expect(readFiles(folder)['performance.md']).toBe(before.replace(/(?<=30 locales \| )2.00 s/, '2.50 s'))
  })
})
