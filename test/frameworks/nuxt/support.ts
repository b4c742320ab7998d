// Runs Nuxt under Node 22, in a project below this folder, where it finds the frameworks' packages.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import path from 'node:path'
import { afterAll, expect, vi } from 'vitest'
import { launchBrowser, openPage } from '../../support/browser.ts'
import { ROOT, writeFiles } from '../../support/project.ts'

const FRAMEWORKS = path.join(ROOT, 'test/frameworks')
const NODE = path.join(FRAMEWORKS, 'node_modules/.bin/node')
export const NUXT = path.join(FRAMEWORKS, 'node_modules/nuxt/bin/nuxt.mjs')

const cleanUps = []
afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp()
})

export function makeApp(files) {
  fs.mkdirSync(path.join(FRAMEWORKS, '.tmp'), { recursive: true })
  const dir = fs.mkdtempSync(path.join(FRAMEWORKS, '.tmp/nuxt-'))
  if (!process.env.KEEP_TMP) cleanUps.push(() => fs.rmSync(dir, { recursive: true, force: true }))
  writeFiles(dir, { 'package.json': '{ "private": true, "type": "module" }', ...files })
  // A copy, as users have: Nuxt treats a linked package as the app's own source.
  const installed = path.join(dir, 'node_modules/fluent-inline')
  for (const name of ['package.json', 'dist'])
    fs.cpSync(path.join(ROOT, name), path.join(installed, name), { recursive: true })
  // The frameworks have other versions of some of our dependencies.
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))
  for (const name of Object.keys(dependencies)) {
    const link = path.join(installed, 'node_modules', name)
    fs.mkdirSync(path.dirname(link), { recursive: true })
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), link, 'junction')
  }
  return dir
}

/** Starts a script. `output()` is what it has printed so far, and `exit` settles with its code. */
export function start(dir, args, more = {}) {
  const env = {
    ...process.env,
    NO_COLOR: '1',
    NUXT_TELEMETRY_DISABLED: '1',
    NO_UPDATE_NOTIFIER: '1',
    ...more,
  }
  // Nuxt behaves differently when it finds itself under a test.
  for (const name of ['NODE_ENV', 'TEST', 'VITEST', 'MODE', 'DEV', 'PROD', 'SSR', 'BASE_URL'])
    delete env[name]
  const child = spawn(NODE, args, { cwd: dir, env })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const exit = once(child, 'close').then(([code]) => code)
  cleanUps.push(() => {
    // Wrangler needs the first signal to end its own children, and a server with open connections the second.
    child.kill()
    const timer = setTimeout(() => child.kill('SIGKILL'), 1000)
    return exit.finally(() => clearTimeout(timer))
  })
  return { output: () => output, exit }
}

/** Runs a script that must succeed, and gives its output. */
export async function run(dir, args) {
  const { output, exit } = start(dir, args)
  expect(await exit, output()).toBe(0)
  return output()
}

/** Starts a server, and waits until `ready` answers. It gets its address in PORT and HOST, and `args` may be a function of the port. */
export async function startServer(dir, args, ready, env = {}) {
  const probe = net.createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  const { output } = start(dir, typeof args === 'function' ? args(String(port)) : args, {
    ...env,
    PORT: String(port),
    HOST: '127.0.0.1',
  })
  const origin = `http://127.0.0.1:${port}`
  const answer = () =>
    fetch(origin + ready).then(
      ({ ok }) => ok,
      () => false,
    )
  await vi.waitFor(async () => expect(await answer(), output()).toBe(true), {
    timeout: 150_000,
    interval: 500,
  })
  return { origin, output }
}

export async function get(url, headers = {}) {
  const response = await fetch(url, { redirect: 'manual', headers: { accept: 'text/html', ...headers } })
  return { status: response.status, headers: response.headers, text: await response.text() }
}

let browser

/** Opens a page and waits until it has hydrated. `requests` has the URL of everything that it loads. */
export async function visit(url, options) {
  if (!browser) {
    browser = await launchBrowser()
    cleanUps.push(() => browser.close())
  }
  const { page, errors } = await openPage(browser, undefined, options)
  page.setDefaultTimeout(60_000)
  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(url)
  await hydrated(page)
  return { page, errors, requests }
}

export function hydrated(page) {
  return page.waitForFunction(() => window.isReady)
}

/** Navigates in the browser, as a link would. */
export function goTo(page, route) {
  return page.evaluate(
    (to) =>
      window
        .useNuxtApp()
        .$router.push(to)
        .then(() => {}),
    route,
  )
}

export function textOf(page, selector) {
  return expect.poll(() => page.textContent(selector))
}

export function alternatesOf(page) {
  const read = (links) => links.map((link) => `${link.hreflang} ${link.getAttribute('href')}`)
  return expect.poll(() => page.$$eval('link[hreflang]', read))
}

/** What the page `/more` shows. */
export function moreIn(locale) {
  const summary = locale === 'de' ? '2 Tees' : '2 teas'
  return `guard in ${locale}, data in ${locale}, ${summary}, late in ${locale}, ${locale}, pot in ${locale}`
}
