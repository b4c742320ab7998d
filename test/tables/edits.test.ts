// An edit of one file changes what the calls in another mean. No cache may keep that other file as it was.
import fs from 'node:fs'
import path from 'node:path'
import fluentRollup from 'fluent-inline/rollup'
import { watch } from 'rollup'
import { describe, expect, onTestFinished, test } from 'vitest'
import { render } from '../bundlers/support/bundlers.ts'
import { configOf, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { open, serveDev } from '../calls/support/pages.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { PAGE } from '../support/vite.ts'

allowDiagnostics('whole-catalogue')

const OPTIONS = { locale: 'en', compat: '@fluent/react', wrappers: { notify: 0 } }

/** `label.js` never changes. Whether its `getString` is the library's depends on `App.js`. */
const FILES = {
  'locales/en.ftl': 'save = Save\nopen = Open\nclose = Close\nsent = Sent',
  'label.js': `export const label = (strings) => strings.getString('save')`,
  'App.js': `import { label } from './label.js'
export const App = () => label({ getString: () => 'own' })`,
  'marks.js': `import { msg } from 'fluent-inline'\nexport const id = msg('open')`,
}
const PASSES_ON = `import { withLocalization } from '@fluent/react'
import { label } from './label.js'
import { id } from './marks.js'
export const App = withLocalization((props) => label(props) + ' ' + t(id))`

const SERVER = `import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { App } from './App.js'
export const render = () => renderToString(createElement(App))`
const EXTERNAL = /^react(-dom)?($|\/)/

describe.each([WEBPACK, RSPACK])('$name', (kind) => {
  test('the disk cache follows the first file that passes getString on, and a new mark', async () => {
    const root = makeProject({ ...FILES, 'main.js': SERVER })
    // webpack does not cache what it knows of a file that is only seconds old.
    const old = new Date(Date.now() - 60_000)
    for (const name of [...Object.keys(FILES), 'main.js', 'locales', 'package.json', '.'])
      fs.utimesSync(path.join(root, name), old, old)
    const shownAfter = async (files) => {
      writeFiles(root, files)
      const config = configOf(root, {
        target: 'node',
        externals: [EXTERNAL],
        output: { filename: 'main.cjs', library: { type: 'commonjs2' } },
        plugins: [kind.fluent(OPTIONS)],
        cache: kind.diskCache(path.join(root, 'node_modules/.cache')),
      })
      return (await render((await run(kind, config)).dist, 'main.cjs'))[0]
    }
    expect(await shownAfter({})).toBe('own')
    expect(await shownAfter({ 'App.js': PASSES_ON })).toBe('Save Open')
    expect(await shownAfter({ 'marks.js': FILES['marks.js'].replace('open', 'close') })).toBe('Save Close')
  })
})

test("Rollup's watch mode follows the first file that passes getString on", async () => {
  const root = makeProject({ ...FILES, 'main.js': SERVER })
  const dir = path.join(root, 'dist')
  const cwd = process.cwd()
  process.chdir(root)
  onTestFinished(() => process.chdir(cwd))
  const watcher = watch({
    input: path.join(root, 'main.js'),
    external: EXTERNAL,
    logLevel: 'silent',
    output: { dir },
    plugins: [fluentRollup(OPTIONS)],
  })
  onTestFinished(() => watcher.close())
  const built = () => fs.readFileSync(path.join(dir, 'main.js'), 'utf8')
  await expect.poll(built).toContain('own')
  // The watcher starts some time after the first build.
  const edit = () => (built().includes('Open') || writeFiles(root, { 'App.js': PASSES_ON }), built())
  await expect.poll(edit, { interval: 300 }).toContain('Open')
  expect(await render(dir, 'main.js')).toEqual(['Save Open'])
})

test('the dev server follows the first run-time id, mark, wrapper call and file that passes getString on', async () => {
  const root = makeProject({
    ...FILES,
    'index.html': PAGE,
    'marks.js': `export const id = 'open'`,
    'main.js': `import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './App.js'
import '@fluent/react'
import './marks.js'
createRoot(document.querySelector('#app')).render(createElement('section', null, createElement(App)))`,
  })
  const { page } = await open(await serveDev(root, OPTIONS, []))
  const shownAfter = (files) => {
    writeFiles(root, files)
    return expect.poll(() => page.textContent('section'))
  }
  await shownAfter({}).toBe('own')
  const showsId = `import { id } from './marks.js'\nexport const App = () => t(id)`
  await shownAfter({ 'App.js': showsId }).toBe('Open')
  await shownAfter({ 'marks.js': FILES['marks.js'].replace('open', 'close') }).toBe('Close')
  const wrapped = `import './marks.js'\nconst notify = (id) => t(id)\nexport const App = () => notify('sent')`
  await shownAfter({ 'App.js': wrapped }).toBe('Sent')
  await shownAfter({ 'App.js': PASSES_ON }).toBe('Save Close')
})
