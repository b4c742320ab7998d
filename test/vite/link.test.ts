import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { originalPositionFor, sourceContentFor, TraceMap } from '@jridgewell/trace-mapping'
import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import * as vite from 'vite'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeFolder, makeProject, readFiles, writeFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, buildModules, failedBuild, MOUNT, PAGE, runVite } from '../support/vite.ts'
import { APP, catalogue, expected, shown, VENDOR, WORDS } from './app.ts'

const LOCALES = Object.keys(WORDS)
let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

/** Checks the app in a locale, and gives its DOM and the paths that it asked for. */
async function visit(origin, locale, words) {
  const { page, errors } = await openPage(browser)
  const requests = []
  page.on('request', (request) => requests.push(new URL(request.url()).pathname.slice(1)))
  await page.goto(`${origin}/${locale}/`)
  await expect.poll(() => shown(page)).toEqual(expected(locale, words))
  const html = await page.innerHTML('#app')
  await page.close()
  expect(errors).toEqual([])
  return { html, requests: requests.filter((name) => name !== 'favicon.ico') }
}

describe('link and separate', () => {
  test.each([false, 'oxc', 'terser'])(
    'render the same DOM in every locale, with minify: %s',
    async (minify) => {
      const root = makeProject(APP)
      const doms = []
      for (const strategy of ['link', 'separate']) {
        const { dist, files, manifest } = await build(
          root,
          { strategy },
          { build: { minify, outDir: strategy } },
        )
        expect(Object.values(files).join()).not.toContain('__fluent_inline')
        expect(Object.keys(files).filter((name) => name.endsWith('.css'))).toHaveLength(2)
        for (const { files: listed } of Object.values(manifest.locales))
          expect(Object.keys(files)).toEqual(expect.arrayContaining(listed))
        const origin = await serve(dist)
        doms.push(await Promise.all(LOCALES.map(async (locale) => (await visit(origin, locale)).html)))
      }
      expect(doms[1]).toEqual(doms[0])
    },
  )

  test.each(['link', 'separate'])(
    '%s gives all locales to a program that does not write them',
    async (strategy) => {
      const root = makeProject({ ...APP, 'main.js': `document.title = t('title')` })
      const { output } = await vite.build({
        root,
        configFile: false,
        logLevel: 'silent',
        build: { write: false },
        plugins: [fluent({ strategy })],
      })
      const files = Object.fromEntries(output.map((file) => [file.fileName, file.code ?? file.source]))
      const { locales } = JSON.parse(files['fluent-inline.json'])
      for (const locale of LOCALES)
        expect(locales[locale].files.map((name) => files[name]).join()).toContain(
          `document.title=\`${WORDS[locale].title}\``,
        )
      expect(fs.existsSync(path.join(root, 'dist'))).toBe(false)
    },
  )
})

describe('file names', () => {
  test.each([
    ['the default patterns', {}],
    [
      'patterns with no hash',
      { entryFileNames: '[name].js', chunkFileNames: 'js/[name].js', assetFileNames: '[name][extname]' },
    ],
    [
      'a hash for a folder',
      {
        entryFileNames: 'e/[hash]/[name].js',
        chunkFileNames: () => '[hash:12]/chunk.js',
        hashCharacters: 'hex',
      },
    ],
  ])('follow the content, with %s', async (_, names) => {
    const root = makeProject(APP)
    const config = { build: { rolldownOptions: { output: { ...VENDOR, ...names } } } }
    const before = await build(root, {}, config)
    const words = { ...WORDS.fr, deep: 'Abyssal' }
    writeFiles(root, { 'locales/fr.ftl': catalogue(words) })
    const after = await build(root, {}, config)

    const isNegotiated = (name) => name.endsWith('.html') || name === 'fluent-inline.json'
    for (const name of Object.keys(after.files))
      if (name in before.files && !isNegotiated(name)) expect(after.files[name]).toBe(before.files[name])
    expect(after.manifest.locales.en).toEqual(before.manifest.locales.en)
    expect(after.files['en/index.html']).toBe(before.files['en/index.html'])
    const fresh = after.manifest.locales.fr.files.filter((name) => !(name in before.files))
    for (const word of ['Abyssal', 'Paresseux', 'second line'])
      expect(fresh.map((name) => after.files[name]).join()).toContain(word)
    // The worker refers to none of the chunks that changed.
    expect(fresh.map((name) => after.files[name]).join()).not.toContain('postMessage')
    expect(Object.keys(after.files).join()).not.toContain('.fluent-inline-')

    const { requests } = await visit(await serve(after.dist), 'fr', words)
    expect(requests.toSorted()).toEqual(
      after.manifest.locales.fr.files.map((name) => name.replace('index.html', '')).toSorted(),
    )
    const holding = (text) => Object.values(after.files).filter((content) => content.includes(text))
    expect([holding('__v_isRef').length, holding('<desc>').length, holding('#010203').length]).toEqual([
      1, 1, 1,
    ])
  })

  test('are shared by locales whose text is the same', async () => {
    allowDiagnostics('missing-translation')
    const { manifest } = await build(
      makeProject({
        'index.html': PAGE,
        'main.js': `alert(t('a'))`,
        'locales/en.ftl': 'a = A',
        'locales/de.ftl': '',
      }),
    )
    expect(manifest.locales.de.files.filter((name) => name.endsWith('.js'))).toEqual(
      manifest.locales.en.files.filter((name) => name.endsWith('.js')),
    )
  })
})

