// Plugins that read the finished output.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import zlib from 'node:zlib'
import legacy from '@vitejs/plugin-legacy'
import { parseSync } from 'oxc-parser'
import { createLogger } from 'vite'
import { compression } from 'vite-plugin-compression2'
import { VitePWA } from 'vite-plugin-pwa'
import { sri } from 'vite-plugin-sri3'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject } from '../support/project.ts'
import { listen, serve } from '../support/serve.ts'
import { build, failedBuild, PAGE } from '../support/vite.ts'

const FILES = {
  'index.html': PAGE.replace('Test', `{{ t('lazy') }}`),
  'main.js': `import './style.css'\nimport('./lazy.js').then(({ text }) => (document.querySelector('#app').innerHTML = \`<p>\${text(2000)}</p>\`))`,
  'lazy.js': `export const text = (n) => t('lazy') + t('count', { n })`,
  'style.css': 'p { color: red }',
  'locales/en.ftl': 'lazy = Lazy\ncount = { $n ->\n [one] one\n *[other] :{ $n }\n}',
  'locales/de.ftl': 'lazy = Faul\ncount = { $n ->\n [one] eins\n *[other] :{ $n }\n}',
}
const TEXTS = { en: 'Lazy:2,000', de: 'Faul:2.000' }
const OPTIONS = { useIsolating: false }

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

async function expectWorks(origin) {
  for (const [locale, text] of Object.entries(TEXTS)) {
    const { page, errors } = await openPage(browser, `${origin}/${locale}/`)
    await expect.poll(async () => [await page.textContent('#app'), errors]).toEqual([text, []])
    await page.close()
  }
}

async function buildLogged(plugins) {
  const lines = []
  const customLogger = { ...createLogger('silent'), info: (line) => lines.push(line) }
  const built = await build(makeProject(FILES), OPTIONS, { plugins, customLogger })
  return { ...built, reasons: lines.filter((line) => line.includes('because')) }
}

const digestOf = (content) => `sha384-${createHash('sha384').update(content).digest('base64')}`

function expectDigests(files) {
  for (const locale of Object.keys(TEXTS)) {
    const [tag] = /<script[^>]*>/.exec(files[`${locale}/index.html`])
    expect(tag).toContain(`integrity="${digestOf(files[/src="\/([^"]+)"/.exec(tag)[1]])}"`)
  }
}

test('an integrity plugin gets a build for each locale, and the user is told why', async () => {
  const { dist, files, reasons } = await buildLogged([sri()])
  expect(reasons).toEqual([expect.stringContaining('integrity plugin')])
  expectDigests(files)
  await expectWorks(await serve(dist))
})

/** Writes digests before linking, under a name that gives nothing away. */
const sealer = (seal) => ({
  name: 'sealer',
  enforce: 'post',
  generateBundle(_, bundle) {
    seal.call(this, bundle)
  },
})

test('digests that a plugin wrote into a page are made again', async () => {
  const plugin = sealer((bundle) => {
    const page = bundle['index.html']
    page.source = page.source.replace(
      /src="\/([^"]+)"/,
      (whole, name) => `${whole} integrity="${digestOf(bundle[name].code)}"`,
    )
  })
  const { dist, files, reasons } = await buildLogged([plugin])
  expect(reasons).toEqual([])
  expectDigests(files)
  await expectWorks(await serve(dist))
})

test('digests anywhere else stop the build and name the cure', async () => {
  const plugin = sealer(function (bundle) {
    const digests = Object.values(bundle).flatMap(({ code }) => (code ? digestOf(code) : []))
    this.emitFile({ type: 'asset', fileName: 'digests.json', source: JSON.stringify(digests) })
  })
  expect((await failedBuild(makeProject(FILES), {}, { plugins: [plugin] })).message).toMatch(
    /digests.json holds an integrity digest[^]*'separate'/,
  )
})

test.each(['link', 'separate'])(
  "a compression plugin's copies match every locale's files: %s",
  async (strategy) => {
    const plugins = [compression({ algorithms: ['gzip', 'brotliCompress'], skipIfLargerOrEqual: false })]
    const { dist, files, manifest } = await build(makeProject(FILES), { strategy }, { plugins })
    const copies = Object.keys(files).filter((name) => /\.(gz|br)$/.test(name))
    for (const name of copies) {
      const unpack = name.endsWith('.gz') ? zlib.gunzipSync : zlib.brotliDecompressSync
      expect(unpack(fs.readFileSync(path.join(dist, name))).toString(), name).toBe(files[name.slice(0, -3)])
    }
    const served = Object.values(manifest.locales).flatMap(({ files }) =>
      files.filter((name) => /\.(js|css|html)$/.test(name)),
    )
    expect(copies).toEqual(expect.arrayContaining(served.flatMap((name) => [`${name}.gz`, `${name}.br`])))
  },
)

