import fs from 'node:fs'
import path from 'node:path'
import { PassThrough } from 'node:stream'
import express from 'express'
import fluent from 'fluent-inline/vite'
import { createLogger } from 'vite'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import * as uncompiled from '../../src/entries/index.ts'
import { withProgress } from '../../src/emit/output/progress.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { listen, serve } from '../support/serve.ts'
import { build, buildModules, failedBuild, MOUNT, PAGE } from '../support/vite.ts'

// The translations here leave out the messages that a case does not need.
allowDiagnostics('missing-translation')

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const page = (up) => `<!doctype html>
<!-- <html lang="no"> {{ t('nothing') }} -->
<html lang="xx" class="a lang=b" DIR=auto>
<head><meta charset="utf-8">
<title>{{ t('title') }}</title>
<meta name="description" content="{{ t('year', { year: '2026' }) }}">
<script type="application/ld+json">{ "name": "{{ t('title') }}" }</script>
<style>body { background: url(/dot.svg) }</style>
</head>
<body><img src="/dot.svg" srcset="/dot.svg 1x, ${up}big.svg 2x"><a href="about.html">{{ count }}</a>
<script type="module">import '/main.js'; window.inline = t('title')</script></body></html>`
const svg = (size) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"><desc>${'.'.repeat(size)}</desc></svg>`
const TITLE = `Größe "<b>" & '</script></title>'`
const SITE = {
  'index.html': page('./'),
  'docs/about.html': page('../'),
  'public/dot.svg': svg(0),
  'big.svg': svg(5000),
  'main.js': `import * as site from 'fluent-inline'
import { base, localeUrl } from 'fluent-inline'
window.site = { locale: site.locale, locales: site.locales, dir: site.dir, base, here: localeUrl('he'), there: localeUrl('he', '/cart?a') }
window.switchLocale = site.switchLocale
window.lazy = import('./lazy.js').then(({ text }) => text)`,
  'lazy.js': `import './lazy.css'\nexport const text = t('year', { year: 'lazy' })`,
  'lazy.css': 'a { color: red }',
  'locales/en.ftl': 'title = Size\nyear = In { $year }\nunused = Never shown',
  'locales/de.ftl': `title = ${TITLE}\nyear = Im "Jahr" { $year }\nunused = Nie`,
  'locales/he.ftl': 'title = גודל',
}
const INPUT = { rolldownOptions: { input: ['index.html', 'docs/about.html'] } }
const OPTIONS = { useIsolating: false }

function stateOf(tab) {
  return tab.evaluate(async () => ({
    html: [document.documentElement.lang, document.documentElement.dir, document.documentElement.className],
    texts: [
      document.title,
      window.inline,
      JSON.parse(document.querySelector('[type="application/ld+json"]').text).name,
    ],
    description: document.querySelector('meta[name=description]').content,
    lazy: await window.lazy,
    image: document.images[0].naturalWidth,
    link: [document.links[0].pathname, document.links[0].text],
    site: window.site,
  }))
}

test('a title and a meta tag have isolation marks only if their text runs in both directions', async () => {
  const { files } = await build(
    makeProject({
      'index.html': `<title>{{ t('shop') }}</title><meta name="a" content="{{ t('shop') }}"><p>{{ t('shop') }}</p>`,
      'locales/en.ftl': '-brand = Teapot\nshop = { -brand } shop',
      'locales/he.ftl': '-brand = Teapot\nshop = חנות { -brand }',
      'locales/ar.ftl': '-brand = إبريق\nshop = متجر { -brand }',
    }),
  )
  const isolated = (locale) => files[`${locale}/index.html`].split('\u2068').length - 1
  expect(files['en/index.html']).toContain('<title>Teapot shop</title><meta name="a" content="Teapot shop">')
  expect(['en', 'he', 'ar'].map(isolated)).toEqual([1, 3, 1])
})