describe('source maps', () => {
  const script = (name) => `export function ${name}(name) { const text = [t('long'), t('hello', {
  name }), t('hello', { name })].join(); throw new Error(text) }`
  const FILES = {
    'locales/en.ftl': 'long = Short\nhello = Hi { $name }',
    'locales/de.ftl': `long = ${'Donaudampfschiff 😀 '.repeat(40)}\n  zweite Zeile\nhello = { $name ->\n [one] eins\n *[other] Hallo { $name } ${'und '.repeat(30)}\n}`,
    'index.html': PAGE,
    'main.js': `import { plain } from './plain.js'\nimport Typed, { typed } from './Typed.vue'\nwindow.app = { plain, typed, Typed }`,
    'plain.js': script('plain'),
    'Typed.vue': `<template>\n  <p>\n {{ t('long') }}\n </p>{{ t('hello', { name: $attrs.name }) }}</template>\n<script lang="ts">\n${script('typed')}\nexport default {}\n</script>`,
  }
  const positionOf = (text, needle) => {
    const lines = text.slice(0, text.indexOf(needle)).split('\n')
    return { line: lines.length, column: lines.at(-1).length }
  }

  test.each([
    ['link', true, true],
    ['link', 'inline', false],
    ['link', 'hidden', 'terser'],
    ['separate', true, true],
  ])(
    'lead back to a throw and to a call: %s, sourcemap %s, minify %s',
    async (strategy, sourcemap, minify) => {
      const { files, manifest } = await build(
        makeProject(FILES),
        { strategy },
        { build: { sourcemap, minify } },
      )
      for (const locale of ['en', 'de']) {
        const name = manifest.locales[locale].files.find((file) => file.endsWith('.js'))
        const code = files[name]
        const json =
          sourcemap === 'inline'
            ? Buffer.from(code.split('base64,').at(-1), 'base64').toString()
            : files[`${name}.map`]
        if (sourcemap === true)
          expect(code.trimEnd().endsWith(`//# sourceMappingURL=${path.basename(name)}.map`)).toBe(true)
        expect(/__fluent_inline_[ct]/.test(json)).toBe(false)
        const map = new TraceMap(json)
        const originsOf = (pattern) =>
          [...code.matchAll(pattern)].map(({ index }) => {
            const lines = code.slice(0, index).split('\n')
            const { source, line, column } = originalPositionFor(map, {
              line: lines.length,
              column: lines.at(-1).length,
            })
            return { file: path.basename(source), line, column, content: sourceContentFor(map, source) }
          })
        for (const file of ['plain.js', 'Typed.vue']) {
          const origin = (needle) => ({ file, ...positionOf(FILES[file], needle), content: FILES[file] })
          expect(originsOf(/throw /g)).toContainEqual(origin('throw'))
          expect(originsOf(/(?<=\[\s*)["`](Short|Donau)/g)).toContainEqual(origin(`t('long'), `))
        }
      }
    },
  )
})

describe('other kinds of build', () => {
  const LIBRARY = {
    'locales/en.ftl': 'a = Hello { $n }',
    'locales/de.ftl': 'a = Hallo { $n }',
    'lib.js': `export const greet = (n) => t('a', { n }, { isolate: false })`,
  }

  test.each(['link', 'separate'])('a library has each format for each locale: %s', async (strategy) => {
    const lib = { entry: 'lib.js', name: 'Lib', fileName: 'lib' }
    const { dist, manifest, files } = await build(makeProject(LIBRARY), { strategy }, { build: { lib } })
    expect(Object.keys(files)).toEqual([
      'fluent-inline.json',
      'lib.de.js',
      'lib.en.js',
      'lib.umd.de.cjs',
      'lib.umd.en.cjs',
    ])
    expect(manifest.locales.de.entries).toEqual({ 'lib.js': 'lib.de.js', 'lib.umd.cjs': 'lib.umd.de.cjs' })
    expect((await import(pathToFileURL(path.join(dist, 'lib.de.js')))).greet(1000)).toBe('Hallo 1.000')
    expect(createRequire(import.meta.url)(path.join(dist, 'lib.umd.en.cjs')).greet(1000)).toBe('Hello 1,000')
  })

  test.each(['link', 'separate'])("Vite's manifest is written for each locale: %s", async (strategy) => {
    const { files, manifest } = await build(makeProject(APP), { strategy }, { build: { manifest: true } })
    for (const locale of LOCALES) {
      const chunks = JSON.parse(files[`.vite/manifest.${locale}.json`])
      expect(files[chunks['Deep.vue'].file]).toContain(WORDS[locale].deep)
      expect(manifest.locales[locale].files).toEqual(
        expect.arrayContaining(Object.values(chunks).map(({ file }) => file)),
      )
    }
    expect(files['.vite/manifest.json']).toBe(files['.vite/manifest.en.json'])
  })

  test.each(['link', 'separate'])(
    'watch mode follows the catalogues, and recovers from a mistake: %s',
    async (strategy) => {
      const root = makeProject(APP)
      const watcher = await vite.build({
        root,
        configFile: false,
        logLevel: 'silent',
        build: { watch: {} },
        plugins: [fluent({ strategy }), vue()],
      })
      const errors = []
      watcher.on('event', (event) => event.code === 'ERROR' && errors.push(event.error.message))
      const textOf = (locale) => {
        const files = readFiles(path.join(root, 'dist'))
        return JSON.parse(files['fluent-inline.json'])
          .locales[locale].files.map((name) => files[name])
          .join()
      }
      try {
        await expect.poll(() => textOf('fr')).toContain('Profond')
        writeFiles(root, { 'locales/fr.ftl': catalogue({ ...WORDS.fr, title: 'Salut' }) })
        await expect.poll(() => textOf('fr')).toContain('Salut')
        expect(textOf('fr')).not.toContain('Bonjour')
        writeFiles(root, { 'locales/en.ftl': catalogue(WORDS.en).replace('deep =', 'depp =') })
        await expect.poll(() => errors.join()).toContain('unknown-id')
        writeFiles(root, { 'locales/de.ftl': 'deep = Tief', 'locales/en.ftl': catalogue(WORDS.en) })
        await expect.poll(() => textOf('de')).toContain('Tief')
      } finally {
        await watcher.close()
      }
    },
  )
})

describe('builds', () => {
  test('that share a process, and a plugin, do not leak into each other', async () => {
    const plugin = fluent()
    const run = async (word) => {
      const root = makeProject({
        'index.html': PAGE,
        'main.js': `alert(t('a'))`,
        'locales/en.ftl': `a = ${word}`,
        'locales/de.ftl': `a = ${word}de`,
      })
      await vite.build({ root, configFile: false, logLevel: 'silent', plugins: [plugin] })
      return [
        ...Object.values(readFiles(path.join(root, 'dist')))
          .join()
          .matchAll(/alert\(`(\w+)`\)/g),
      ]
        .map(([, text]) => text)
        .sort()
    }
    expect(await Promise.all([run('one'), run('two')])).toEqual([
      ['one', 'onede'],
      ['two', 'twode'],
    ])
    expect(await run('three')).toEqual(['three', 'threede'])
  })

  test('are the same to the byte in another folder, time zone and system locale', async () => {
    const config = `import vue from '@vitejs/plugin-vue'\nimport fluent from 'fluent-inline/vite'\nexport default { plugins: [fluent({ sourceLocale: 'ixl' }), vue()], build: { sourcemap: true } }`
    // The page has the title, so the build formats its number.
    const source = catalogue({ ...WORDS.en, title: '{ 12345.5 }', lazy: '{ 12345.5 } { DATETIME(0) }' })
    const outputs = await Promise.all(
      [
        { TZ: 'UTC', LC_ALL: 'C' },
        { TZ: 'Asia/Kathmandu', LC_ALL: 'tr_TR.UTF-8' },
      ].map(async (env) => {
        const cwd = makeProject({ ...APP, 'locales/ixl.ftl': source, 'vite.config.js': config })
        await runVite(cwd, ['build'], env)
        return readFiles(path.join(cwd, 'dist'))
      }),
    )
    expect(outputs[1]).toEqual(outputs[0])
    expect(Object.values(outputs[1]).join()).toContain('12,345.5')
  })

  test('of parts merge by copying into a site that works', async () => {
    const root = makeProject(APP)
    const site = makeFolder()
    const merged = {}
    for (const part of ['fr', 'en,ar']) {
      vi.stubEnv('FLUENT_INLINE_LOCALES', part)
      const { dist, files } = await build(root).finally(vi.unstubAllEnvs)
      expect(Object.keys(files).filter((name) => name.endsWith('/index.html'))).toHaveLength(
        part.split(',').length,
      )
      for (const name of Object.keys(files)) expect((merged[name] ??= files[name])).toBe(files[name])
      fs.cpSync(dist, site, { recursive: true })
    }
    const origin = await serve(site)
    await Promise.all(LOCALES.map((locale) => visit(origin, locale)))
    expect(
      (await fetch(origin, { headers: { 'accept-language': 'fr' }, redirect: 'manual' })).headers.get(
        'location',
      ),
    ).toBe('/fr/')
  })

  test.each(['link', 'separate'])(
    'that stop on an error in the last locale write no locale: %s',
    async (strategy) => {
      allowDiagnostics('missing-translation')
      const root = makeProject({ ...APP, 'locales/fr.ftl': 'deep = { -nothing }' })
      const error = await failedBuild(root, { strategy, diagnostics: { 'unknown-reference': 'error' } })
      expect(error.message).toContain('fr.ftl:1:10 error [unknown-reference]')
      const dist = path.join(root, 'dist')
      expect(
        Object.keys(fs.existsSync(dist) ? readFiles(dist) : {}).filter((name) => name !== 'robots.txt'),
      ).toEqual([])
    },
  )

  test('stop on a mark that cannot be filled, and the cure that they name works', async () => {
    const files = { ...APP, 'main.js': `import Inline from './worker.js?worker&inline'\nnew Inline()` }
    const error = await failedBuild(makeProject(files))
    expect(error.message).toMatch(/\[mark-left\] assets\/index-[^]*strategy: 'separate'/)
    const cured = await build(makeProject(files), { strategy: 'separate' })
    expect(cured.manifest.locales.fr.files.map((name) => cured.files[name]).join()).toContain('Bonjour')
  })

  test('leave out the messages of code that is not used', async () => {
    const { files, load } = await buildModules({
      'locales/en.ftl': 'used = Used\nunused = Unused { $n }',
      'entry.js': `export { used } from './texts.js'`,
      'texts.js': `export const used = t('used')\nexport const unused = t('unused', { n: Math.PI })`,
    })
    expect((await load('en')).used).toBe('Used')
    expect(Object.values(files).join()).not.toMatch(/Unused|Intl/)
  })

  test('fill what follows the address of a source map in a string', async () => {
    const main = `alert('//# sourceMappingURL=a');alert(t('a'))`
    const { files } = await build(
      makeProject({ 'index.html': PAGE, 'main.js': main, 'locales/en.ftl': 'a = Text' }),
    )
    expect(Object.values(files).join()).toMatch(/sourceMappingURL=a`\)[,;]alert\(`Text`\);?\n?,/)
  })

  test('fill a message that looks like a mark, or like the name of a chunk, as text', async () => {
    const text = '__fluent_inline_tAAAA.< __fluent_inline_c00() __VITE_PRELOAD__ import.meta.env.MODE'
    const root = makeProject({
      'index.html': PAGE,
      'main.js': MOUNT,
      'App.vue': `<template><p>{{ t('a') }}</p></template>`,
      'locales/en.ftl': `a = ${text}`,
    })
    const { page } = await openPage(browser, await serve((await build(root)).dist))
    expect(await page.textContent('p')).toBe(text)
  })
})
