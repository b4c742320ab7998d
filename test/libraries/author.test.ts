// A library that is written, built and then used as docs/libraries.md says.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { render } from '../bundlers/support/bundlers.ts'
import { cli } from '../check/support.ts'
import { makeProject, readFiles, ROOT } from '../support/project.ts'
import { build, runVite } from '../support/vite.ts'

const page = fs.readFileSync(path.join(ROOT, 'docs/libraries.md'), 'utf8')
const blocks = [
  ...page.slice(page.indexOf('## Writing a library')).matchAll(/```(json|js|ftl|vue)\n([^]*?)```/g),
]
const LIBRARY = Object.fromEntries(
  blocks.map(([, language, text]) => [
    language === 'json' ? 'package.json' : /[\w/.]+\.\w+/.exec(text.replace('//', ''))[0],
    text,
  ]),
)
const GERMAN = `-brand = Tee\ntitle = Ihre { -brand }-Bestellung\ncups = { $count } Tassen`

test('its build leaves the calls to the app', async () => {
  const library = makeProject({ ...LIBRARY, 'locales/de.ftl': GERMAN })
  await runVite(library, ['build'])
  const dist = readFiles(path.join(library, 'dist'))
  expect(Object.keys(dist)).toEqual(['tea-ui.js'])
  expect(dist['tea-ui.js']).not.toMatch(/Tassen|One cup/)
  expect(await cli('check --strict', library)).toMatchObject({ code: 0 })

  const app = makeProject({
    'package.json': '{ "type": "module", "dependencies": { "tea-ui": "1" } }',
    'locales/de.ftl': 'title = Laden',
    'main.js': `import { createSSRApp } from 'vue'\nimport { renderToString } from 'vue/server-renderer'\nimport { Order } from 'tea-ui'
export const render = () => renderToString(createSSRApp(Order, { count: 2 }))`,
  })
  for (const name of ['package.json', 'dist', 'locales'])
    fs.cpSync(path.join(library, name), path.join(app, 'node_modules/tea-ui', name), { recursive: true })
  const built = await build(app, { sourceLocale: 'de', useIsolating: false }, { build: { ssr: 'main.js' } })
  expect(await render(built.dist, 'main.de.js')).toEqual(['<p title="Ihre Tee-Bestellung">2 Tassen</p>'])
})

test('its build stops on a wrong call, a block, and catalogues that would not be published', async () => {
  const library = makeProject({
    ...LIBRARY,
    'package.json': LIBRARY['package.json'].replace('"dist", "locales"', '"dist"'),
    'src/Order.vue': `<template>{{ t('titel') }}</template>\n<fluent locale="en">a = b</fluent>`,
  })
  const { stderr } = await runVite(library, ['build']).catch((error) => error)
  expect(stderr).toMatch(/Order\.vue:1:16 error \[unknown-id\]/)
  expect(stderr).toMatch(/Order\.vue:2:1 error \[unsupported-setup\] A built library cannot carry/)
  expect(stderr).toMatch(/package\.json:7:3 error \[unsupported-setup\] "files" leaves out locales\/en\.ftl/)
})

test('the commands read the catalogues and the source locale from package.json', async () => {
  const library = makeProject({
    'package.json': '{ "name": "a", "fluent-inline": { "messages": "texts", "sourceLocale": "de" } }',
    'texts/de.ftl': 'title = Titel',
    'texts/fr.ftl': '',
  })
  expect((await cli('missing fr', library)).stdout.trim()).toBe('title = Titel')
})
