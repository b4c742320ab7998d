import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { OPTION_NAMES } from '../../src/project/options/validate.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { withoutMarks } from '../support/compile.ts'
import { examplesIn } from '../support/docs.ts'
import { makeProject, ROOT } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, MOUNT, PAGE, runVite } from '../support/vite.ts'

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8')

test('the Vue app in Getting started works', async () => {
  const root = makeProject(examplesIn('docs/getting-started.md', { withoutSection: 'In React' }))
  await runVite(root, ['build'])
  const browser = await launchBrowser()
  try {
    const { page, errors } = await openPage(browser, await serve(path.join(root, 'dist')), { locale: 'de' })
    await page.click('text=Eine Dose')
    expect([await page.title(), withoutMarks(await page.textContent('#app'))]).toEqual([
      'Teeladen',
      'Willkommen, Anna!2 DosenBitte lies unsere AGB.deen',
    ])
    await page.click('nav button:text-is("en")')
    await page.waitForURL('**/en/')
    expect(await page.title()).toBe('Tea shop')
    expect(errors).toEqual([])
  } finally {
    await browser.close()
  }
})

test("the README's component gives the README's code", async () => {
  const block = (language, at = 0) =>
    [...read('README.md').matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g'))][at][1]
  const root = makeProject({
    'index.html': PAGE,
    'main.js': MOUNT,
    'App.vue': block('vue'),
    'locales/de.ftl': block('ftl'),
    'locales/en.ftl': block('ftl'),
  })
  const { files, manifest } = await build(root, { useIsolating: false }, { build: { minify: false } })
  const bare = (code) => code.replace(/_ctx\.|[\s"'()]/g, '')
  const code = bare(manifest.locales.de.files.map((name) => files[name]).join())
  for (const line of block('js', 1).replace('const ', '').trim().split('\n'))
    expect(code.includes(bare(line)), line).toBe(true)
})

test('the options page has every option', () => {
  const listed = [...read('docs/options.md').matchAll(/^- `(\w+)`/gm)].map(([, name]) => name)
  expect(listed.toSorted()).toEqual(OPTION_NAMES.toSorted())
})

test('every link between pages leads to a page and a heading that exist', () => {
  const pages = [
    'README.md',
    ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ].filter((name) => name.endsWith('.md'))
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page
      return fs.existsSync(path.join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : [`${page}: ${link}`]
    }),
  )
  expect(broken).toEqual([])
})

test("the manual's contents list every page", () => {
  const listed = [...read('docs/README.md').matchAll(/^- \[.*?\]\((.*?)\)/gm)].map(([, page]) => page)
  const pages = fs.readdirSync(path.join(ROOT, 'docs')).filter((name) => /^[a-z\d-]+\.md$/.test(name))
  expect(listed.toSorted()).toEqual(pages.toSorted())
})
