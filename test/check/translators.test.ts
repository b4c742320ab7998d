import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { check } from '../support/check.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject, readFiles } from '../support/project.ts'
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
