// The real tools, each on its example in docs/frameworks.md.
import fs from 'node:fs'
import path from 'node:path'
import express from 'express'
import { afterAll, describe, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { readFiles, writeFiles } from '../support/project.ts'
import { listen, serve } from '../support/serve.ts'
import { cli, edit, example, makeApp, run, startDev } from './support.ts'

const browser = await launchBrowser()
afterAll(() => browser.close())

const GERMAN = { FLUENT_INLINE_LOCALE: 'de' }
const textOf = (page, selector) => expect.poll(() => page.textContent(selector).catch(String))

/** Builds an example, and opens its root as a German visitor. */
async function visitSite(heading, more) {
  const { files, args } = example(heading)
  const dir = makeApp({ ...files, ...more })
  const output = await run(dir, cli(...args))
  const dist = path.join(dir, 'dist')
  const origin = await serve(dist)
  const { page, errors } = await openPage(browser, origin, { locale: 'de' })
  await page.waitForLoadState('networkidle')
  expect(page.url()).toBe(`${origin}/de/`)
  expect(await page.$eval('html', ({ lang, dir }) => [lang, dir])).toEqual(['de', 'ltr'])
  expect(await page.textContent('h1')).toContain('Teeladen')
  expect(readFiles(dist)['en/index.html']).toContain('Tea shop')
  expect(Object.values(readFiles(path.join(dist, 'de'))).join()).not.toContain('Tea shop')
  return { page, errors, output }
}

async function expectRefusal(files, command, tool, advice = 'fluent-inline build --out dist') {
  const dir = makeApp(files)
  expect(await run(dir, command, { code: 1 })).toMatch(
    new RegExp(`unsupported-setup.*${tool} owns this build[^]*${advice}`),
  )
}

describe('Astro', () => {
  const { files } = example('Astro')

  test('stops a build of all locales', () => expectRefusal(files, ['astro', 'build'], 'Astro'))

  test("builds a site, and shows the runs' warnings", async () => {
    const { page, errors, output } = await visitSite('Astro', {
      'locales/en.ftl': `${files['locales/en.ftl']}about = About us`,
      'src/pages/404.astro': `---\nimport { t } from 'fluent-inline'\n---\n<h1>404: {t('title')}</h1>`,
      'src/pages/about.astro': `---\nimport { t } from 'fluent-inline'\n---\n{t('about')}`,
    })
    expect(output).toContain('[missing-translation] de lacks')
    await textOf(page, '#cups').toMatch(/2\W* Tassen/)
    expect(await page.getAttribute('a', 'href')).toBe('/de/')
    expect(errors).toEqual([])
    expect((await page.goto(new URL('about', page.url()).href)).url()).toMatch(/\/de\/about\/$/)
    expect((await page.goto(new URL('nope', page.url()).href)).status()).toBe(404)
    await textOf(page, 'h1').toBe('404: Teeladen')
  })

  test('shows edits to messages, in a script and in the template', async () => {
    const dir = makeApp({ ...files, '.astro/settings.json': '{ "devToolbar": { "enabled": false } }' })
    const { page } = await openPage(browser, await startDev(dir, ['astro', 'dev'], GERMAN))
    await textOf(page, '#cups').toContain('Tassen')
    await page.waitForLoadState('networkidle')
    edit(dir, 'locales/de.ftl', 'Tassen', 'Becher')
    await textOf(page, '#cups').toContain('Becher')
    await page.waitForLoadState('networkidle')
    edit(dir, 'locales/de.ftl', 'Teeladen', 'Teehaus')
    await textOf(page, 'h1').toBe('Teehaus')
  })
})

describe('SvelteKit', () => {
  test('stops a build of all locales', () =>
    expectRefusal(example('SvelteKit').files, ['vite', 'build'], 'SvelteKit'))

  test('builds a site that hydrates', async () => {
    const { page, errors } = await visitSite('SvelteKit')
    await page.click('#cups')
    await textOf(page, '#cups').toMatch(/2\W* Tassen/)
    expect(errors).toEqual([])
  })
})

describe('VitePress', () => {
  test('stops a build of all locales', () =>
    expectRefusal(example('VitePress').files, ['vitepress', 'build'], 'VitePress'))

  test('builds a site that hydrates', async () => {
    // The default theme takes several times as long to build.
    const { page, errors } = await visitSite('VitePress', {
      '.vitepress/theme/index.js': `import { Content } from 'vitepress'\nexport default { Layout: Content }`,
    })
    expect(await page.$eval('#app', (app) => '__vue_app__' in app)).toBe(true)
    await textOf(page, '#cups').toMatch(/2\W* Tassen/)
    expect(errors).toEqual([])
  })
})

describe('React Router', () => {
  const files = {
    ...example('Frameworks with a server').files,
    'package.json': '{ "type": "module", "dependencies": { "@react-router/node": "*", "isbot": "*" } }',
    'vite.config.js': `import { reactRouter } from '@react-router/dev/vite'
import fluent from 'fluent-inline/vite'
// The packages are installed above the project.
export default { plugins: [fluent(), reactRouter()], server: { fs: { allow: ['../..'] } } }`,
    'app/routes.js': 'export default []',
    'app/root.jsx': `import { dir, locale, t } from 'fluent-inline'
import { useState } from 'react'
import { Scripts } from 'react-router'
export const loader = () => t('title')
export default function Root({ loaderData }) {
  const [count, setCount] = useState(1)
  return <html lang={locale} dir={dir}><head><meta charSet="utf-8" /></head><body>
    <h1>{loaderData}</h1><button onClick={() => setCount(2)}>{t('cups', { count })}</button><Scripts />
  </body></html>
}`,
  }

  test('stops a build of all locales', () =>
    expectRefusal(files, ['react-router', 'build'], 'React Router', 'a server for each locale'))

  test('builds a server for one locale', async () => {
    const dir = makeApp(files)
    await run(dir, ['react-router', 'build'], { env: GERMAN })
    writeFiles(dir, {
      'render.js': `import { createRequestHandler } from 'react-router'
import * as build from './build/de/server/index.js'
console.log(await (await createRequestHandler(build)(new Request('http://localhost/'))).text())
process.exit()`,
    })
    expect(await run(dir, ['node', 'render.js'])).toMatch(/lang="de".*Teeladen.*Eine Tasse/)
  })

  test("updates a component's message and keeps its state, and reloads for a loader's", async () => {
    const dir = makeApp(files)
    const { page } = await openPage(browser, await startDev(dir, ['react-router', 'dev'], GERMAN))
    await page.waitForLoadState('networkidle')
    await expect.poll(() => page.click('button').then(() => page.textContent('button'))).toContain('Tassen')
    edit(dir, 'locales/de.ftl', 'Tassen', 'Becher')
    await textOf(page, 'button').toContain('Becher')
    edit(dir, 'locales/de.ftl', 'Teeladen', 'Teehaus')
    await textOf(page, 'h1').toBe('Teehaus')
  })
})

test('Storybook gets the source locale', async () => {
  const dir = makeApp({
    ...example('Storybook').files,
    'vite.config.js': `import fluent from 'fluent-inline/vite'\nexport default { plugins: [fluent()] }`,
    '.storybook/main.js': `export default { framework: '@storybook/html-vite', stories: ['../shop.stories.js'] }`,
    'shop.stories.js': `import { t } from 'fluent-inline'
export default { title: 'Shop' }
export const Title = { render: () => '<p id="title">' + t('title') + '</p>' }`,
  })
  await run(dir, ['storybook', 'build', '--test', '--disable-telemetry'])
  const dist = path.join(dir, 'storybook-static')
  expect(fs.existsSync(path.join(dist, 'de'))).toBe(false)
  const origin = await listen(express().use(express.static(dist)))
  const { page } = await openPage(browser, `${origin}/iframe.html?id=shop--title`)
  await textOf(page, '#title').toBe('Tea shop')
})
