// A plain Svelte app, whose calls are all compiled by the late pass.
import path from 'node:path'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { expect, test } from 'vitest'
import { render as renderInNode } from '../bundlers/support/bundlers.ts'
import { configOf, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { open, render, renderHtml, scriptsOf, serveDev } from '../calls/support/pages.ts'
import { check } from '../support/check.ts'
import { writeFiles } from '../support/project.ts'
import { servePage } from '../support/serve.ts'
import { PAGE } from '../support/vite.ts'
import { buildWith, LOCALES, MODES, projectWith } from './support/tools.ts'

const FILES = {
  ...LOCALES,
  'index.html': PAGE,
  'main.js': `import { mount } from 'svelte'\nimport App from './App.svelte'\nmount(App, { target: document.body })`,
  'server.js': `import * as server from 'svelte/server'\nimport App from './App.svelte'
export const render = () => server.render(App).body`,
  'App.svelte': `<script lang="ts">
  import { locale, msg, t } from 'fluent-inline'
  import Legacy from './Legacy.svelte'
  let name: string = $state('<i>')
  const ids = [msg('marked')]
</script>
<section id="runes"><p title={t('hi')}>{t('greet', { name })} {locale} {t(ids[0])}</p>{@html t('rich', { name })}</section><Legacy />`,
  'Legacy.svelte': `<script>
  import { t as tr } from 'fluent-inline'
  export let state = 'on'
  $: label = tr('hi')
</script>
<section id="legacy">{label} {t('hi')} {tr(\`state-\${state}\`)}{@html tr('rich', { name: state + '<' })}</section>`,
}
const sections = {
  runes: '<p title="Hallo">Hallo, &lt;i> de Markiert</p><b>Hallo</b>, &lt;i>',
  legacy: 'Hallo Hallo An<b>Hallo</b>, on&lt;',
}
const useIsolating = false
const makeApp = (files) => projectWith(['svelte', 'svelte-loader'], { ...FILES, ...files })
const plugins = () => svelte({ configFile: false })

test.each(MODES)('builds with %j, and ships no unused message', async (mode) => {
  const built = await buildWith(makeApp(), { ...mode, useIsolating }, plugins())
  expect(await render(await servePage(built, 'de'))).toEqual({ sections, errors: [] })
  expect(scriptsOf(built)).not.toContain('Nie gezeigt')
})

test('builds all locales in one run', async () => {
  let runs = 0
  const { files } = await buildWith(makeApp(), {}, [
    plugins(),
    { name: 'count', buildStart: () => void runs++ },
  ])
  expect([runs, Object.keys(JSON.parse(files['fluent-inline.json']).locales).sort()]).toEqual([
    1,
    ['de', 'en'],
  ])
})

test('runs in the dev server, and shows an edited message', async () => {
  const root = makeApp()
  const url = `${await serveDev(root, { useIsolating }, plugins())}/de/`
  expect(await render(url)).toEqual({ sections, errors: [] })
  const { page } = await open(url)
  writeFiles(root, { 'locales/de.ftl': LOCALES['locales/de.ftl'].replace('hi = Hallo', 'hi = Servus') })
  await expect.poll(() => page.textContent('#legacy')).toMatch(/^Servus Servus/)
})

test.each([WEBPACK, RSPACK])('renders on the server under $name', async (kind) => {
  const config = configOf(makeApp(), {
    entry: './server.js',
    target: 'node',
    externals: [/^node:/],
    output: { filename: '[name].cjs', library: { type: 'commonjs2' } },
    rules: [
      { test: /\.svelte$/, loader: 'svelte-loader', options: { compilerOptions: { generate: 'server' } } },
    ],
    plugins: [kind.fluent({ useIsolating })],
  })
  const [html] = await renderInNode((await run(kind, config)).dist, 'main.de.cjs')
  expect(await renderHtml(html)).toEqual(sections)
})

test('an unknown id stops the build, at its place in the component', async () => {
  const root = makeApp({ 'Legacy.svelte': `<p>\n  {t('helo')}</p>` })
  const { found } = await buildWith(root, {}, plugins()).catch((error) => error)
  expect(found).toMatchObject([
    { code: 'unknown-id', file: path.join(root, 'Legacy.svelte'), line: 2, column: 6 },
  ])
})

test('check knows which messages the components use', async () => {
  const { diagnostics } = await check({ root: makeApp() })
  expect(diagnostics.map(({ code, message }) => `${code} ${message}`)).toEqual([
    'unused-message Nothing uses "terms".',
    'unused-message Nothing uses "unused".',
  ])
})
