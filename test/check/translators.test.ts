import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { check } from '../support/check.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject, readFiles, writeFiles } from '../support/project.ts'
import { cli } from './support.ts'

const EN = `# A licence.

-brand = Acme
done = Done
## A group
# First line.
#
# Third line.
files = { $n ->
    [0] None
    [one] One { -brand } file
   *[other] { $n } files
  }
place =
    .title = { NUMBER($n, type: "ordinal") ->
        [one] { $n }st
        [two] { $n }nd
        [few] { $n }rd
       *[other] { $n }th
    }
who = { $gender ->
    [she] Her
   *[other] Their
  }
`

test('missing prints what completes the locale, and changes no file', async () => {
  const root = makeProject({
    'locales/en.ftl': EN.replaceAll('\n', '\r\n'),
    'locales/pl.ftl': 'done = Gotowe\n',
  })
  const before = readFiles(path.join(root, 'locales'))
  const { stdout, stderr } = await cli('missing pl', root)
  expect(stdout).toBe(`-brand = Acme

# First line.
#
# Third line.
files =
    { $n ->
        [0] None
        [one] One { -brand } file
        [few] { $n } files
        [many] { $n } files
       *[other] { $n } files
    }

place =
    .title =
        { NUMBER($n, type: "ordinal") ->
           *[other] { $n }th
        }

who =
    { $gender ->
        [she] Her
       *[other] Their
    }
`)
  expect(stderr).toBe('pl lacks 3 messages and 1 term.\n')
  expect(readFiles(path.join(root, 'locales'))).toEqual(before)

  fs.appendFileSync(path.join(root, 'locales/pl.ftl'), stdout)
  fs.writeFileSync(path.join(root, 'locales/ar.ftl'), (await cli('missing ar --new', root)).stdout)
  expect((await check({ root })).diagnostics).toEqual([])
  expect(await cli('missing pl', root)).toEqual({ code: 0, stdout: '', stderr: 'pl lacks nothing.\n' })
})

test('missing names the entries to replace, and lists ids for a format that cannot print', async () => {
  const root = makeProject({
    'locales/en.txt': 'a\nb',
    'locales/de.txt': 'a',
    'other/en.ftl': 'a = A\n  .title = T\nb = B',
    'other/de.ftl': 'a = A\nb = {',
    'lines/fluent-inline.config.js': `const parse = (text) => ({ entries: text.split('\\n').map((id) => ({ id, value: id, offset: 0 })) })
export default { messages: '../locales', translator: { name: 'lines', extensions: ['.txt'], parse } }`,
  })
  expect((await cli('missing de --root lines', root)).stdout).toBe('b\n')
  expect((await cli('missing de --messages other', root)).stderr).toContain('entries for: a, b.')
})

test('the report stands alone, and shows text as text', async () => {
  const text = `</td></script><img src=x onerror="document.title='run'"> &amp;`
  const root = makeProject({
    'locales/en.ftl': `# ${text}\nodd = ${text}\nb = B\nc = C\nd = D`,
    'locales/de.ftl': `odd = ${text} {\nb = B\nc = C`,
    'src/<b>.js': `t('odd')\nt('b'); t('c'); t('d')`,
  })
  expect((await cli('report --out out/report.html', root)).code).toBe(0)
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const { page, errors } = await openPage(browser)
  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(pathToFileURL(path.join(root, 'out/report.html')).href)

  expect([requests.length, errors, await page.locator('img').count()]).toEqual([1, [], 0])
  const rows = page.locator('#messages tbody tr:visible')
  expect(await rows.first().locator('p').allTextContents()).toEqual([
    'locales/en.ftl:2',
    text,
    text,
    'src/<b>.js:1',
  ])
  const german = page.locator('.chart tbody tr').last()
  const width = async (selector) => (await german.locator(selector).boundingBox()).width
  expect((await width('.translated')) / (await width('.bar'))).toBeCloseTo(0.5, 1)

  await page.fill('input', 'onerror')
  expect(await rows.count()).toBe(1)
  await german.locator('a').click()
  expect(await page.locator('#l-de pre').innerText()).toContain(text)
  await page.locator('#l-de a', { hasText: /^d$/ }).click()
  expect(await page.locator('tr:target').isVisible()).toBe(true)
})

test('the report shows one locale’s translations beside the source, and marks the stale ones', async () => {
  const root = makeProject({
    'locales/en.ftl': 'a = Old\n  .title = Title',
    'locales/de.ftl': 'a = <b>Alt</b>\n  .title = Titel',
    'locales/he.ftl': 'a = Ada ישן',
  })
  await cli('lock', root)
  writeFiles(root, { 'locales/en.ftl': 'a = New\n  .title = Title', 'locales/he.ftl': 'a = Ada חדש' })
  await cli('report', root)
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const { page } = await openPage(browser, pathToFileURL(path.join(root, 'fluent-inline-report.html')).href)
  const shown = () => page.locator('[data-locale]:visible').allTextContents()
  expect(await shown()).toEqual(['de Stale <b>Alt</b>', 'de .title Titel'])
  await page.selectOption('select', 'he')
  expect(await shown()).toEqual(['he Ada חדש'])
  expect(await page.locator('bdi:dir(rtl)').allTextContents()).toEqual(['Ada חדש'])
})

test('check can fail on a broken translation, and let a missing one pass', async () => {
  const root = makeProject({ 'locales/en.ftl': 'a = A\nb = { $n }', 'locales/de.ftl': 'a = A' })
  const codeOf = async (flags) => (await cli(`check --strict ${flags}`.trim(), root)).code
  expect([await codeOf(''), await codeOf('--allow missing-translation')]).toEqual([1, 0])
  writeFiles(root, { 'locales/de.ftl': 'b = { $m }' })
  expect([await codeOf('--allow missing-translation'), await codeOf('--allow mising')]).toEqual([1, 2])
})

test.each([
  ['in its place', 'first = A\ngreeting = Hello\nnew = N', 'Did you mean "greeting", which nothing uses?'],
  ['moved', 'greeting = Hello\nfirst = A', 'Did you mean "greeting", which nothing uses?'],
  ['replaced by a term and a message in use', 'first = A\n-brand = B\nused = U', 'Correct the id'],
  ['removed', 'first = A', 'Correct the id, or add the message to the en catalogue.'],
])('unknown-id does not advise a fallback to German after the source’s id is %s', async (_, en, fix) => {
  const root = makeProject({
    'locales/en.ftl': en,
    'locales/de.ftl': 'first = A\nhi = Hallo',
    'main.js': `t('hi'); t('used', {}, { default: '' })`,
  })
  const { stdout } = await cli('check --code unknown-id', root)
  expect(stdout).toContain(`Fix: ${fix}`)
  expect(stdout).not.toContain('fallbacks')
})
