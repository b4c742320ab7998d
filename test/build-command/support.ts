// Runs the tools of this folder under Node 22, on the examples in docs/frameworks.md.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import path from 'node:path'
import { afterAll, expect, vi } from 'vitest'
import { CLI, ROOT, writeFiles } from '../support/project.ts'

const TOOLS = import.meta.dirname
const DOCS = fs.readFileSync(path.join(ROOT, 'docs/frameworks.md'), 'utf8')

const cleanUps = []
afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp()
})

/** The files of a section of the docs with the catalogues, and the arguments of its `fluent-inline` command. */
export function example(heading) {
  const section = (name) => DOCS.split(/^## /m).find((text) => text.startsWith(`${name}\n`))
  const text = section('Before you start') + section(heading)
  const blocks = text.matchAll(/^```\w*\n(---\n)?(?:\/\/|#|<!--) ([\w/.+-]+\.\w+)(?: -->)?\n([^]*?)^```$/gm)
  return {
    files: Object.fromEntries([...blocks].map(([, fence = '', name, code]) => [name, fence + code])),
    args: /^npx fluent-inline (.*)$/m.exec(text)?.[1].replaceAll('"', '').split(' '),
  }
}

export function makeApp(files) {
  fs.mkdirSync(path.join(TOOLS, '.tmp'), { recursive: true })
  const dir = fs.mkdtempSync(path.join(TOOLS, '.tmp/app-'))
  if (!process.env.KEEP_TMP) cleanUps.push(() => fs.rmSync(dir, { recursive: true, force: true }))
  writeFiles(dir, { 'package.json': '{ "private": true, "type": "module" }', ...files })
  // A copy, as users have: these tools treat a linked package as the app's own source.
  const installed = path.join(dir, 'node_modules/fluent-inline')
  for (const name of ['package.json', 'dist'])
    fs.cpSync(path.join(ROOT, name), path.join(installed, name), { recursive: true })
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(installed, 'node_modules'), 'junction')
  return dir
}

/** Starts a command of this folder's packages. `output()` is what it has printed, and `exit` settles with its code. */
export function start(dir, [program, ...args], more = {}) {
  const env = {
    ...process.env,
    PATH: [path.join(TOOLS, 'node_modules/.bin'), process.env.PATH].join(path.delimiter),
    NO_COLOR: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    ASTRO_DISABLE_UPDATE_CHECK: 'true',
    STORYBOOK_DISABLE_TELEMETRY: '1',
    ...more,
  }
  // The tools behave differently when they find themselves under a test.
  for (const name of ['NODE_ENV', 'TEST', 'VITEST', 'MODE', 'DEV', 'PROD', 'SSR', 'BASE_URL'])
    delete env[name]
  const child = spawn(program, args, { cwd: dir, env, detached: true })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const exit = once(child, 'close').then(([code]) => code)
  let hasEnded = false
  void exit.then(() => (hasEnded = true))
  // A dev server may run in a child of the command, so the whole process group is ended.
  cleanUps.push(() => hasEnded || (process.kill(-child.pid, 'SIGKILL'), exit))
  return { child, output: () => output, exit }
}

/** Runs a command that must exit with `code`, and gives its output. */
export async function run(dir, command, { code = 0, env } = {}) {
  const { output, exit } = start(dir, command, env)
  expect(await exit, output()).toBe(code)
  return output()
}

export const cli = (...args) => ['node', CLI, ...args]

/** Starts a dev server on loopback, and gives its origin once it answers. */
export async function startDev(dir, command, env) {
  const probe = net.createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  const { output } = start(dir, [...command, '--host', '127.0.0.1', '--port', String(port)], env)
  const origin = `http://127.0.0.1:${port}`
  const status = () => fetch(origin).then((response) => response.status, String)
  await vi.waitFor(async () => expect(await status(), output()).toBe(200), { timeout: 90_000, interval: 500 })
  return origin
}

export function edit(dir, name, from, to) {
  writeFiles(dir, { [name]: fs.readFileSync(path.join(dir, name), 'utf8').replace(from, to) })
}
