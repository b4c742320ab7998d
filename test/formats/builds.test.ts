// Formats other than Fluent in real builds and in the commands, from the examples of the docs.
import { execFile } from 'node:child_process'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { check, compile } from '../support/check.ts'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { CLI, makeProject, ROOT, writeFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, failedBuild, MOUNT, PAGE } from '../support/vite.ts'
import { examplesOf } from './docs.ts'

// The translations here leave out the messages that a case does not need.
allowDiagnostics('missing-translation')

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

const node = (cwd, ...args) => promisify(execFile)(process.execPath, args, { cwd })
const briefly = (root) => (found) =>
  `${found.severity} ${found.code} ${path.relative(root, found.file)}:${found.line}`

async function paragraphsOf(dist, locale) {
  const { page, errors } = await openPage(browser, `${await serve(dist)}/${locale}/`)
  const texts = await page.locator('p').allTextContents()
  expect(errors).toEqual([])
  return texts
}

describe('frenchkiss', () => {
  const [config, english, script] = examplesOf('frenchkiss')
  const polish = `{
    "hello": "",
    "cart": { "items": "{count, plural, one{# rzecz} few{# rzeczy} many{# <rzeczy> {{…}}} =22{Dwie kaczki}}" }
  }`
  const files = {
    'fluent-inline.config.js': config,
    'locales/en.json': english,
    'locales/pl.json': polish,
    'index.html': PAGE,
    'main.js': MOUNT,
    'App.vue': `<template>
      <p>{{ t('hello', { name: null }) }}</p>
      <p v-for="count in [0, 3, 22, 12345]">{{ t('cart.items', { count }) }}</p>
      <p>{{ t('cart.items', { count: 1 }) }}</p>
      <p v-for="key in ['owner']">{{ t(\`cart.\${key}\`, { gender: 'male' }) }}</p>
    </template>`,
  }

  test('the example prints what its comments say', async () => {
    const root = makeProject({ ...files, 'main.js': script })
    const { dist } = await build(root, { locale: 'en' }, { build: { ssr: 'main.js' } })
    const promised = [...script.matchAll(/\) \/\/ (.*\n)/g)].map(([, line]) => line)
    expect(promised).toHaveLength(3)
    expect((await node(dist, 'main.js')).stdout).toBe(promised.join(''))
  })

  test('a linked build shows each locale, with fallback', async () => {
    const { dist } = await build(makeProject(files), { strategy: 'link' })
    expect(await paragraphsOf(dist, 'en')).toEqual([
      'Hello, !',
      'No items',
      '3 items',
      '22 items',
      '12345 items',
      '1 item',
      'His cart',
    ])
    expect(await paragraphsOf(dist, 'pl')).toEqual([
      '',
      '0 <rzeczy> {…}',
      '3 rzeczy',
      'Dwie kaczki',
      '12345 <rzeczy> {…}',
      '1 rzecz',
      'His cart',
    ])
  })

  test.each([
    ['JSON', english.replace('!",', '!"'), 'error broken-file locales/en.json:3'],
    ['message', english.replace('{name}', '{name'), 'error broken-message locales/en.json:2'],
  ])('a broken %s in the source locale stops the build', async (_, text, expected) => {
    allowDiagnostics('broken-entry')
    const root = makeProject({ ...files, 'locales/en.json': text })
    const error = await failedBuild(root)
    expect(error.found.map(briefly(root))).toContain(expected)
    expect(error.message).toContain(expected.split(' ')[2])
  })

  test('"missing" prints a file to translate', async () => {
    const root = makeProject({
      ...files,
      'locales/pl.json': '{ "hello": "", "cart": { "owner": "Koszyk" } }',
    })
    expect(JSON.parse((await node(root, CLI, 'missing', 'pl')).stdout)).toEqual({
      'cart.items':
        '{count, plural, =0{No items} one{{count} item} few{{count} items} many{{count} items} other{{count} items}}',
    })
  })
})

describe('a format of your own', () => {
  const files = {
    'fluent-inline.config.js': examplesOf('A format of your own')[0],
    'locales/en.lines': 'hello = Hello, %name%!\ntotal = %sum% in all\nbye = Bye\n',
    'locales/de.lines': 'hello = Hallo, %name% ${1} `"\ntotal = Insgesamt %sum%\nbye: Tschüss\n',
    'locales/de-AT.lines': 'hello = Servus, %name%!\n',
    'index.html': PAGE,
    'main.js': MOUNT,
    'App.vue': `<template>
      <p>{{ t('hello', { name: 'Anna' }) }}</p>
      <p v-for="sum in [1234.5]">{{ t('total', { sum }) }}</p>
      <p>{{ t('bye') }}</p>
    </template>`,
  }

  test('links, falls back and reports its problems', async () => {
    const root = makeProject(files)
    const { dist, diagnostics } = await build(root, { strategy: 'link' })
    expect(await paragraphsOf(dist, 'en')).toEqual(['Hello, Anna!', '1,234.5 in all', 'Bye'])
    expect(await paragraphsOf(dist, 'de')).toEqual(['Hallo, Anna ${1} `"', 'Insgesamt 1.234,5', 'Bye'])
    expect(await paragraphsOf(dist, 'de-AT')).toEqual(['Servus, Anna!', 'Insgesamt 1\u00a0234,5', 'Bye'])
    const broken = diagnostics.filter(({ code }) => code !== 'missing-translation')
    expect(broken.map(briefly(root))).toEqual(['warn broken-entry locales/de.lines:3'])
  })

  test('is checked', async () => {
    const root = makeProject({
      ...files,
      'locales/de.lines': '\nhello = Hallo, %nmae%',
      'more.js': `\n\nt('helo')`,
    })
    const { diagnostics } = await check({ root })
    expect(diagnostics.filter(({ file }) => file).map(briefly(root))).toEqual(
      expect.arrayContaining(['warn unknown-variable locales/de.lines:2', 'error unknown-id more.js:3']),
    )
  })

  test('compiles for a server', async () => {
    allowDiagnostics('broken-entry')
    const root = makeProject(files)
    await compile({ root, out: 'out' })
    const { translate } = await import(pathToFileURL(path.join(root, 'out/index.js')).href)
    expect(translate('de-CH', 'total', { sum: 1000 })).toBe('Insgesamt 1.000')
  })

  test('gives types', async () => {
    const root = makeProject(files)
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true, types: [] }
    writeFiles(root, {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'calls.ts': `import { t } from 'fluent-inline'
        t('hello', { name: 'Anna' })
        // @ts-expect-error
        t('hello')
        // @ts-expect-error
        t('helo')`,
    })
    await node(root, CLI, 'types')
    const result = await node(root, path.join(ROOT, 'node_modules/typescript/bin/tsc')).catch(
      (error) => error,
    )
    expect(result.stdout).toBe('')
  })
})