describe('a site', () => {
  test('has a folder of pages for each locale, shared files once, a manifest and a table', async () => {
    const lines = []
    const customLogger = { ...createLogger('silent'), info: (line) => void lines.push(line) }
    const { files, manifest } = await build(makeProject(SITE), OPTIONS, {
      build: INPUT,
      customLogger,
      logLevel: 'info',
    })
    expect(Object.keys(files).filter((name) => !name.startsWith('assets/'))).toEqual([
      ...[
        'de/docs/about.html',
        'de/index.html',
        'docs/about.html',
        'dot.svg',
        'en/docs/about.html',
        'en/index.html',
      ],
      ...['fluent-inline.json', 'he/docs/about.html', 'he/index.html', 'index.html'],
    ])
    expect(manifest).toMatchObject({
      version: 1,
      sourceLocale: 'en',
      base: '/',
      urls: 'path',
      immutable: { folders: ['assets/'], except: [] },
    })
    expect(manifest.locales.he).toMatchObject({
      dir: 'rtl',
      entries: { 'index.html': 'he/index.html', 'docs/about.html': 'he/docs/about.html' },
    })
    expect(files['he/index.html']).toContain('<html lang="he" dir="rtl" class="a lang=b">')
    expect(Object.values(files).join()).not.toMatch(/Never shown|__fluent/)

    const log = lines.join('\n')
    expect(log).toMatch(/de +100% +2\/2 +[\d.]+ kB.*\nen +100% +2\/2 +[\d.]+ kB.*\nhe +50% +1\/2 +[\d.]+ kB/)
  })

  test.each([
    ['/', '/', 'link'],
    ['/my app/', '/my%20app/', 'link'],
    ['./', '/any/where/', 'link'],
    ['./', '/any/where/', 'separate'],
  ])('works with the base %s at %s: %s', async (base, at, strategy) => {
    const { dist } = await build(makeProject(SITE), { ...OPTIONS, strategy }, { base, build: INPUT })
    const origin = await listen(express().use(at, express.static(dist)))
    for (const route of ['', 'docs/about.html']) {
      // A host with no rules: the root page sends the visitor on.
      const { page: tab, errors } = await openPage(browser, `${origin}${at}${route}?q=1#top`, {
        locale: 'de-AT',
        deviceScaleFactor: route ? 2 : 1,
      })
      await tab.waitForFunction(() => window.inline && document.images[0].complete)
      expect(await stateOf(tab)).toEqual({
        html: ['de', 'ltr', 'a lang=b'],
        texts: [TITLE, TITLE, TITLE],
        description: 'Im "Jahr" 2026',
        lazy: 'Im "Jahr" lazy',
        image: route ? 2 : 4,
        link: [`${at}de/${route ? 'docs/' : ''}about.html`, '{{ count }}'],
        site: {
          locale: 'de',
          locales: ['de', 'en', 'he'],
          dir: 'ltr',
          base: `${at}de/`,
          here: `${at}he/${route}?q=1#top`,
          there: `${at}he/cart?a`,
        },
      })
      await tab.evaluate(() => window.switchLocale('he'))
      await tab.waitForURL(`${origin}${at}he/${route}?q=1#top`)
      expect(await tab.evaluate(() => [document.title, document.dir, document.cookie])).toEqual([
        'גודל',
        'rtl',
        'locale=he',
      ])
      expect(errors).toEqual([])
      await tab.close()
    }
  })

  test('takes its assets from a CDN and its routes from its own root', async () => {
    const root = makeProject(SITE)
    const cdn = await listen(
      express().use(
        '/v1',
        express.static(path.join(root, 'dist'), {
          setHeaders: (response) => response.set('access-control-allow-origin', '*'),
        }),
      ),
    )
    const { dist } = await build(root, OPTIONS, { base: `${cdn}/v1/` })
    const { page: tab, errors } = await openPage(browser, `${await serve(dist)}/de/cart`)
    expect(await stateOf(tab)).toMatchObject({
      lazy: 'Im "Jahr" lazy',
      site: { base: '/de/', here: '/he/cart' },
    })
    expect(errors).toEqual([])
  })

  test("of one locale has the bundler's ordinary layout", async () => {
    const { dist, files } = await build(makeProject(SITE), { ...OPTIONS, locale: 'de' }, { base: '/de/' })
    expect(Object.keys(files).filter((name) => !name.startsWith('assets/'))).toEqual([
      'dot.svg',
      'index.html',
    ])
    const { page: tab } = await openPage(
      browser,
      `${await listen(express().use('/de', express.static(dist)))}/de/`,
    )
    expect(await stateOf(tab)).toMatchObject({
      html: ['de', 'ltr', 'a lang=b'],
      texts: [TITLE, TITLE, TITLE],
      site: { base: '/de/', here: '/he/' },
    })
  })

  test('that leaves out the source locale sends other visitors to its first', async () => {
    const { dist, files } = await build(makeProject(SITE), { ...OPTIONS, locales: ['he', 'de'] })
    expect(files).not.toHaveProperty(['en/index.html'])
    expect(files['he/index.html']).toContain('In 2026')
    expect((await fetch(await serve(dist), { redirect: 'manual' })).headers.get('location')).toBe('/he/')
  })

  test('gets an html element where the page leaves it out', async () => {
    const { files } = await build(makeProject({ 'index.html': '<!DOCTYPE html><p>Hi', 'locales/en.ftl': '' }))
    expect(files['en/index.html']).toBe('<!DOCTYPE html><html lang="en" dir="ltr"><p>Hi')
  })
})

