// Our rules beside the user's own.
import fs from 'node:fs'
import path from 'node:path'
import { parseAllRedirects } from '@netlify/redirect-parser'
import { describe, expect, onTestFinished, test } from 'vitest'
import { hostFiles } from '../../src/hosting/hosts/index.ts'
import { writeFiles } from '../support/project.ts'
import { cli, makeManifest, makePublicFolder, writeBuild } from './support/builds.ts'
import { startApache, startNginx } from './support/daemons.ts'
import { request } from './support/http.ts'
import { netlifyRules } from './support/netlify.ts'

async function build(host, site) {
  const root = makePublicFolder()
  writeBuild(root, site)
  expect(await cli(['host', host, root])).toMatchObject({ code: 0, stderr: '' })
  return root
}

async function serve(start, site) {
  const server = await start([{ name: 'a', ...site }])
  onTestFinished(server.stop)
  return (url) => request(server.port, url, { host: 'a.localhost', 'accept-language': 'de' })
}

test.each(['apache', 'nginx', 'netlify'])('%s: a second run replaces only our block', (host) => {
  const first = hostFiles(host, makeManifest({ locales: ['en', 'sv'] }), () => '# mine $& before\n')
  const second = hostFiles(host, makeManifest(), (name) => `${first.get(name)}# mine after\n`)
  const fresh = hostFiles(host, makeManifest(), () => undefined)
  for (const [name, text] of second) expect(text).toBe(`# mine $& before\n\n${fresh.get(name)}# mine after\n`)
})

test('a block that lost its end is an error, not a reason to drop rules', () => {
  const existing = () => '# BEGIN fluent-inline\r\nRedirect /a /b\r\n'
  expect(() => hostFiles('apache', makeManifest(), existing)).toThrow(
    '.htaccess needs "# BEGIN fluent-inline" and',
  )
})

test("nginx keeps the server's headers, locations and error page, and hides its config", async () => {
  const root = await build('nginx', { urls: 'same', files: { 'missing.html': '<title>Missing</title>' } })
  const get = await serve(startNginx, {
    root,
    config: path.join(root, '.nginx'),
    own: 'add_header X-Frame-Options DENY; error_page 404 /missing.html; location /api/ { return 200 api; }',
  })
  for (const url of ['/cart', '/de/', '/robots.txt', '/assets/app-1a2b3c4d.js']) {
    expect((await get(url)).headers['x-frame-options']).toBe('DENY')
  }
  expect((await get('/robots.txt')).headers['last-modified']).toBe(new Date(1e12).toUTCString())
  expect((await get('/api/users')).body).toBe('api')
  expect(await get('/assets/gone.js')).toMatchObject({ status: 404, title: 'Missing' })
  expect(await get('/.nginx/server.conf')).toMatchObject({ status: 404, title: 'Missing' })
})

test('nginx serves a site under a path with the build folder as its root', async () => {
  const root = await build('nginx', { base: '/app/' })
  const get = await serve(startNginx, { root, config: path.join(root, '.nginx') })
  expect((await get('/app/cart')).headers.location).toBe('/app/de/cart')
  expect((await get('/app/de/cart')).title).toBe('de index.html')
  expect((await get('/app/robots.txt')).body).toBe('User-agent: *')
  expect((await get('/app/.nginx/http.conf')).status).toBe(404)
  expect((await get('/.nginx/http.conf')).status).toBe(404)
})

test("Apache runs the user's rules first, and their old fallback does not loop", async () => {
  const rules = `ErrorDocument 404 /missing.html
    RewriteEngine On
    RewriteRule ^old$ /new [R=301,L]
    RewriteRule ^de/legacy/ /index.html [L]`
  const root = await build('apache', {
    files: { '.htaccess': rules, 'missing.html': '<title>Missing</title>' },
  })
  const get = await serve(startApache, { root })
  expect((await get('/old')).headers.location).toBe('http://a.localhost/new')
  expect((await get('/new')).headers.location).toBe('http://a.localhost/de/new')
  expect((await get('/de/legacy/page')).body).toContain('data-choose-locale')
  expect(await get('/gone.png')).toMatchObject({ status: 404, title: 'Missing' })
})

test('Apache goes from variants back to rewriting', async () => {
  const root = await build('apache', {})
  await cli(['host', 'apache', root, '--multiviews'])
  expect(fs.readFileSync(path.join(root, 'index.html.de'), 'utf8')).toContain('<title>de index.html')
  await cli(['host', 'apache', root])
  const get = await serve(startApache, { root })
  expect((await get('/')).headers.location).toBe('http://a.localhost/de/')
})

