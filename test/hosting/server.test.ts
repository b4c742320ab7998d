// What `fluent-inline/server` does beyond the requests that every host gets.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import vm from 'node:vm'
import { build } from 'esbuild'
import express from 'express'
import * as vite from 'vite'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { createHandler, createMiddleware } from '../../src/entries/server.ts'
import { makeFolder, makeProject, writeFiles } from '../support/project.ts'
import { makeManifest, makePublicFolder, writeBuild } from './support/builds.ts'
import { listen, request } from './support/http.ts'
import { fetchStatic } from './support/static-host.ts'

let dist
beforeAll(() => writeBuild((dist = makeFolder())))

async function serve(listener) {
  const server = await listen(listener)
  onTestFinished(server.stop)
  return (...args) => request(server.port, ...args)
}

test('it bundles for a platform without Node', async () => {
  const dir = makeProject({ 'edge.js': "export * from 'fluent-inline/server'" })
  const options = {
    entryPoints: [path.join(dir, 'edge.js')],
    bundle: true,
    format: 'esm',
    platform: 'browser',
  }
  const { metafile, warnings } = await build({ ...options, write: false, metafile: true })
  expect(warnings).toEqual([])
  expect(Object.values(metafile.outputs)).toMatchObject([
    { imports: [], exports: ['createHandler', 'createMiddleware', 'negotiate'] },
  ])
})

test('without Node, it negotiates and throws diagnostics, and has no catalogue of codes', async () => {
  const dir = makeProject({ 'edge.js': "export * from 'fluent-inline/server'" })
  const { outputFiles } = await build({
    entryPoints: [path.join(dir, 'edge.js')],
    bundle: true,
    format: 'iife',
    globalName: 'edge',
    platform: 'neutral',
    write: false,
  })
  expect(outputFiles[0].text).not.toContain('unknown-id')
  const edge = vm.runInNewContext(`${outputFiles[0].text}; edge`, { URL, Request, Response, Headers })
  const request = new Request('https://a.test/', { headers: { 'Accept-Language': 'de' } })
  const response = await edge.createHandler(makeManifest())(request, (file) => fetchStatic(dist, file))
  expect(response.headers.get('Location')).toBe('/de/')
  expect(() => edge.createMiddleware('dist')).toThrow('[needs-node]')
  expect(() => edge.negotiate('de', 'en')).toThrow(
    '[invalid-argument] negotiate() needs a list of locales to choose from, but got "en".',
  )
})

test('a bundled Node server runs with no node_modules beside it', async () => {
  const root = makeProject({
    'server.js': `import { createMiddleware } from 'fluent-inline/server'
const server = process.getBuiltinModule('http').createServer(createMiddleware(process.argv[2]))
server.listen(0, '127.0.0.1', async () => {
  console.log(await (await fetch('http://127.0.0.1:' + server.address().port + '/robots.txt')).text())
  process.exit()
})`,
  })
  const entry = path.join(root, 'server.js')
  const outDir = makePublicFolder()
  for (const [format, extension] of Object.entries({ esm: 'mjs', cjs: 'cjs' })) {
    // The neutral platform has no export condition "node".
    for (const platform of ['node', 'neutral']) {
      const outfile = path.join(outDir, `${platform}.${extension}`)
      await build({ entryPoints: [entry], bundle: true, format, platform, outfile })
    }
    const output = { format, entryFileNames: `vite.${extension}` }
    await vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      ssr: { noExternal: true },
      build: { ssr: entry, outDir, emptyOutDir: false, rolldownOptions: { output } },
    })
  }
  const run = (name) => promisify(execFile)(process.execPath, [name, dist], { cwd: outDir })
  const results = await Promise.all(fs.readdirSync(outDir).map(run))
  expect(results.map(({ stdout }) => stdout)).toEqual(Array(6).fill('User-agent: *\n'))
})

