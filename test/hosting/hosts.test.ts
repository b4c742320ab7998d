// One set of requests, against every host.
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createLocalePicker } from '../../src/hosting/negotiation/negotiate.ts'
import { makeManifest } from './support/builds.ts'
import { deploy, HOST_NAMES } from './support/hosts.ts'
import { anyCookie, anyHeader, MANY_LOCALES, TABLE } from './table.ts'

const PAGES = ['index.html', 'about.html', 'docs/index.html']
const ODD_BASE = `/a%20b$c;%22d%23%25(%C3%BC)'@+,=/`
const ODD_PAGE = 'x $1;{"%1#(ü).html'
const LONG_NAMES = Array.from({ length: 50 }, (_, index) => `${'long'.repeat(50)}${index}`)
const siteOf = (built) => built.replaceAll(' ', '-').toLowerCase()
const site = (fields) => ({ locales: ['en', 'de', 'fr'], pseudo: ['de-XA'], pages: PAGES, ...fields })

const SITES = {
  ...Object.fromEntries(
    TABLE.map(({ built }) => [siteOf(built), { locales: built.split(' '), urls: 'same' }]),
  ),
  path: site({}),
  same: site({ urls: 'same' }),
  domains: site({ urls: { de: 'de.domains.localhost', fr: 'https://fr.domains.localhost' } }),
  subpath: site({ base: '/shop/app/' }),
  subsame: site({ base: '/shop/app/', urls: 'same' }),
  odd: site({ base: ODD_BASE, pages: ['index.html', ODD_PAGE] }),
  many: site({ urls: 'same', locales: MANY_LOCALES }),
  large: site({
    locales: ['en', 'de'],
    pages: ['index.html', ...LONG_NAMES.map((name) => `${name}.html`)],
    immutable: {
      folders: ['assets/'],
      except: [...LONG_NAMES.map((name) => `assets/${name}`), 'assets/plain.txt'],
    },
  }),
  changing: site({}),
  noindex: site({ pages: ['about.html'] }),
}

const varies = ({ headers }) =>
  ['Accept-Language', 'Cookie'].filter((name) => new RegExp(`(^|, ?)${name}(,|$)`, 'i').test(headers.vary))