describe('mistakes', () => {
  test("stop the build together if they are the developer's, each with its place, a frame and a fix", async () => {
    const root = makeProject({
      'index.html': PAGE.replace('Test', `{{ t('welcome', { name: user }) }}`),
      'main.js': `import './App.vue'\nt('welcome')\nt('broken')\nt('loop')`,
      'App.vue': `<template>\n  <p>{{ t('wellcome') }}</p>\n</template>`,
      'locales/en.ftl':
        'welcome = Hi { $name }\nbroken = { $n ->\n  [one] x\n}\nloop = { loop }\nunused = { oops',
      'locales/de.ftl': 'welcome = { $name',
    })
    const { message, found } = await failedBuild(root)
    expect(
      found
        .map(
          ({ severity, code, file, line, column }) =>
            `${severity} ${code} ${path.relative(root, file)}:${line}:${column}`,
        )
        .sort(),
    ).toEqual([
      'error broken-message locales/en.ftl:4:1',
      'error cyclic-reference locales/en.ftl:5:1',
      'error missing-argument main.js:2:3',
      'error unknown-id App.vue:2:11',
      'error unsupported-call index.html:2:42',
      'warn broken-entry locales/de.ftl:1:18',
      'warn broken-entry locales/en.ftl:4:1',
      'warn broken-entry locales/en.ftl:6:16',
      'warn missing-translation locales/en.ftl:5:1',
    ])
    expect(message).toContain('5 errors')
    expect(message).toContain(`App.vue:2:11 error [unknown-id] en has no message "wellcome".
  1 | <template>
> 2 |   <p>{{ t('wellcome') }}</p>
    |           ^
  3 | </template>
  Fix: Did you mean "welcome"?`)
    expect(fs.existsSync(path.join(root, 'dist'))).toBe(false)
  })

  test('that follow from an unreadable source file are left out', async () => {
    const { found } = await failedBuild(
      makeProject({ ...SITE, 'locales/en.ftl': Buffer.from('title = Größe', 'latin1') }),
    )
    expect(found.map(({ code }) => code)).toEqual(['bad-encoding'])
  })

  test('take the severity that the options give them', async () => {
    const files = {
      'entry.js': `export default [t('nope'), t('hi')]`,
      'locales/en.ftl': 'hi = Hi { $name }',
      'locales/de.ftl': '',
    }
    const lenient = await buildModules(files, {
      ...OPTIONS,
      diagnostics: { 'unknown-id': 'warn', 'missing-argument': 'off', 'missing-translation': 'off' },
    })
    expect((await lenient.load('de')).default).toEqual(['nope', 'Hi {$name}'])
    expect(lenient.diagnostics.map(({ code }) => code)).toEqual(['unknown-id'])

    const strict = buildModules(
      { ...files, 'entry.js': `export default t('hi', { name: 1 })` },
      { diagnostics: { 'missing-translation': 'error' } },
    )
    await expect(strict).rejects.toThrow('de lacks 1 of 1 messages')
  })

  test.each([
    [{ sourceLocal: 'en' }, /unknown-option.*"sourceLocal"[^]*Did you mean "sourceLocale"/],
    [{ locales: 'de' }, /invalid-option.*"locales"[^]*a list of locales/],
    [{ diagnostics: { 'unknown-ids': 'off' } }, /Did you mean "unknown-id"/],
    [{ locale: 'fr' }, /unknown-locale.*"fr", which the option "locale" names[^]*de, en, he/],
    [{ sourceLocale: 'fr' }, /no-source-locale/],
    [{ messages: 'i18n' }, /no-messages.*i18n/],
    [{ functions: { PLATFORM: './nowhere.js' } }, /PLATFORM does not exist/],
  ])('in the options %j are named', async (options, message) => {
    expect((await failedBuild(makeProject(SITE), options)).message).toMatch(message)
  })

  test('in a config file have their line, and the plugin overrides that file', async () => {
    const files = {
      'entry.js': `export default t('a')`,
      'i18n/de.ftl': 'a = { B() }',
      'i18n/fr.ftl': 'a = fr',
    }
    const config = (more) =>
      `const B = (): string => 'Acme'\nexport default {\n  messages: 'i18n', sourceLocale: 'de', locale: 'fr', functions: { B },\n${more}}`
    const { load } = await buildModules({ ...files, 'fluent-inline.config.ts': config('') }, { locale: 'de' })
    expect((await load()).default).toBe('Acme')
    await expect(
      buildModules({ ...files, 'fluent-inline.config.ts': config('  fallback: {},\n') }),
    ).rejects.toThrow(/config.ts:4:3 error \[unknown-option\]/)
  })

  test('of listing the plugin twice say so', async () => {
    expect((await failedBuild(makeProject(SITE), {}, { plugins: [fluent()] })).message).toContain(
      'listed twice',
    )
  })

  test('of leaving the plugin out say how to add it, and msg still gives the id', () => {
    expect(uncompiled.msg('hello')).toBe('hello')
    const { t, ta, hasMessage, localeUrl, switchLocale, locale, locales, base, dir } = uncompiled
    for (const use of [
      t,
      ta,
      hasMessage,
      localeUrl,
      switchLocale,
      () => `${locale}`,
      () => locales.map,
      () => base + '',
      () => `${dir}`,
    ]) {
      expect(() => use('id')).toThrow(`import fluent from 'fluent-inline/vite'`)
    }
  })
})

