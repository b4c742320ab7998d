// The React app of docs/getting-started.md, in both ways of changing language.
import path from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { withoutMarks } from '../support/compile.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { runVite } from '../support/vite.ts'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

const shown = async (page) =>
  [
    await page.title(),
    ...(await page.locator('h1, button, p, p > a[href$="/terms"]').allTextContents()),
    await page.inputValue('select'),
  ].map(withoutMarks)

test.each([
  { switching: 'page', address: '/en/', basket: 'One tin' },
  { switching: 'in-place', address: '/', basket: '2 tins' },
])('the app works with switching: $switching', async ({ switching, address, basket }) => {
  const examples = examplesIn('docs/getting-started.md', { withoutSection: 'In Vue' })
  const root = makeProject({
    ...examples,
    'index.html': examples['index.html'].replace('/src/main.js', '/src/main.jsx'),
    'fluent-inline.config.json': JSON.stringify({ switching }),
  })
  await runVite(root, ['build'])
  const { page, errors } = await openPage(browser, await serve(path.join(root, 'dist')), { locale: 'de' })

  await page.click('text=Eine Dose')
  expect(await shown(page)).toEqual([
    'Teeladen',
    'Willkommen, Anna!',
    '2 Dosen',
    'Bitte lies unsere AGB.',
    'unsere AGB',
    'de',
  ])

  await page.selectOption('select', 'en')
  await page.waitForSelector('text=our terms')
  expect(await shown(page)).toEqual([
    'Tea shop',
    'Welcome, Anna!',
    basket,
    'Please read our terms.',
    'our terms',
    'en',
  ])
  expect(new URL(page.url()).pathname).toBe(address)
  expect(errors).toEqual([])
})
