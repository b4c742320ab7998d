import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { CLI, makeFolder, ROOT } from '../support/project.ts'
import { cli, writeBuild } from './support/builds.ts'
import { listen, request } from './support/http.ts'

let dir
beforeAll(() => writeBuild(path.join((dir = makeFolder()), 'dist')))

async function serve(...args) {
  const child = spawn(process.execPath, [CLI, 'serve', '--port', '0', ...args], { cwd: dir })
  onTestFinished(() => child.kill())
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child.stderr, 'data')])
  expect(String(line)).toMatch(/^Serving dist at /)
  return new URL(/http\S+/.exec(line)[0])
}

test('--version', async () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))
  expect(await cli(['--version'], dir)).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' })
})

test('every command has help', async () => {
  const names = (await cli(['--help'])).stdout.match(/(?<=^ {2})[a-z]+/gm)
  expect(names).toEqual(expect.arrayContaining(['host', 'serve']))
  for (const name of names) {
    expect(await cli([name, '--help'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Usage: fluent-inline ${name}`),
    })
  }
})

test.each([
  ['', 2, 'Name a command'],
  ['hots', 2, 'There is no command "hots". Did you mean "host"?'],
  ['constructor', 2, 'There is no command "constructor"'],
  ['--verison', 2, 'Did you mean "--version"?'],
  ['host', 2, '<apache|nginx|netlify> is missing. See "fluent-inline host --help".'],
  ['host caddy', 2, 'There is no host "caddy". Use apache, nginx, netlify.'],
  ['host nginx dist more', 2, '"more" is one argument too many'],
  ['host nginx --url same', 2, 'Did you mean "--urls"?'],
  ['host nginx --out', 2, '--out needs a value'],
  ['host nginx --out --urls same', 2, '--out needs a value'],
  ['host nginx --urls both', 2, '--urls is "both"'],
  ['host nginx --multiviews', 2, '--multiviews is only for apache'],
  ['host apache --multiviews=no', 2, '--multiviews takes no value'],
  ['host apache --multiviews --urls path', 2, 'Leave out --urls'],
  ['serve --port 70000', 2, '--port is "70000"'],
])('"%s" ends with %i and one line', async (args, code, message) => {
  const result = await cli(args.split(' ').filter(Boolean), dir)
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) })
  expect(result.stderr).toMatch(/^fluent-inline: .*\n$/)
})

test.each([
  ['host nginx nowhere', '[no-manifest] nowhere/fluent-inline.json does not exist'],
  ['host nginx --urls it=a.test', '[invalid-option] "urls" has a domain for "it", which was not built'],
])('"%s" ends with 1, a diagnostic and its fix', async (args, message) => {
  const result = await cli(args.split(' '), dir)
  expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(message) })
  expect(result.stderr).toMatch(/^fluent-inline: error .*\n {2}Fix: .*\n$/)
})

test('host points at a block that lost its end', async () => {
  const out = makeFolder()
  fs.writeFileSync(path.join(out, '.htaccess'), 'Redirect /a /b\n# BEGIN fluent-inline\n')
  const { stderr } = await cli(['host', 'apache', '--out', out], dir)
  expect(stderr).toContain('.htaccess:2:1 error [broken-rules-block]')
})

test('host says what it wrote', async () => {
  expect((await cli(['host', 'nginx', 'dist', '--out', 'conf'], dir)).stdout).toBe(
    'Wrote conf/http.conf\nWrote conf/server.conf\n',
  )
})

test('serve listens on loopback and redirects', async () => {
  const { hostname, port } = await serve()
  expect(hostname).toBe('127.0.0.1')
  expect((await request(port, '/cart?a', { 'accept-language': 'de' })).headers.location).toBe('/de/cart?a')
})

test.each([
  ['same', { 'accept-language': 'de' }],
  ['en=a.test,de=b.test', { host: 'B.test:8080' }],
  ['{"de":"https://b.test"}', { host: 'b.test' }],
])('serve --urls %s', async (urls, headers) => {
  const { port } = await serve('dist', '--urls', urls)
  expect((await request(port, '/cart', headers)).title).toBe('de index.html')
})

test('serve says when its port is taken', async () => {
  const { port, stop } = await listen()
  onTestFinished(stop)
  const result = await cli(['serve', '--port', String(port)], dir)
  expect(result).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('it is in use.\n  Fix: Try another --port'),
  })
})