describe('the middleware', () => {
  test('names the media type', async () => {
    const types = {
      'a.css': 'text/css; charset=utf-8',
      'a.mjs': 'text/javascript; charset=utf-8',
      'a.xml': 'text/xml; charset=utf-8',
      'a.ico': 'image/x-icon',
      'a.SVG': 'image/svg+xml',
      'a.avif': 'image/avif',
      'a.mp4': 'video/mp4',
      'a.wasm': 'application/wasm',
      'a.woff2': 'font/woff2',
      'a.webmanifest': 'application/manifest+json',
      'a.unknown': 'application/octet-stream',
    }
    writeFiles(dist, types)
    const get = await serve(createMiddleware(dist))
    for (const [name, type] of Object.entries(types))
      expect((await get(`/${name}`)).headers['content-type']).toBe(type)
  })

  test('gives equal files one ETag, whatever their dates', async () => {
    const other = makeFolder()
    writeBuild(other)
    fs.utimesSync(path.join(other, 'de/index.html'), 1, 1)
    const etagIn = async (folder) => (await (await serve(createMiddleware(folder)))('/de/')).headers.etag
    expect(await etagIn(other)).toBe(await etagIn(dist))
  })

  test('answers conditional requests by the ETag alone', async () => {
    const get = await serve(createMiddleware(dist))
    const { etag } = (await get('/robots.txt')).headers
    const status = async (headers) => (await get('/robots.txt', headers)).status
    expect(await status({ 'if-none-match': etag, 'cache-control': 'no-cache' })).toBe(304)
    expect(await status({ 'if-unmodified-since': new Date(0).toUTCString() })).toBe(200)
    expect(await status({ 'if-match': etag })).toBe(200)
    const failed = await get('/assets/app-1a2b3c4d.js', { 'if-match': '"other"' })
    expect([failed.status, failed.headers['cache-control']]).toEqual([412, undefined])
  })

  test('serves a name with "%" from a folder whose name starts with a dot', async () => {
    const dir = path.join(makeFolder(), '.output')
    writeBuild(dir)
    fs.writeFileSync(path.join(dir, '100% ü.txt'), 'text')
    expect((await (await serve(createMiddleware(dir)))('/100%25%20%C3%BC.txt')).body).toBe('text')
  })

  test('passes on what is not its own, and keeps an earlier Vary', async () => {
    const get = await serve(
      express()
        .use((_, response, next) => (response.vary('Origin'), next()))
        .use(createMiddleware(dist, { urls: 'same' }))
        .use((_, response) => response.status(418).end()),
    )
    expect((await get('/')).headers.vary).toBe('Origin, Accept-Language, Cookie')
    expect((await get('/gone.js')).status).toBe(404)
    expect((await get('/cart', {}, 'POST')).status).toBe(418)
  })

  test('can be mounted under its base', async () => {
    const get = await serve(express().use('/app', createMiddleware(dist, { base: '/app' })))
    expect((await get('/app/cart?a')).headers.location).toBe('/app/en/cart?a')
    expect((await get('/app/de/cart')).title).toBe('de index.html')
  })

  test('redirects within the path that it is mounted under, when the build does not know it', async () => {
    const relative = makeFolder()
    writeBuild(relative, { base: './' })
    const get = await serve(express().use('/app', createMiddleware(relative)))
    expect((await get('/app/?a')).headers.location).toBe('/app/en/?a')
    expect((await get('/app/de/')).title).toBe('de index.html')
  })

  test('is a whole server without `next`', async () => {
    const get = await serve(createMiddleware(dist))
    expect((await get('/gone.js')).status).toBe(404)
    expect((await get('/%zz')).status).toBe(400)
    expect((await get(`/de/${'a'.repeat(5000)}`)).title).toBe('de index.html')
    expect(await get('/', {}, 'POST')).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD' } })
    expect((await get('/assets/app-1a2b3c4d.js')).headers['content-type']).toBe(
      'text/javascript; charset=utf-8',
    )
  })

  test('follows a link that is the build folder, and none out of it or to a dot file', async () => {
    const dir = makeFolder()
    writeBuild(path.join(dir, 'release'))
    fs.symlinkSync('release', path.join(dir, 'current'))
    fs.symlinkSync(dist, path.join(dir, 'release/other'))
    fs.symlinkSync('robots.txt', path.join(dir, 'release/alias.txt'))
    fs.symlinkSync('.env', path.join(dir, 'release/env.txt'))
    const get = await serve(createMiddleware(path.join(dir, 'current')))
    expect((await get('/alias.txt')).body).toBe('User-agent: *')
    expect((await get('/env.txt')).status).toBe(404)
    expect((await get('/robots.txt')).status).toBe(200)
    expect((await get('/other/robots.txt')).status).toBe(404)
  })

  test.each([
    ['bytes=0-3', 206, 'User', 'bytes 0-3/13'],
    ['bytes=0-0', 206, 'U', 'bytes 0-0/13'],
    ['bytes=10-99', 206, ': *', 'bytes 10-12/13'],
    ['bytes=-1', 206, '*', 'bytes 12-12/13'],
    ['bytes=13-', 416, '', 'bytes */13'],
    ['bytes=5-2', 416, '', 'bytes */13'],
    ['bytes=0-1,3-4', 200, 'User-agent: *', undefined],
  ])('answers the range %s', async (range, ...expected) => {
    const { status, body, headers } = await (await serve(createMiddleware(dist)))('/robots.txt', { range })
    expect([status, body, headers['content-range']]).toEqual(expected)
  })

  test('ignores a range on HEAD', async () => {
    const get = await serve(createMiddleware(dist))
    const { status, headers } = await get('/robots.txt', { range: 'bytes=0-3' }, 'HEAD')
    expect([status, headers['content-length']]).toEqual([200, '13'])
  })
})