test('a custom function can run in the app', async () => {
  const { load, files } = await buildModules(
    {
      'entry.js': `import { number } from 'fluent-inline'\nexport const text = (n) => t('a', { n: number(n, { style: 'percent' }) })`,
      'platform.ts': `import { FluentNumber } from '@fluent/bundle'
export const PLATFORM = (): string => globalThis.testPlatform
export const HALF = ([n]) => (n instanceof FluentNumber ? new FluentNumber(n.value / 2, n.opts) : 'no number')`,
      'locales/en.ftl': 'a = { PLATFORM() ->\n [mac] ⌘\n *[other] Ctrl\n} { HALF($n) }',
    },
    { ...OPTIONS, functions: { PLATFORM: './platform.ts', HALF: './platform.ts' } },
    { ssr: { noExternal: true } },
  )
  vi.stubGlobal('testPlatform', 'mac')
  expect((await load('en')).text(1)).toBe('⌘ 50%')
  vi.unstubAllGlobals()
  expect(Object.values(files).join()).not.toContain('FluentResource')
})

test('long work shows its progress on a terminal, and nowhere else', () => {
  vi.useFakeTimers()
  const shownOn = (isTTY) => {
    const stream = Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY })
    const stderr = vi.spyOn(process, 'stderr', 'get').mockReturnValue(stream)
    withProgress('Linking', ['de', 'fr'], () => vi.advanceTimersByTime(1000))
    stderr.mockRestore()
    return stream.read()
  }
  expect([shownOn(true), shownOn(false)]).toEqual(['\r\x1B[KLinking fr (2 of 2)\r\x1B[K', null])
  vi.useRealTimers()
})

test('a call on several lines needs no conversion to a string', async () => {
  const root = makeProject({
    'locales/en.ftl': 'hi = Hi { $name } { $n }',
    'index.html': PAGE,
    'main.js': MOUNT,
    'App.vue': `<script setup>defineProps(['n'])</script><template><p>{{ t('hi', {\n  name: n,\n  n,\n}) }}</p></template>`,
  })
  const { files } = await build(root, { locale: 'en' }, { build: { minify: false } })
  const [, script] = Object.entries(files).find(([name]) => name.endsWith('.js'))
  expect(script).toContain('`Hi ')
  expect(script).not.toContain('toDisplayString(')
})
