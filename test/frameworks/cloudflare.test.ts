// The recipe of docs/deploy.md in workerd, which is Cloudflare's runtime, with its store of static files.
import path from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { writeBuild } from '../hosting/support/builds.ts'
import { examplesIn } from '../support/docs.ts'
import { get, makeApp, startServer } from './nuxt/support.ts'

const WRANGLER = path.join(import.meta.dirname, 'node_modules/wrangler/wrangler-dist/cli.js')
const OFFLINE = {
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  // The banner comes with a check for updates.
  WRANGLER_HIDE_BANNER: 'true',
}

let origin
beforeAll(async () => {
  const examples = examplesIn('docs/deploy.md')
  const dir = makeApp({ 'worker.js': examples['worker.js'], 'wrangler.jsonc': examples['wrangler.jsonc'] })
  writeBuild(path.join(dir, 'dist'), { pages: ['index.html', 'about.html', 'docs/index.html'] })
  const args = (port) => [WRANGLER, 'dev', '--ip', '127.0.0.1', '--port', port, '--inspector-port', '0']
  ;({ origin } = await startServer(dir, args, '/en/', { ...OFFLINE, XDG_CONFIG_HOME: dir }))
}, 200_000)

test.each([
  ['/', '/de/'],
  ['/about?a=1', '/de/about?a=1'],
  ['/cart/7', '/de/cart/7'],
  ['/en', '/en/'],
])('%s redirects to %s', async (url, target) => {
  const { status, headers } = await get(origin + url, { 'accept-language': 'de-AT' })
  expect([status, headers.get('location')]).toEqual([302, target])
})

test.each([
  ['/de/', 'de index.html'],
  ['/de/cart/7', 'de index.html'],
  ['/en/about', 'en about.html'],
  ['/en/about.html', 'en about.html'],
  ['/de/docs/deep', 'de docs/index.html'],
])('%s shows %s', async (url, title) => {
  const { status, text } = await get(origin + url)
  expect([status, /<title>(.*?)</.exec(text)[1]]).toEqual([200, title])
})

test('files are served as they are, and a missing one is a 404', async () => {
  expect((await get(`${origin}/assets/app-1a2b3c4d.js`)).headers.get('cache-control')).toContain('immutable')
  expect((await get(`${origin}/terms.html`)).text).toBe('a public page')
  for (const url of ['/assets/old.js', '/.env']) expect((await get(origin + url)).status).toBe(404)
})
