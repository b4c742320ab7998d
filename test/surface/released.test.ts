// What a released version read and wrote must keep working. In fixtures/<version>, `site` is what that version made
// of `app`, with "vite build" and then "fluent-inline host" for each host. These files are never written again.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { check } from '../support/check.ts'
import { createHandler } from 'fluent-inline/server'
import { describe, expect, onTestFinished, test } from 'vitest'
import { cli } from '../check/support.ts'
import { CLI, makeProject, readFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build } from '../support/vite.ts'

const FIXTURES = path.join(import.meta.dirname, 'fixtures')
const TEXTS = {
  en: 'en | Welcome to Corner Shop | HOME | 1,200 items | Open',
  de: 'de | Willkommen im Eckladen | START | 1.200 Artikel | Geöffnet',
  ar: expect.stringMatching(/^ar \| أهلاً \| البداية \| \S+ Artikel \| Geöffnet$/),
}

/** Visits a route in each language, and runs the script of the page that it leads to. */
async function expectSite(get) {
  for (const [locale, text] of Object.entries(TEXTS)) {
    const redirect = await get('/orders', { 'Accept-Language': `fr, ${locale};q=0.5` })
    expect([redirect.status, redirect.headers.get('Location')]).toEqual([302, `/${locale}/orders`])
    const page = await (await get(`/${locale}/orders`)).text()
    expect(page).toContain(`<html lang="${locale}"`)
    const script = await get(/<script[^>]* src="(.*?)"/.exec(page)[1])
    expect(script.headers.get('Cache-Control')).toContain('immutable')
    const body = { dataset: {} }
    vm.runInNewContext(await script.text(), { document: { body } })
    expect(body.textContent).toEqual(text)
  }
}

const from = (origin) => (url, headers) => fetch(new URL(url, origin), { headers, redirect: 'manual' })

describe.each(fs.readdirSync(FIXTURES))('from version %s', (version) => {
  const site = path.join(FIXTURES, version, 'site')
  const files = readFiles(site)
  const manifest = JSON.parse(files['fluent-inline.json'])

  test('the middleware serves the site', async () => {
    await expectSite(from(await serve(site)))
  })

  test('the handler serves the site', async () => {
    const handle = createHandler(manifest)
    const fetchFile = ({ url }) => {
      const content = files[new URL(url).pathname.slice(1)]
      return new Response(content, { status: content ? 200 : 404 })
    }
    await expectSite((url, headers) => handle(new Request(`http://localhost${url}`, { headers }), fetchFile))
  })

  test('"serve" serves the site', async () => {
    const child = spawn(process.execPath, [CLI, 'serve', site, '--port', '0'])
    onTestFinished(() => child.kill())
    const [line] = await Promise.race([once(child.stdout, 'data'), once(child.stderr, 'data')])
    expect(String(line)).toMatch(/^Serving /)
    await expectSite(from(/http\S+/.exec(line)[0]))
  })

  test.each([
    ['apache', '.htaccess'],
    ['nginx', '.nginx/http.conf'],
    ['netlify', '_redirects'],
  ])('"host %s" replaces the rules in %s and keeps those of the user', async (host, name) => {
    const { [name]: old, ...others } = files
    const [updated, fresh] = [makeProject({ ...files, [name]: `${old}# Mine\n` }), makeProject(others)]
    for (const folder of [updated, fresh]) {
      expect(await cli(`host ${host} .`, folder)).toMatchObject({ code: 0, stderr: '' })
    }
    const rulesIn = (folder) => fs.readFileSync(path.join(folder, name), 'utf8').replaceAll(folder, '')
    expect(rulesIn(fresh)).toMatch(/\bde\b/)
    expect(rulesIn(updated)).toContain('# Mine\n')
    expect(rulesIn(updated).replace('# Mine\n', '').trim()).toBe(rulesIn(fresh).trim())
  })

  test('the catalogues and the config build the same site', async () => {
    const root = makeProject(readFiles(path.join(FIXTURES, version, 'app')))
    expect((await check({ root })).diagnostics).toEqual([])
    const built = await build(root, {}, { build: { modulePreload: false } })
    const withoutHashes = (value) => JSON.parse(JSON.stringify(value).replace(/-[\w-]{8}\.js/g, '.js'))
    expect(withoutHashes(built.manifest)).toMatchObject(withoutHashes(manifest))
    await expectSite(from(await serve(built.dist)))
  })
})
