// Calls in Vue templates that the scanner cannot read: custom delimiters, Pug, Markdown, and code that a macro moves.
import path from 'node:path'
import vuePlugin from '@vitejs/plugin-vue'
import fluentRolldown from '../../dist/rolldown.js'
import fluentRollup from '../../dist/rollup.js'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import markdown from 'unplugin-vue-markdown'
import { describe, expect, test } from 'vitest'
import router from 'vue-router/vite'
import { render as renderInNode } from '../bundlers/support/bundlers.ts'
import { configOf, loaderRule, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { open, render, renderHtml, scriptsOf, serveDev } from '../calls/support/pages.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { writeFiles } from '../support/project.ts'
import { servePage } from '../support/serve.ts'
import { appOf, CASES, expectedOf } from './support/cases.ts'
import { buildWith, LOCALES, MODES, projectWith, requireIn } from './support/tools.ts'

allowDiagnostics('translate-no-unbound')

const ALL = Object.keys(CASES)
const useIsolating = false
const compilerOptions = { delimiters: ['[[', ']]'] }
const vue = (options) => vuePlugin({ include: /\.(vue|md)$/, template: { compilerOptions }, ...options })
const makeApp = (names = ALL) => projectWith(['pug'], { ...LOCALES, ...appOf(names) })
const plugins = (root) => [
  markdown.vite({ markdownItOptions: { typographer: false } }),
  vue({ template: { compilerOptions, preprocessCustomRequire: requireIn(root) } }),
]

describe('under Vite', () => {
  test.each(MODES)('in the browser, with %j', async (mode) => {
    const root = makeApp()
    const built = await buildWith(root, { ...mode, useIsolating }, plugins(root))
    expect(await render(await servePage(built, 'de'))).toEqual({
      sections: expectedOf(ALL),
      errors: [],
    })
    expect(scriptsOf(built)).not.toMatch(/Nie gezeigt/)
  })

  test('in the dev server', async () => {
    const root = makeApp()
    const url = await serveDev(root, { useIsolating }, plugins(root))
    expect(await render(`${url}/de/`)).toEqual({ sections: expectedOf(ALL), errors: [] })
  })

  test('in a template that gets its first call while the dev server runs', async () => {
    const component = (text) => ({ 'Pug.vue': `<template lang="pug">\np ${text}\n</template>` })
    const root = projectWith(['pug'], { ...LOCALES, ...appOf(['Pug.vue']), ...component('Text') })
    const { page } = await open(`${await serveDev(root, {}, plugins(root))}/de/`)
    writeFiles(root, component(`[[ t('hi') ]]`))
    await expect.poll(() => page.textContent('section')).toBe('Hallo')
  })

  test('on the server', async () => {
    const root = makeApp()
    const { dist } = await buildWith(root, { useIsolating }, plugins(root), { build: { ssr: 'main.js' } })
    const [html] = await renderInNode(dist, 'main.de.js')
    expect(await renderHtml(html)).toEqual(expectedOf(ALL))
  })

  test('a mistake is shown in the file that the user wrote', async () => {
    const root = projectWith(['pug'], {
      ...LOCALES,
      'main.js': `import './A.vue'\nimport './b.md'\nimport './excluded/c.md'`,
      'A.vue': `<template lang="pug">\np(title="helo")\n  | [[ t("helo") ]]\n</template>`,
      'b.md': `# Title\n\nSay [[ t('greet') ]]`,
      'excluded/c.md': `[[ t('hi') ]]`,
    })
    const error = await buildWith(root, { exclude: 'excluded' }, plugins(root), {
      build: { ssr: 'main.js' },
    }).catch((thrown) => thrown)
    expect(error.found.sort((a, b) => a.file.localeCompare(b.file))).toMatchObject([
      { code: 'unknown-id', file: path.join(root, 'A.vue'), line: 3, column: 10 },
      { code: 'missing-argument', file: path.join(root, 'b.md'), line: 3, column: 10 },
      { code: 'uncompiled-call', file: path.join(root, 'excluded/c.md'), line: 1, column: 6 },
    ])
  })
})

test.each([
  ['Rollup', rollup, fluentRollup],
  ['Rolldown', rolldown, fluentRolldown],
])('under %s', async (_, bundler, fluent) => {
  // Rollup has no TypeScript of its own.
  const names = ALL.filter((name) => bundler !== rollup || name !== 'External.vue')
  const root = makeApp(names)
  const cwd = process.cwd()
  process.chdir(root)
  try {
    const bundle = await bundler({
      input: 'main.js',
      external: /^(vue|fluent-inline\/vue)($|\/)/,
      logLevel: 'silent',
      plugins: [fluent({ useIsolating }), plugins(root)],
    })
    await bundle.write({ dir: 'dist' }).finally(() => bundle.close())
  } finally {
    process.chdir(cwd)
  }
  const [html] = await renderInNode(path.join(root, 'dist'), 'main.de.js')
  expect(await renderHtml(html)).toEqual(expectedOf(names))
})

describe.each([WEBPACK, RSPACK])('under $name', (kind) => {
  const names = ALL.filter((name) => name !== 'page.md')
  const configFor = (root, more) =>
    configOf(root, {
      target: 'node',
      externals: [/^vue($|\/)/],
      output: { filename: '[name].cjs', library: { type: 'commonjs2' } },
      vue: { compilerOptions },
      ...more,
      rules: [
        { test: /\.pug$/, loader: 'pug-plain-loader' },
        {
          test: /\.ts$/,
          ...RSPACK.typescript,
          ...(kind === WEBPACK && {
            loader: 'ts-loader',
            options: { transpileOnly: true, appendTsSuffixTo: [/\.vue$/] },
          }),
        },
        ...(more.rules ?? []),
      ],
    })
  const makeWebpackApp = () =>
    projectWith(['pug', 'pug-plain-loader'], {
      ...LOCALES,
      ...appOf(names),
      'tsconfig.json':
        '{ "compilerOptions": { "target": "esnext", "module": "esnext" }, "files": ["main.js"] }',
    })

  test.each([
    ['production', { strategy: 'link' }, 'main.de.cjs'],
    ['development', { locale: 'de' }, 'main.cjs'],
  ])('in %s', async (mode, options, entry) => {
    const plugins = [kind.fluent({ ...options, useIsolating })]
    const { dist, files } = await run(
      kind,
      configFor(makeWebpackApp(), { mode, plugins, devtool: 'nosources-source-map' }),
    )
    expect(await renderHtml((await renderInNode(dist, entry))[0])).toEqual(expectedOf(names))
    expect(files[entry]).not.toContain('Nie gezeigt')
  })

  test('the loader alone refuses a template that it cannot read', async () => {
    const config = configFor(makeWebpackApp(), { entry: './Pug.vue', rules: [loaderRule({})] })
    await expect(run(kind, config)).rejects.toThrow(/Pug\.vue:6:13 error \[unsupported-call\].*pug template/)
  })
})

describe('definePage', () => {
  const makeSite = () =>
    projectWith(['vue-router'], {
      ...LOCALES,
      'index.html': appOf([])['index.html'],
      'client.js': `import { routes } from 'vue-router/auto-routes'
app.innerHTML = routes.map(({ path, meta }) => '<section id="' + path + '">' + meta.title + '</section>').join('')`,
      'src/pages/a.vue': `<script setup>import { t } from 'fluent-inline'
definePage({ meta: { title: t('greet', { name: String(1) }) } })</script><template><p /></template>`,
      'src/pages/b.vue': `<script setup lang="ts">definePage({ meta: { title: t('hi') as string } })</script><template><p /></template>`,
      'src/pages/c.vue': `<script setup>definePage({ meta: { title: t('hi') } })</script><template><p /></template>
<fluent locale="en">hi = Hey</fluent><fluent locale="de">hi = Servus</fluent>`,
    })
  const expected = { sections: { '/a': 'Hallo, 1', '/b': 'Hallo', '/c': 'Servus' }, errors: [] }
  const routerIn = (root) => router({ root, dts: false, watch: false, caseSensitive: true })

  test.each([...MODES.map((mode) => [mode, 'after']), [{}, 'before']])(
    'with %j and the router %s us',
    async (mode, order) => {
      const root = makeSite()
      const config = order === 'before' ? { plugins: [routerIn(root)] } : {}
      const others = [order === 'after' && routerIn(root), vuePlugin()]
      const built = await buildWith(root, { ...mode, useIsolating }, others, config)
      expect(await render(await servePage(built, 'de'))).toEqual(expected)
    },
  )

  test('a msg() in it marks the ids for a call in another file', async () => {
    const root = makeSite()
    writeFiles(root, {
      'client.js': `import { routes } from 'vue-router/auto-routes'
const { meta } = routes.find(({ path }) => path === '/d')
app.innerHTML = '<section id="d">' + t(meta.id) + '</section>'`,
      'src/pages/d.vue': `<script setup>
import { msg } from 'fluent-inline'
definePage({ meta: { id: msg('marked') } })</script><template><p /></template>`,
    })
    const built = await buildWith(root, { locale: 'de' }, [routerIn(root), vuePlugin()])
    expect(await render(await servePage(built, 'de'))).toEqual({ sections: { d: 'Markiert' }, errors: [] })
    expect(Object.values(built.files).join()).not.toContain('Nie gezeigt')
  })

  test('in the dev server', async () => {
    const root = makeSite()
    expect(
      await render(`${await serveDev(root, { useIsolating }, [routerIn(root), vuePlugin()])}/de/`),
    ).toEqual(expected)
  })
})
