// The calls in a page's template, in a build that has the loader and no plugin.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { makeProject, writeFiles } from '../support/project.ts'
import { configOf, loaderRule, outputOf, RSPACK, run, WEBPACK } from './support/webpack.ts'

const PLAIN = '<html lang="en"><head><title>{{ other }}</title></head><body></body></html>'
const FILES = {
  'locales/en.ftl': 'title = Tea',
  'locales/de.ftl': 'title = Tee <%= 1 %>',
  'page.html': `<html lang="en"><head><title>{{ t('title') }}</title></head><body></body></html>`,
  'plain.html': PLAIN,
  'main.js': 'console.log(1)',
}
const GERMAN = /<html lang="de" dir="ltr"[^]*<title>Tee &lt;%= 1 %(>|&gt;)<\/title>/

function configFor(kind, root, { rules = [], ...more } = {}) {
  const plugins = ['page.html', 'plain.html'].map(
    (name) => new kind.HtmlPlugin({ template: name, filename: name, inject: false, minify: false }),
  )
  return configOf(root, { rules: [...rules, loaderRule({ locale: 'de' })], plugins, ...more })
}

async function expectFilledFromCache(kind, rules) {
  const root = makeProject(FILES)
  // webpack does not use its cache for a file that is only seconds old.
  for (const name of [...Object.keys(FILES), 'locales', 'package.json', '.'])
    fs.utimesSync(path.join(root, name), 1e9, 1e9)
  for (const build of ['cold', 'cached']) {
    const cache = kind.diskCache(path.join(root, 'node_modules/.cache'))
    const { files } = await run(kind, configFor(kind, root, { cache, rules }))
    expect(files['page.html'], build).toMatch(GERMAN)
    expect(files['plain.html']).toMatch(/^<html lang="en">\s*<head><title>{{ other }}</)
    expect(files['main.js']).not.toContain('locale')
  }
}

describe.each([WEBPACK, RSPACK])('$name', (kind) => {
  test('a page with calls is translated, also when every module is in the disk cache', () =>
    expectFilledFromCache(kind))

  test('an unknown id in the page stops the build', async () => {
    const root = makeProject({ ...FILES, 'page.html': `<title>\n{{ t('titel') }}</title>` })
    // Rspack's own HTML plugin does not show its template.
    const file = path.join(path.basename(root), kind === RSPACK ? 'dist' : '', 'page.html')
    await expect(run(kind, configFor(kind, root))).rejects.toThrow(`${file}:2:6 error [unknown-id]`)
  })

  test('watch mode follows a message that only the page has', async () => {
    const root = makeProject(FILES)
    const compiler = kind.bundler(configFor(kind, root, { mode: 'development' }))
    let page
    const watching = compiler.watch({}, () => (page = outputOf(compiler.outputPath).files['page.html']))
    onTestFinished(() => new Promise((resolve) => watching.close(resolve)))
    await expect.poll(() => page).toMatch(GERMAN)
    writeFiles(root, { 'locales/de.ftl': 'title = Kaffee' })
    await expect.poll(() => page).toContain('<title>Kaffee</title>')
  })
})

test('a page is translated when every script goes through thread-loader', () =>
  expectFilledFromCache(WEBPACK, [
    { test: /main\.js$/, loader: 'thread-loader', options: { workers: 1, poolTimeout: 600_000 } },
  ]))