describe.each(HOST_NAMES)('%s', (host) => {
  // Where these two differ, docs/deploy.md says so, and the tests hold them to what it says.
  const isNetlify = host === 'netlify'
  const isMultiviews = host === 'multiviews'
  let server, get

  beforeAll(async () => {
    server = await deploy(host, SITES)
    get = server.get
  })
  afterAll(() => server?.stop())

  async function expectPage(answer, title, { negotiated = false } = {}) {
    const page = await answer
    expect([page.status, page.title]).toEqual([200, title])
    if (isNetlify) return
    const locale = title.split(' ')[0]
    expect(page.headers['content-language']).toBe(isMultiviews ? locale.toLowerCase() : locale)
    expect(page.headers['content-type']).toBe('text/html; charset=utf-8')
    expect(page.headers['content-encoding']).toBeUndefined()
    expect(page.headers['cache-control']).toBe('no-cache')
    if (negotiated || !isMultiviews)
      expect(varies(page)).toEqual(negotiated ? ['Accept-Language', 'Cookie'] : [])
  }

  test.each(TABLE)('of $built, $asked gets $gets', async ({ built, asked, gets, onNetlify }) => {
    const answer = get(siteOf(built), '/', { language: asked })
    await expectPage(answer, `${isNetlify ? onNetlify : gets} index.html`, { negotiated: true })
  })

  test.each([
    ['locale=fr', 'fr'],
    ['a=1; locale=fr; b=2', 'fr'],
    ['locale="fr"', 'fr'],
    ['locale=xx; locale=fr', 'fr'],
    ['locale=de-XA', 'de-XA'],
    ['locale=it', 'de'],
    ['locale=french', 'de'],
    ['locale=../fr', 'de'],
    ['locale=constructor', 'de'],
    ['mylocale=fr', 'de'],
  ])('the cookie %s and a German browser get %s', async (cookie, locale) => {
    const answer = get('same', '/cart', { cookie, language: 'de' })
    if (isNetlify && cookie !== 'mylocale=fr') expect((await answer).body).toContain('data-choose-locale')
    else await expectPage(answer, `${locale} index.html`, { negotiated: true })
  })

  if (!isNetlify && !isMultiviews) {
    test.each([
      ['path', '/'],
      ['same', '/'],
      ['subpath', '/shop/app/'],
    ])('a service worker gets the root page of %s', async (name, base) => {
      const page = await get(name, `${base}index.html`, { language: 'de', 'sec-fetch-dest': 'empty' })
      expect([page.status, page.headers['cache-control']]).toEqual([200, 'private, no-cache'])
      expect(page.body).toContain('data-choose-locale')
    })
  }

  test('a pseudo-locale needs its exact tag', async () => {
    expect((await get('same', '/', { language: 'de-AT' })).title).toBe('de index.html')
    expect((await get('same', '/', { language: 'de-xa' })).title).toBe('de-XA index.html')
  })

  const ROUTES = [
    ['', 'index.html'],
    ['index.html', 'index.html'],
    ['cart/items/7?x=1', 'index.html'],
    ['users/jane.doe', 'index.html'],
    ['design', 'index.html'],
    ['caf%C3%A9/a%20b%3Fc%25', 'index.html'],
    ['pricing', 'index.html'],
    ['images/', 'index.html'],
    ['about', 'about.html'],
    ['about.html', 'about.html'],
    ['docs/', 'docs/index.html'],
    ['docs/guide/start', 'docs/index.html'],
    ['docsify', 'index.html'],
    // These cannot tell a public `terms.html` from another server's answer.
    ...(isNetlify || host === 'handler' ? [] : [['terms', 'index.html']]),
    ...(isMultiviews
      ? []
      : [
          ['docs', 'docs/index.html'],
          ['images', 'index.html'],
          ['robots.txt/more', 'index.html'],
        ]),
  ]

  describe.each([
    ['path', 'same', '/'],
    ['subpath', 'subsame', '/shop/app/'],
  ])('%s', (byPath, same, base) => {
    test.each(ROUTES)('/%s shows %s', async (route, page) => {
      const visitor = { language: 'de' }
      for (const name of [byPath, same]) {
        await expectPage(get(name, `${base}fr/${route}`, { ...visitor, cookie: 'locale=en' }), `fr ${page}`)
      }
      await expectPage(get(same, base + route, visitor), `de ${page}`, { negotiated: true })

      const answer = await get(byPath, base + route, visitor)
      if (isMultiviews) return expectPage(answer, `de ${page}`, { negotiated: true })
      // Netlify's rules do not see a last slash.
      const kept = (isNetlify && { docs: 'docs/', 'images/': 'images' }[route]) || route
      expect([answer.status, answer.headers.location]).toEqual([302, `${base}de/${kept}`])
      if (isNetlify) return
      expect(varies(answer)).toEqual(['Accept-Language', 'Cookie'])
      expect(answer.headers['cache-control']).toBe('no-cache')
    })

    test.each([
      ['de-xa/', 'de-XA index.html'],
      ['de-xa/cart/7', 'de-XA index.html'],
      ['de-xa/about', 'de-XA about.html'],
      ['de-xa/about.html', 'de-XA about.html'],
      ['de-xa/docs/guide', 'de-XA docs/index.html'],
      ...(isNetlify ? [] : [['FR/cart', 'fr index.html']]),
    ])('/%s shows %s, with no redirect', async (route, title) => {
      await expectPage(get(byPath, base + route, { language: 'en' }), title)
    })

    test('a locale in lower case without its slash keeps its spelling', async () => {
      const { headers, title } = await get(byPath, `${base}de-xa`)
      expect(headers.location ?? title).toBe(isNetlify || isMultiviews ? 'de-XA index.html' : `${base}de-xa/`)
    })

    test('a locale without its slash gets one', async () => {
      const { status, headers, title } = await get(byPath, `${base}fr?a=%20b`)
      if (isNetlify) expect(title).toBe('fr index.html')
      else if (isMultiviews) expect(status).toBe(301)
      else expect([status, headers.location]).toEqual([302, `${base}fr/?a=%20b`])
    })

    test.each([
      ['assets/app-1a2b3c4d.js', 'document.body.dataset.ran = "yes"', true],
      ['assets/plain.txt', 'not named by content'],
      ['robots.txt', 'User-agent: *'],
      ['LICENSE', 'no extension'],
      ['terms.html', 'a public page'],
      ['legal/', 'a public index'],
      ['de/brochure.txt', 'Broschüre'],
      ['.well-known/security.txt', 'Contact: nobody'],
    ])('the file /%s is served as it is', async (file, body, isHashed = false) => {
      const answer = await get(byPath, base + file, { language: 'de' })
      expect([answer.status, answer.body, varies(answer)]).toEqual([200, body, []])
      expect(answer.headers['content-language']).toBeUndefined()
      const isImmutable = answer.headers['cache-control'] === 'public, max-age=31536000, immutable'
      if (!isNetlify) expect(isImmutable).toBe(isHashed)
    })

    test.each([
      'assets/gone-00000000.js',
      'assets/gone',
      'assets/',
      '.htaccess',
      '.nginx/http.conf',
      ...(isNetlify
        ? []
        : ['gone.png', 'GONE.PNG', 'de/gone.js', 'gone.html', '.env', '%2eenv', '_redirects', '_headers']),
    ])('/%s is not found', async (file) => {
      for (const name of [byPath, same]) {
        const { status, headers } = await get(name, base + file)
        expect(status).toBe(404)
        expect(headers['cache-control'] ?? '').not.toContain('immutable')
      }
    })
  })

  test('a site under a path leaves the rest of the server alone', async () => {
    expect((await get('subpath', '/shop/apple')).status).toBe(404)
    expect((await get('subpath', '/de/')).status).toBe(404)
    const { status, headers } = await get('subpath', '/shop/app?a=1', { language: 'de' })
    if (isMultiviews) expect(status).toBe(301)
    else expect([status, headers.location]).toEqual([302, isNetlify ? '/shop/app/de/?a=1' : '/shop/app/?a=1'])
  })

  test('a domain decides, unless the path has a locale; an unknown one negotiates', async () => {
    const visitor = { language: 'en', cookie: 'locale=en' }
    const [german, french] = isMultiviews ? ['en', 'en'] : ['de', 'fr']
    await expectPage(get('de.domains', '/cart', visitor), `${german} index.html`)
    await expectPage(get('fr.domains', '/', visitor), `${french} index.html`)
    await expectPage(get('de.domains', '/fr/about', visitor), 'fr about.html')
    const { headers, title } = await get('www.domains', '/cart', { language: 'de' })
    expect(headers.location ?? title).toBe(isMultiviews ? 'de index.html' : '/de/cart')
  })

  test('without an index page there are no deep links', async () => {
    await expectPage(get('noindex', '/de/about'), 'de about.html')
    expect((await get('noindex', '/de/cart')).status).toBe(404)
    expect((await get('noindex', '/cart')).status).toBe(404)
  })

  test("lists longer than a config's line work", async () => {
    const name = LONG_NAMES.at(-1)
    await expectPage(get('large', `/de/${name}`), `de ${name}.html`)
    expect((await get('large', '/assets/plain.txt')).headers['cache-control'] ?? '').not.toContain(
      'immutable',
    )
    if (!isNetlify)
      expect((await get('large', '/assets/app-1a2b3c4d.js')).headers['cache-control']).toContain('immutable')
  })

  test('names with characters that mean something in a config stay text', async () => {
    const base = '/a%20b%24c%3B%22d%23%25%28%C3%BC%29%27@+,=/'
    const page = 'x%20%241%3B%7B%22%251%23%28%C3%BC%29.html'
    await expectPage(get('odd', `${base}de/cart`), 'de index.html')
    await expectPage(get('odd', `${base}de/${page}`), `de ${ODD_PAGE}`)
    await expectPage(get('odd', `${base}de/${page.slice(0, -5)}`), `de ${ODD_PAGE}`)
    const { headers, title } = await get('odd', base + page, { language: 'de' })
    expect(headers.location ?? title).toBe(isMultiviews ? `de ${ODD_PAGE}` : `${base}de/${page}`)
  })

  test.each([
    '//other.localhost/',
    '///other.localhost',
    '/\\other.localhost',
    '/%2Fother.localhost',
    '/%5Cother.localhost',
    '//de',
    '/x%0D%0ASet-Cookie:%20a=1',
    '/x?%0D%0ASet-Cookie:%20a=1',
    '/../outside.txt',
    '/%2e%2e/outside.txt',
    '/assets/..%2F..%2Foutside.txt',
    '/de/../.env',
    '/link.txt',
    '/link/',
    '/link/index.html',
    '/link/env.txt',
    '/a%00b',
  ])('%s leaves neither the site nor the folder', async (url) => {
    const { status, headers, body } = await get('path', url)
    expect(status).toBeLessThan(500)
    expect(new URL(headers.location ?? '/', 'http://path.localhost').hostname).toBe('path.localhost')
    expect(headers['set-cookie']).toBeUndefined()
    // Netlify leaves dot files out of a deployment.
    if (!(isNetlify && url.endsWith('.env'))) expect(body).not.toContain('SECRET')
  })

  if (isNetlify) return

  test.each(['/', '/cart', '/fr/', '/fr/index.html'])(
    "another locale's validators get no 304 for %s",
    async (url) => {
      const { headers } = await get('same', url.replace('/fr', '/de'), { language: 'de' })
      expect(headers['last-modified']).toBeUndefined()
      const validators = [
        { 'if-none-match': headers.etag },
        { 'if-modified-since': new Date(1e12).toUTCString() },
      ]
      for (const validator of validators) {
        const { status, title } = await get('same', url, { language: 'fr', ...validator })
        expect([status, title]).toEqual([200, 'fr index.html'])
      }
    },
  )

  test("a page's own validator gets a 304 that still varies", async () => {
    const { etag } = (await get('same', '/cart', { language: 'de' })).headers
    if (host === 'nginx') return expect(etag).toBeUndefined()
    const again = await get('same', '/cart', { language: 'de', 'if-none-match': etag })
    expect([again.status, varies(again)]).toEqual([304, ['Accept-Language', 'Cookie']])
  })

  test.each([
    [{ 'if-none-match': '*' }, 304],
    [{ 'if-match': '*' }, 200],
    [{ 'if-match': '"other"' }, 412],
  ])('a page with %j gets %i', async (headers, status) => {
    expect((await get('path', '/de/cart', headers)).status).toBe(status)
  })

  // An edge host makes its own ETags, and keeps no links.
  if (host !== 'handler') {
    const fileOf = (name) => path.join(server.folderOf('changing'), name)

    test.each([
      ['de/index.html', {}],
      ...(isMultiviews ? [] : [['index.html', { 'sec-fetch-dest': 'empty' }]]),
    ])('a deploy that keeps the size and date of %s gets no 304', async (page, sent) => {
      const { headers, body } = await get('changing', `/${page}`, sent)
      const changed = body.replace(/-\w{8}\.js/, '-00000000.js')
      fs.writeFileSync(fileOf(page), changed)
      fs.utimesSync(fileOf(page), 1e9, 1e9)
      const validators = { 'if-none-match': headers.etag, 'if-modified-since': headers['last-modified'] }
      const again = await get('changing', `/${page}`, { ...sent, ...validators })
      expect([again.status, again.body]).toEqual([200, expect.stringContaining('-00000000.js')])
    })

    test("a locale's page that is a link out of the folder is not sent", async () => {
      for (const page of ['fr/index.html', 'index.html.fr']) {
        fs.rmSync(fileOf(page), { force: true })
        fs.symlinkSync(fileOf('../outside.txt'), fileOf(page))
      }
      for (const url of ['/fr/', '/fr/cart']) {
        const { status, body } = await get('changing', url)
        // MultiViews goes on to another locale's variant.
        expect([status, body]).toEqual([
          { multiviews: 200 }[host] ?? 404,
          expect.not.stringContaining('SECRET'),
        ])
      }
    })
  }

  test('HEAD has the headers of GET', async () => {
    const { status, headers, body } = await get('same', '/cart', { language: 'de', method: 'HEAD' })
    expect([status, headers['content-language'], body]).toEqual([200, 'de', ''])
  })

  test('any header and cookie get what the rule gives', async () => {
    const pick = createLocalePicker(makeManifest(SITES.many))
    for (const [language, cookie] of fc.sample(fc.tuple(anyHeader, anyCookie), { numRuns: 150, seed: 5 })) {
      const locale = pick({ acceptLanguage: language, cookie })
      // After a tag whose locale is refused, the rules of nginx and Apache try no second tag.
      const firstChoice = pick({ acceptLanguage: language.replace(/[^,]*q=0(\.0)?(,|$)/g, ''), cookie })
      if (locale !== firstChoice && !language.includes('*') && !['middleware', 'handler'].includes(host))
        continue
      const { title } = await get('many', '/', { language, cookie })
      expect(title, `${language} with ${cookie}`).toBe(`${locale} index.html`)
    }
  })

  test('the server had nothing to warn of', () => {
    const log = server.log?.().split('\n') ?? []
    // nginx calls it critical when it refuses to follow the link, as we told it to.
    expect(
      log.filter((line) => /(warn|alert|crit|emerg)\]/.test(line) && !/symbolic links/.test(line)),
    ).toEqual([])
  })
})