describe('the handler', () => {
  const handle = createHandler(makeManifest())

  test("follows a host's redirect from index.html to its folder", async () => {
    const response = await handle(new Request('https://a.test/de/cart'), (file) =>
      file.url.endsWith('/index.html')
        ? Response.redirect(new URL('.', file.url), 307)
        : fetchStatic(dist, file),
    )
    expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('de index.html')])
  })

  test("passes on the host's own redirects, and other methods", async () => {
    const moved = await handle(new Request('https://a.test/old'), () =>
      Response.redirect('https://a.test/new', 301),
    )
    expect([moved.status, moved.headers.get('Location')]).toEqual([301, 'https://a.test/new'])
    const post = new Request('https://a.test/form', { method: 'POST', body: 'text' })
    expect(await (await handle(post, (sent) => new Response(sent.body))).text()).toBe('text')
  })

  test.each([
    ['/api/teas/7', 404, 'application/json'],
    ['/api/a%2Fb:c/', 404, 'application/problem+json'],
    ['/api/teas.json', 404, 'application/json'],
    ['/blog/', 200, 'text/html'],
    ['/blog/post', 200, 'text/html'],
    ['/.netlify/functions/pay', 200, 'text/plain'],
    ['/.netlify/images?url=/a.png', 200, 'image/png'],
  ])('passes on what another server answers for %s', async (url, status, type) => {
    const other = (file) =>
      file.url === `https://a.test${url}`
        ? new Response('theirs', { status, headers: { 'Content-Type': type } })
        : fetchStatic(dist, file)
    const response = await handle(new Request(`https://a.test${url}`), other)
    expect([response.status, await response.text()]).toEqual([status, 'theirs'])
  })

  test.each(['GET', 'HEAD'])("knows a host's fallback to the root page in a %s", async (method) => {
    const withFallback = (file) => {
      const found = fetchStatic(dist, file)
      return found.ok ? found : fetchStatic(dist, new Request('https://a.test/', file))
    }
    const answer = (url) => handle(new Request(`https://a.test${url}`, { method }), withFallback)
    expect((await answer('/cart')).headers.get('Location')).toBe('/en/cart')
    expect((await answer('/gone.html')).status).toBe(404)
  })

  test.each([
    [undefined, { 'If-None-Match': '*' }, 304],
    [undefined, { 'If-Match': '*' }, 200],
    [undefined, { 'If-Match': '"de:1"' }, 412],
    ['"1"', { 'If-Match': '"a,b", "de:1"' }, 200],
    ['W/"1"', { 'If-Match': 'W/"de:1"' }, 412],
    ['W/"1"', { 'If-None-Match': '"de:1"' }, 304],
  ])("with the host's ETag %s, a page with %j gets %i", async (ETag, headers, status) => {
    const fetchFile = () => new Response('page', { headers: ETag && { ETag } })
    expect((await handle(new Request('https://a.test/de/', { headers }), fetchFile)).status).toBe(status)
  })

  test('says what is wrong with a call', async () => {
    expect(() => createHandler('dist')).toThrow('createHandler() takes the content of fluent-inline.json')
    expect(() => createHandler(makeManifest(), { urls: 'domain' })).toThrow('Use "path", "same", or a map')
    expect(() => createHandler(makeManifest(), { base: '//b.test/' })).toThrow('such as "/app/"')
    await expect(handle(new Request('https://a.test/'), {})).rejects.toThrow('handle(request, fetchFile)')
  })
})