test("Netlify gets the user's rules first, apart from their catch-all", async () => {
  const rules = await netlifyRules(
    await build('netlify', { files: { _redirects: '/old /new 301\n/* /index.html 200\n' } }),
  )
  const location = (url) => rules(new Request(`https://a.test${url}`)).headers.get('Location')
  expect([location('/old'), location('/new')]).toEqual(['/new', '/en/new'])
})

describe('the redirects in netlify.toml', () => {
  const TOML = `
[[redirects]]
from = "/api/*"
to = "https://api.test/:splat"
status = 307
force = true
signed = "TOKEN"

[[redirects]]
origin = "/store"
destination = "/items/:id"
query = { id = ":id" }
status = 302
conditions = { Language = ["en", "de"], Country = "at, ch" }

[[redirects]]
from = "/old"
to = "/new"
status = 301

[[redirects]]
from = "/"
to = "/welcome"
force = true
status = 302

[[redirects]]
from = "/*"
to = "/index.html"
status = 200
`
  const WITH_HEADERS = '[[redirects]]\nfrom = "/search"\nto = "/find"\nheaders = { X-From = "a" }'

  async function host(toml, site) {
    const project = makePublicFolder()
    const [config, dist] = [path.join(project, 'netlify.toml'), path.join(project, 'dist')]
    writeBuild(dist, site)
    fs.writeFileSync(config, toml)
    return { config, dist, ...(await cli(['host', 'netlify', dist], project)) }
  }

  test('come before ours, apart from a catch-all', async () => {
    const { config, dist } = await host(TOML)
    const own = await parseAllRedirects({ netlifyConfigPath: config })
    const written = await parseAllRedirects({ redirectsFiles: [path.join(dist, '_redirects')] })
    const withSlash = (rule) => ({ ...rule, from: `${rule.from}/`, path: `${rule.path}/` })
    expect(written.redirects.slice(0, 4)).toEqual(own.redirects.slice(0, 4).map(withSlash))

    const rules = await netlifyRules(dist, config)
    const location = (url) => rules(new Request(`https://a.test${url}`)).headers.get('Location')
    expect(['/api/ping', '/old', '/', '/cart'].map(location)).toEqual([
      'https://api.test/ping',
      '/new',
      '/welcome',
      '/en/cart',
    ])
  })

  test('stay where they are if they are outside the site', async () => {
    const { code, dist } = await host(WITH_HEADERS, { base: '/shop/' })
    expect([code, fs.readFileSync(path.join(dist, '_redirects'), 'utf8').includes('/search')]).toEqual([
      0,
      false,
    ])
  })

  test.each([
    [WITH_HEADERS, /netlify\.toml:2:9 error \[hidden-redirect\].*"\/search"[^]*--edge/],
    ['[build]\ncommand = vite', /netlify\.toml:2:11 error \[invalid-host-config\]/],
    ['[redirects]\nfrom = "/a"', /netlify\.toml:1:2 error \[invalid-host-config\]/],
  ])('are refused where they would be lost: %#', async (toml, message) => {
    const { code, stderr, dist } = await host(toml)
    expect([code, stderr]).toEqual([1, expect.stringMatching(message)])
    expect(fs.existsSync(path.join(dist, '_redirects'))).toBe(false)
  })
})

test("Netlify's headers", () => {
  const headers = (except) =>
    hostFiles('netlify', makeManifest({ immutable: { folders: ['assets/'], except } }), () => undefined).get(
      '_headers',
    )
  expect(headers(['assets/builds/latest.json']).match(/^\/assets.*/gm)).toEqual(['/assets/:file'])
  expect(headers([]).split('\n').slice(3, -2)).toEqual([
    '/assets/*',
    '  Cache-Control: public, max-age=31536000, immutable',
    ...['en', 'de'].flatMap((locale) => [
      `/${locale}/*`,
      `  Content-Language: ${locale}`,
      '  Cache-Control: no-cache',
    ]),
    ...['/index.html', '/'].flatMap((url) => [
      url,
      '  Vary: Accept-Language, Cookie',
      '  Cache-Control: no-cache',
    ]),
  ])
  expect(headers(['assets/plain.txt']).match(/^\/assets.*/gm)).toEqual(['/assets/app-1a2b3c4d.js'])
})

test("the edge function takes the place of our Netlify rules, not of the user's", async () => {
  const root = await build('netlify', { files: { _redirects: '/old /new 301\n' } })
  const project = makePublicFolder()
  writeFiles(project, { 'netlify/edge-functions/mine.js': '' })
  await cli(['host', 'netlify', root, '--edge'], project)
  expect(fs.readFileSync(path.join(root, '_redirects'), 'utf8').trim()).toBe('/old /new 301')
  expect(fs.readdirSync(path.join(project, 'netlify/edge-functions'))).toEqual([
    'fluent-inline.js',
    'mine.js',
  ])
})
