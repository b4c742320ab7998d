// Sites that `fluent-inline build` has joined from a generator's pages, against every host.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { HOST_NAMES as RULE_HOSTS, hostFiles } from '../../src/hosting/hosts/index.ts'
import { multiviewsBlock } from '../../src/hosting/hosts/apache/multiviews.ts'
import { describeSite } from '../../src/hosting/site.ts'
import { makeManifest } from './support/builds.ts'
import { deploy, HOST_NAMES } from './support/hosts.ts'

const PAGES = ['index.html', '404.html', 'about/index.html', 'contact.html', 'blog/tea/index.html']
const posts = (count) => Array.from({ length: count }, (_, at) => `post-${at}${at % 2 ? '' : '/index'}.html`)
const site = (fields) => ({
  locales: ['en', 'de', 'pt-BR'],
  joined: true,
  notFoundPage: true,
  pages: PAGES,
  ...fields,
})

const SITES = {
  small: site({}),
  large: site({ pages: [...PAGES, ...posts(30)] }),
  same: site({ urls: 'same' }),
  subpath: site({ base: '/shop/' }),
  app: site({ notFoundPage: undefined }),
}

describe.each(HOST_NAMES)('%s', (host) => {
  let server
  beforeAll(async () => void (server = await deploy(host, SITES)))
  afterAll(() => server?.stop())

  /** Follows redirects, as a German visitor. */
  async function visit(name, url, headers) {
    const answer = await server.get(name, url, { language: 'de', ...headers })
    return answer.headers.location ? visit(name, answer.headers.location, headers) : { ...answer, url }
  }

  test.each([
    ['small', '/de/nope', 'de'],
    ['small', '/en/about/nope/', 'en'],
    ['small', '/de/blog/', 'de'],
    ['small', '/de/nope.html', 'de'],
    ['small', '/pt-br/nope', 'pt-BR'],
    ['small', '/nope', 'de'],
    ['large', '/en/nope', 'en'],
    ['same', '/nope', 'de'],
    ['subpath', '/shop/en/nope', 'en'],
  ])('in the %s site, %s is the 404 page', async (name, url, locale) => {
    const { status, title } = await visit(name, url, { 'if-none-match': '*' })
    expect([status, title]).toEqual([404, `${locale} 404.html`])
  })

  test.each([
    ['small', '/de/', 'de index.html'],
    ['large', '/', 'de index.html'],
    ['large', '/en/post-7', 'en post-7.html'],
    ['large', '/en/post-8/', 'en post-8/index.html'],
    ['same', '/contact', 'de contact.html'],
    ['app', '/de/cart/7', 'de index.html'],
  ])('in the %s site, %s is %s', async (name, url, page) => {
    const { status, title } = await visit(name, url)
    expect([status, title]).toEqual([200, page])
  })

  test.each([
    ['/post-7', 'de post-7.html'],
    ['/post-8/', 'de post-8/index.html'],
  ])('in a large site, %s is negotiated', async (url, page) => {
    const { title, body } = await visit('large', url)
    if (host === 'netlify') expect(body).toContain('data-choose-locale')
    else expect(title).toBe(page)
  })

  // Netlify adds the slash itself, and its rules cannot see one.
  if (host === 'netlify') return

  test.each([
    ['small', '/de/about?a=%20', '/de/about/?a=%20'],
    ['large', '/en/blog/tea', '/en/blog/tea/'],
    ['same', '/about', '/about/'],
    ['subpath', '/shop/de/about', '/shop/de/about/'],
  ])('in the %s site, %s gets its slash', async (name, from, to) => {
    expect(await visit(name, from)).toMatchObject({ status: 200, url: to })
  })

  test('a 404 page that depends on the visitor says so', async () => {
    expect((await visit('same', '/nope')).headers.vary).toMatch(/Accept-Language, ?Cookie/i)
  })
})

test.each([true, undefined])('the rules do not grow with the pages (joined: %s)', (joined) => {
  const rulesFor = (count) => {
    const manifest = makeManifest(site({ joined, notFoundPage: joined, pages: [...PAGES, ...posts(count)] }))
    const files = RULE_HOSTS.map((host) => hostFiles(host, manifest, () => undefined))
    return [files, multiviewsBlock(describeSite(manifest))]
  }
  expect(rulesFor(1000)).toEqual(rulesFor(30))
})