test.each([{}, { locale: 'en' }])(
  'packs get a copy from a plugin that compresses before linking: %j',
  async (layout) => {
    const plugin = sealer(function (bundle) {
      for (const { code, fileName } of Object.values(bundle))
        if (code) this.emitFile({ type: 'asset', fileName: `${fileName}.gz`, source: zlib.gzipSync(code) })
    })
    const main = `import { switchLocale } from 'fluent-inline'\nwindow.app = [switchLocale, t('lazy')]`
    const root = makeProject({ ...FILES, 'main.js': main })
    const { dist, files } = await build(root, { switching: 'in-place', ...layout }, { plugins: [plugin] })
    const pack = Object.keys(files).find((name) => /\/de-\w+\.js$/.test(name))
    expect(zlib.gunzipSync(fs.readFileSync(path.join(dist, `${pack}.gz`))).toString()).toBe(files[pack])
  },
)

test('under vite-ssg, which imports the server entry by its name, only one locale is built', async () => {
  vi.stubEnv('VITE_SSG', 'true')
  onTestFinished(() => void vi.unstubAllEnvs())
  const [root, config] = [makeProject(FILES), { build: { ssr: 'lazy.js' } }]
  expect((await failedBuild(root, {}, config)).message).toMatch(/vite-ssg owns this build[^]*"locale"/)
  expect((await build(root, { locale: 'de' }, config)).files['lazy.js']).toContain('Faul')
})

test.each([{}, { locale: 'de' }])(
  'a compressed page that cannot be made again is removed: %o',
  async (options) => {
    const plugin = sealer(function () {
      this.emitFile({
        type: 'asset',
        fileName: 'index.html.zst',
        source: 'the page before its text was filled in',
      })
    })
    const { files } = await build(makeProject(FILES), options, { plugins: [plugin] })
    expect(Object.keys(files)).toContain('index.html')
    expect(Object.keys(files)).not.toContain('index.html.zst')
  },
)

test('vite-plugin-pwa serves every locale offline, on deep links too', async () => {
  const { dist } = await build(makeProject(FILES), OPTIONS, {
    plugins: [
      VitePWA({ registerType: 'autoUpdate', workbox: { mode: 'development', disableDevLogs: true } }),
    ],
  })
  const origin = await serve(dist)
  const { page } = await openPage(browser, `${origin}/en/`)
  await page.waitForFunction(() => navigator.serviceWorker.controller)
  await page.context().setOffline(true)
  for (const [locale, text] of Object.entries(TEXTS)) {
    for (const route of ['', 'some/route']) {
      await page.goto(`${origin}/${locale}/${route}`)
      expect(await page.textContent('p')).toBe(text)
    }
  }
})

test('@vitejs/plugin-legacy gives each locale code that old browsers can run', async () => {
  const { dist, files, manifest, reasons } = await buildLogged([
    legacy({ targets: ['ie 11'], polyfills: ['es.promise'] }),
  ])
  expect(reasons).toEqual([expect.stringContaining('plugin-legacy')])
  await expectWorks(await serve(dist))

  const lazy = files[manifest.locales.de.files.find((name) => name.includes('lazy-legacy'))]
  expect(lazy).toContain('Faul')
  expect(JSON.stringify(parseSync('a.js', lazy).program)).not.toMatch(/ArrowFunction/)
  // A browser with no modules skips these scripts and runs the others.
  const asOldBrowser = (html) =>
    html.replace(/<script type="module"[^]*?<\/script>/g, '').replaceAll(' nomodule', '')
  await expectWorks(
    await listen(({ url }, response) => {
      const isPage = url.endsWith('/')
      response.setHeader(
        'content-type',
        isPage ? 'text/html' : url.endsWith('.css') ? 'text/css' : 'text/javascript',
      )
      response.end(isPage ? asOldBrowser(files[`${url.slice(1)}index.html`]) : files[url.slice(1)])
    }),
  )
})
