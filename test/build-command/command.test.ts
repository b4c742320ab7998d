// `fluent-inline build`, with esbuild and with small scripts as the tool.
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { runInNewContext } from 'node:vm'
import { gunzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { makeProject, readFiles, ROOT, writeFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { cli, example, run, start } from './support.ts'

const FIXTURES = path.join(import.meta.dirname, '../surface/fixtures')
const CATALOGUES = { 'locales/en.ftl': 'title = Tea', 'locales/ar.ftl': 'title = شاي' }

/** A project whose tool runs `code`, in which `write` puts a file into the locale's folder. */
const withTool = (code, files) =>
  makeProject({
    ...CATALOGUES,
    'tool.js': `import fs from 'node:fs'
import path from 'node:path'
import zlib from 'node:zlib'
const { FLUENT_INLINE_LOCALE: locale, FLUENT_INLINE_BASE: base } = process.env
function write(name, content) {
  fs.mkdirSync(path.dirname(path.join('dist', locale, name)), { recursive: true })
  fs.writeFileSync(path.join('dist', locale, name), content)
}
${code}`,
    ...files,
  })
const TOOL = ['--', 'node', 'tool.js']
const PAGE = `write('index.html', '<!doctype html><title>' + locale + '</title>')`

test('builds the esbuild example, after host has named the command', async () => {
  const { files, args } = example('esbuild')
  const dir = makeProject({ ...files, 'fluent-inline.config.json': '{ "locale": "en" }' })
  expect(await run(dir, cli('host', 'nginx'), { code: 1 })).toContain('fluent-inline build --out dist --')
  expect(await run(dir, cli(...args))).toMatch(/Built \w+ in .* \(2 of 2\)\nWrote dist: 1 page in/)

  const origin = await serve(path.join(dir, 'dist'))
  const response = await fetch(origin, { headers: { 'accept-language': 'de-AT' } })
  expect(response.url).toBe(`${origin}/de/`)
  expect(await response.text()).toContain('<html lang="de" dir="ltr">')
  const heading = {}
  const script = await fetch(`${origin}/de/main.js`)
  runInNewContext(await script.text(), { document: { querySelector: () => heading } })
  expect(heading.textContent).toBe('Teeladen')
  await run(dir, cli('host', 'nginx'))
})

test("runs Vite's own command for two locales at once", async () => {
  const dir = makeProject({
    ...CATALOGUES,
    'index.html': `<!doctype html><title>{{ t('title') }}</title>`,
    // Arabic starts once English holds Vite's lock, and English holds it until Arabic is past the check.
    'vite.config.js': `import fs from 'node:fs'
import fluent from 'fluent-inline/vite'
const { FLUENT_INLINE_LOCALE: locale, FLUENT_INLINE_BASE: base } = process.env
const started = async (name) => { while (!fs.existsSync(name)) await new Promise((go) => setTimeout(go, 20)) }
if (locale === 'ar') await started('en')
const meet = { name: 'meet', buildStart: () => (fs.writeFileSync(locale, ''), started('ar')) }
export default { base, plugins: [fluent(), meet] }`,
  })
  const vite = [
    'node',
    path.join(ROOT, 'node_modules/vite/bin/vite.js'),
    'build',
    '--outDir',
    'dist/{locale}',
  ]
  await run(dir, cli('build', '--jobs', '2', '--', ...vite))
  expect(readFiles(path.join(dir, 'dist'))['ar/index.html']).toContain('<title>شاي</title>')
})

test("gives the app's links and its router the locale's base", async () => {
  const dir = makeProject({
    ...example('esbuild').files,
    'node_modules/vue-router/index.js': 'export const createWebHistory = (base) => base',
    'src/main.js': `import { localeUrl } from 'fluent-inline'
import { createWebHistory } from 'vue-router'
found.push(createWebHistory(), localeUrl('en', '/cart'))`,
  })
  await run(dir, cli('build', '--base', '/shop', '--jobs', '2', '--', 'node', 'build.js'))
  const found = []
  runInNewContext(readFiles(path.join(dir, 'dist'))['de/main.js'], { found })
  expect(found).toEqual(['/shop/de/', '/shop/en/cart'])
})

test('makes one site of the folders, and replaces it in the next build', async () => {
  const dir = withTool(
    `const page = '<!doctype html><html lang="en" class="x"><head><title>' + locale + '</title><link rel="icon" href="/icon.svg"></head>'
for (const name of ['index.html', 'docs/index.html', locale + '-only.html']) write(name, page)
write('index.html.gz', zlib.gzipSync(page))
write('token.html', 'token')
write('args.json', JSON.stringify([base, process.env.FLUENT_INLINE_DIR, ...process.argv.slice(2)]))
for (const name of ['robots.txt', 'icon.svg', '_astro/a.1234.js']) write(name, name)
write('_redirects', '/old /new 301\\n')
console.log('chatter')
console.warn('a warning')`,
    {
      'fluent-inline.config.json': '{ "hosts": ["netlify"], "origin": "https://example.com" }',
      'dist/mine.txt': 'mine',
    },
  )
  const output = await run(dir, cli('build', ...TOOL, '--help', '{locale}/{locale} $HOME; *'))
  expect(output.match(/a warning|chatter/g)).toEqual(['a warning'])
  const dist = path.join(dir, 'dist')
  const files = readFiles(dist)
  const manifest = JSON.parse(files['fluent-inline.json'])
  expect(JSON.parse(files['ar/args.json'])).toEqual(['/ar/', 'rtl', '--help', 'ar/ar $HOME; *'])
  expect(manifest.locales.ar.entries).toEqual({
    'index.html': 'ar/index.html',
    'docs/index.html': 'ar/docs/index.html',
  })
  expect(files['ar/ar-only.html']).toContain('<html lang="ar" dir="rtl" class="x">')
  expect(files['ar/docs/index.html']).toContain('hreflang="en" href="https://example.com/en/docs/"')
  expect(String(gunzipSync(fs.readFileSync(`${dist}/ar/index.html.gz`)))).toBe(files['ar/index.html'])
  expect(files['docs/index.html']).toContain('<title>en</title>')
  expect(files).toMatchObject({
    'ar/token.html': 'token',
    'robots.txt': 'robots.txt',
    'icon.svg': 'icon.svg',
  })
  expect(files._redirects).toMatch(/\/old \/new 301[^]*\/ar\//)
  const asset = await fetch(`${await serve(dist)}/ar/_astro/a.1234.js`)
  expect(asset.headers.get('cache-control')).toContain('immutable')

  writeFiles(dir, { 'tool.js': 'process.exit(1)' })
  await run(dir, cli('build', ...TOOL), { code: 1 })
  expect(Object.keys(readFiles(dist))).toEqual(['_headers', 'mine.txt'])
})

describe("the user's files", () => {
  const SITE = `${PAGE}; write('robots.txt', 'built'); write('_redirects', '/old /new\\n')`
  const filesOf = (dir) => readFiles(path.join(dir, 'dist'))

  const keptIn = (dir, output) => readFiles(path.join(dir, /moved to (\S+)\./.exec(output)[1]))

  test.each(['index.html', 'robots.txt', '_redirects', 'ar/index.html', 'ar/robots.txt/mine'])(
    'it stops before it overwrites %s',
    async (name) => {
      const dir = withTool(SITE, { [`dist/${name}`]: 'mine' })
      expect(await run(dir, cli('build', ...TOOL), { code: 1 })).toContain(`dist/${name} was not written by`)
      expect(filesOf(dir)).toEqual({ [name]: 'mine' })
    },
  )

  test('they outlast builds that succeed, fail or are killed, whose own files do not', async () => {
    const mine = { 'ar/handbook.pdf': 'mine', 'en/docs/a.html': '<title>mine</title>' }
    const dir = withTool(`fs.rmSync('dist/' + locale, { recursive: true, force: true })
${SITE}
write(process.argv[2], '')
if (process.argv[2] === 'failed') process.exit(1)
if (process.argv[2] === 'killed') process.kill(process.ppid, 'SIGKILL')`)
    writeFiles(path.join(dir, 'dist'), mine)
    await run(dir, cli('build', ...TOOL, 'first'))
    expect(filesOf(dir)).toMatchObject(mine)
    expect(filesOf(dir)['fluent-inline.json']).not.toMatch(/handbook|a\.html/)

    const added = { 'ar/later.pdf': 'mine', 'index.html': 'mine' }
    writeFiles(path.join(dir, 'dist'), added)
    await run(dir, cli('build', ...TOOL, 'failed'), { code: 1 })
    expect(filesOf(dir)).toEqual({ ...mine, ...added })

    fs.rmSync(path.join(dir, 'dist/index.html'))
    await run(dir, cli('build', ...TOOL, 'killed'), { code: null })
    const afterKill = { 'ar/new.pdf': 'new', 'en/new/a.pdf': 'new', 'ar/handbook.pdf': 'new' }
    writeFiles(path.join(dir, 'dist'), afterKill)
    expect(keptIn(dir, await run(dir, cli('build', ...TOOL, 'last')))).toMatchObject(afterKill)
    expect(filesOf(dir)).toMatchObject({ ...mine, 'ar/later.pdf': 'mine', 'ar/last': '' })
    expect(Object.keys(filesOf(dir)).filter((name) => /first|failed|killed|^\./.test(name))).toEqual([])
  })

  test("those that an older release's manifest lists are moved aside, once", async () => {
    const mine = { 'ar/handbook.pdf': 'mine', 'en/docs/a.html': '<title>mine</title>', 'en/.token': 'mine' }
    const dir = withTool(SITE)
    await run(dir, cli('build', ...TOOL))
    const { joined, ...manifest } = JSON.parse(filesOf(dir)['fluent-inline.json'])
    expect(joined).toBe(true)
    for (const name of Object.keys(mine)) manifest.locales[name.slice(0, 2)].files.push(name)
    writeFiles(path.join(dir, 'dist'), { ...mine, 'fluent-inline.json': JSON.stringify(manifest) })
    expect(keptIn(dir, await run(dir, cli('build', ...TOOL)))).toMatchObject(mine)
    expect(await run(dir, cli('build', ...TOOL))).not.toContain('moved')
  })

  test.each(['robots.txt', '.well-known/security.txt'])(
    'a copied %s is theirs once they edit it',
    async (name) => {
      const dir = withTool(`${SITE}; write('.well-known/security.txt', 'built')`)
      await run(dir, cli('build', ...TOOL))
      writeFiles(path.join(dir, 'dist'), { [name]: 'mine' })
      expect(await run(dir, cli('build', ...TOOL), { code: 1 })).toContain(`dist/${name} was not written by`)
      expect(filesOf(dir)).toEqual({ [name]: 'mine' })
    },
  )

  test('a file that is empty, or the same as the new one, is not in the way', async () => {
    const dir = withTool(SITE, {
      'dist/index.html': '',
      'dist/ar/index.html': '',
      'dist/robots.txt': 'built',
    })
    await run(dir, cli('build', ...TOOL))
    expect(filesOf(dir)['ar/index.html']).toContain('<title>ar</title>')
  })

  test.each(fs.readdirSync(FIXTURES))('the site of version %s is replaced', async (version) => {
    const dir = withTool(PAGE)
    fs.cpSync(path.join(FIXTURES, version, 'site'), path.join(dir, 'dist'), { recursive: true })
    await run(dir, cli('build', ...TOOL))
    expect(Object.keys(filesOf(dir)).filter((name) => /^de\/|index-/.test(name))).toEqual([])
    expect(filesOf(dir)['en/index.html']).toContain('<title>en</title>')
  })
})

test.each([
  [['404.html'], true],
  [['404.html', '200.html'], undefined],
  [[], undefined],
])('with the pages %j, whether hosts show a 404 page is %s', async (pages, expected) => {
  const dir = withTool(
    `for (const name of ${JSON.stringify(['index.html', ...pages])}) write(name, '<html>')`,
  )
  await run(dir, cli('build', ...TOOL))
  expect(JSON.parse(readFiles(path.join(dir, 'dist'))['fluent-inline.json']).notFoundPage).toBe(expected)
})

test('warns of an image that a page names and the run did not write', async () => {
  const dir = withTool(
    `write('index.html', '<html><link rel="canonical" href="' + base + '"><img src="' + base + 'a.png">')`,
  )
  expect((await run(dir, cli('build', ...TOOL))).match(/(?<=A page names )[^,]+/g)).toEqual([
    '/ar/a.png',
    '/en/a.png',
  ])
})

test('accepts a module of the user’s own, and only warns of a script or a style that may come later', async () => {
  const dir = withTool(
    `write('index.html', '<html><script type="module" src="' + base + 'env.js"></script><script src="search.js"></script><link rel="stylesheet" href="' + base + 'search.css">')`,
  )
  writeFiles(dir, { 'dist/ar/env.js': 'mine', 'dist/en/env.js': 'mine' })
  expect((await run(dir, cli('build', ...TOOL))).match(/(?<=A page names )[^,]+/g)).toEqual([
    '/ar/search.js',
    '/ar/search.css',
    '/en/search.js',
    '/en/search.css',
  ])
  expect(readFiles(path.join(dir, 'dist'))['en/env.js']).toBe('mine')
})

describe('leaves no site', () => {
  const script = (src) =>
    `write('index.html', '<script type="module" src="' + ${src} + '"></script>'); write('a.js', '')`
  test.each([
    [
      'a failing run',
      `${PAGE}; console.log('the cause'); process.exit(3)`,
      /the cause\n.*exited with code 3/,
    ],
    ['a run that writes elsewhere', '', /wrote nothing to dist\/\w\w\./],
    [
      "a run that empties the site's folder",
      `fs.rmSync('dist', { recursive: true, force: true }); ${PAGE}`,
      /changed or removed dist\//,
    ],
    ['a page with no base', script(`'/a.js'`), /index.html loads \/a.js[^]*FLUENT_INLINE_BASE/],
    ['a page with another base', script(`'/app' + base + 'a.js'`), /Pass --base \/app\//],
    [
      'a page whose script is missing',
      script(`base + 'b.js'`),
      /loads \/\w\w\/b.js, which the run did not write/,
    ],
    [
      'a page one folder too deep',
      `write('client/index.html', '<html><link rel="modulepreload" href="/assets/a.js">'); write('client/assets/a.js', '')`,
      /will be at \/\w\w\/client\/assets\/a.js/,
    ],
    ['a run that writes a server', `write('server/index.js', ''); write('client/a.js', '')`, /has a server/],
  ])('after %s', async (_, code, message) => {
    const dir = withTool(code)
    expect(await run(dir, cli('build', ...TOOL), { code: 1 })).toMatch(message)
    for (const name of ['fluent-inline.json', 'index.html'])
      expect(fs.existsSync(path.join(dir, 'dist', name))).toBe(false)
  })

  // The tool's child holds the output open, so the command ends only once that child has ended too.
  const HANG = `(await import('node:child_process')).spawnSync('node', ['-e', 'fs.writeFileSync("started", ""); setInterval(() => {}, 1000)'], { stdio: 'inherit' })`

  test('and stops the other runs, when one fails', async () => {
    const dir = withTool(`if (locale === 'en') ${HANG}
else setInterval(() => fs.existsSync('started') && process.exit(1), 20)`)
    expect(await run(dir, cli('build', '--jobs', '2', ...TOOL), { code: 1 })).toContain(
      'The run for ar failed',
    )
  })

  test('and stops the runs, when it is interrupted', async () => {
    const dir = withTool(HANG)
    const { child, exit, output } = start(dir, cli('build', ...TOOL))
    await once(child, 'spawn')
    await expect.poll(() => fs.existsSync(path.join(dir, 'started'))).toBe(true)
    child.kill('SIGINT')
    expect(await exit).toBe(1)
    expect(output()).toContain('Stopped by SIGINT')
  })
})

test.each([
  [[], 2, 'The command is missing'],
  [['--jobs', '0', ...TOOL], 2, '--jobs is "0"'],
  [['--out', 'locales', ...TOOL], 2, "holds the project's own files"],
  [['--', 'node tool.js'], 1, 'There is no shell'],
])('refuses build %j', async (args, code, message) => {
  expect(await run(withTool(PAGE), cli('build', ...args), { code })).toContain(message)
})
