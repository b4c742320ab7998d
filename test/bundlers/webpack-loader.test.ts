// The loader, the caches and watch mode.
import fs from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import DevServer from 'webpack-dev-server'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { render } from './support/bundlers.ts'
import { configOf, loaderRule, outputOf, RSPACK, run, WEBPACK } from './support/webpack.ts'

const FILES = {
  'locales/en.ftl': 'hello = Hello\nstate-on = On',
  'locales/de.ftl': 'hello = Hallo\nstate-on = An',
  'hello.js': `export default t('hello')`,
  'main.js': `import { locale } from 'fluent-inline'
import hello from './hello.js'
globalThis.shown = [locale, hello, ...['on'].map((state) => t(\`state-\${state}\`))].join(' ')`,
}

function shownBy(code) {
  const context = vm.createContext()
  vm.runInContext(code, context)
  return context.shown
}

/** webpack does not trust what it knows of a file that is only seconds old, and would never use its cache. */
function age(root) {
  const old = new Date(Date.now() - 60_000)
  for (const name of [...Object.keys(FILES), 'locales', 'package.json', '.'])
    fs.utimesSync(path.join(root, name), old, old)
}

describe.each([WEBPACK, RSPACK])('$name', (kind) => {
  const ways = {
    loader: (options) => ({ rules: [loaderRule(options)] }),
    plugin: (options) => ({ plugins: [kind.fluent(options)] }),
  }

  describe.each(Object.entries(ways))('with the %s', (_, using) => {
    test('the disk cache never gives the text of another locale, or old text', async () => {
      const root = makeProject(FILES)
      age(root)
      const build = async (options) => {
        const cache = kind.diskCache(path.join(root, 'node_modules/.cache'))
        return shownBy((await run(kind, configOf(root, { ...using(options), cache }))).files['main.js'])
      }
      expect(await build({ locale: 'en' })).toBe('en Hello On')
      expect(await build({ locale: 'de' })).toBe('de Hallo An')
      writeFiles(root, { 'locales/de.ftl': 'hello = Servus\nstate-on = Ein' })
      expect(await build({ locale: 'de' })).toBe('de Servus Ein')
      for (const text of ['Moin', 'Tach'])
        expect(await build({ locale: 'de', load: () => `hello = ${text}` })).toBe(`de ${text} Ein`)
    })

    test('watch mode follows edits, mistakes and new files', async () => {
      const root = makeProject(FILES)
      const compiler = kind.bundler(configOf(root, { ...using({ locale: 'de' }), mode: 'development' }))
      let state
      const watching = compiler.watch({}, (error, stats) => {
        state =
          error ??
          stats.compilation.errors[0]?.message ??
          shownBy(outputOf(compiler.outputPath).files['main.js'])
      })
      onTestFinished(() => new Promise((resolve) => watching.close(resolve)))
      await expect.poll(() => state).toBe('de Hallo An')
      writeFiles(root, { 'locales/de.ftl': 'hello = Servus' })
      await expect.poll(() => state).toBe('de Servus On')
      writeFiles(root, { 'locales/en.ftl': 'state-on = On' })
      await expect.poll(() => state).toMatch(/hello\.js:1:\d+ error \[unknown-id\]/)
      writeFiles(root, { 'locales/en/more.ftl': 'hello = Hello' })
      await expect.poll(() => state).toBe('de Servus On')
    })
  })

  test('watch mode builds each locale separately', async () => {
    const root = makeProject(FILES)
    const compiler = kind.bundler(
      configOf(root, { ...ways.plugin({ strategy: 'separate' }), mode: 'development' }),
    )
    let shown
    const watching = compiler.watch({}, () => {
      const { files } = outputOf(compiler.outputPath)
      shown = ['en', 'de'].map((locale) => shownBy(files[`main.${locale}.js`]))
    })
    onTestFinished(() => new Promise((resolve) => watching.close(resolve)))
    await expect.poll(() => shown).toEqual(['en Hello On', 'de Hallo An'])
    writeFiles(root, { 'hello.js': `export default t('hello') + '!'` })
    await expect.poll(() => shown).toEqual(['en Hello! On', 'de Hallo! An'])
  })

  test('the disk cache serves a build of all locales', async () => {
    const root = makeProject(FILES)
    age(root)
    const build = async () => {
      const cache = kind.diskCache(path.join(root, 'node_modules/.cache'))
      const { files } = await run(kind, configOf(root, { ...ways.plugin(), cache }))
      return ['en', 'de'].map((locale) => shownBy(files[`main.${locale}.js`]))
    }
    expect(await build()).toEqual(['en Hello On', 'de Hallo An'])
    expect(await build()).toEqual(['en Hello On', 'de Hallo An'])
    allowDiagnostics('unknown-variable', 'missing-translation')
    writeFiles(root, { 'locales/de.ftl': 'hello = { NUMBER(1234) } { $x }\nstate-on = Ein' })
    expect(await build()).toEqual(['en Hello On', 'de Hello Ein'])
  })

  test('with hot updates the plugin builds the source locale, in the ordinary layout', async () => {
    const plugins = [kind.fluent(), new kind.bundler.HotModuleReplacementPlugin()]
    const { files } = await run(kind, configOf(makeProject(FILES), { plugins }))
    expect(Object.keys(files)).toEqual(['main.js'])
    expect(files['main.js']).toContain('"Hello"')
  })

  test('an eval devtool keeps quotes and backslashes', async () => {
    const text = String.raw`"a" 'b' \ \\ \n \" \u0041 */`
    const root = makeProject({ ...FILES, 'locales/de.ftl': `hello = ${text}\nstate-on = ${text}` })
    const config = { ...ways.loader({ locale: 'de' }), mode: 'development', devtool: 'eval-source-map' }
    expect(shownBy((await run(kind, configOf(root, config))).files['main.js'])).toBe(`de ${text} ${text}`)
  })

  test('the next loader gets a source map as an object, as babel-loader needs', async () => {
    const root = makeProject({
      ...FILES,
      'next.cjs': 'module.exports = (_, map) => `globalThis.shown = ${JSON.stringify(map.sourcesContent)}`',
    })
    const rules = [{ test: /hello\.js$/, loader: path.join(root, 'next.cjs') }, loaderRule()]
    const { files } = await run(kind, configOf(root, { entry: './hello.js', rules, devtool: 'source-map' }))
    expect(shownBy(files['main.js'])).toEqual([FILES['hello.js']])
  })

  test('warnings are summed up once', async () => {
    const root = makeProject({ ...FILES, 'locales/de.ftl': 'hello = Hallo' })
    const { warnings } = await run(kind, configOf(root, ways.loader({ locale: 'de' })))
    expect(warnings).toEqual([expect.stringMatching(/\[missing-translation\] de\b.* 1 of/)])
  })

  test.each([false, true])(
    'components work in development, with inline match resources: %s',
    async (isInline) => {
      const root = makeProject({
        ...FILES,
        'App.vue': `<script setup>import { locale, t } from 'fluent-inline'\nconst state = 'on'</script>
<template><p>{{ t('hello') }} {{ locale }} {{ t('state-' + state) }}</p></template>`,
        'main.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import App from './App.vue'
export const render = () => renderToString(createSSRApp(App))`,
      })
      const { dist } = await run(
        kind,
        forNode(root, {
          ...ways.loader({ locale: 'de' }),
          vue: { experimentalInlineMatchResource: isInline },
        }),
      )
      expect(await render(dist, 'main.cjs')).toEqual(['<p>Hallo de An</p>'])
    },
  )
})

function forNode(root, config) {
  const output = { filename: 'main.cjs', library: { type: 'commonjs2' } }
  return configOf(root, { mode: 'development', target: 'node', externals: [/^vue($|\/)/], output, ...config })
}

describe('webpack', () => {
  test('modules come from the disk cache while nothing changes', async () => {
    const chain = {
      'hello.js': `export default t('hello') + (await import('./last.js')).default`,
      'last.js': `export default t('hello')`,
    }
    const root = makeProject({ ...FILES, ...chain })
    fs.utimesSync(path.join(root, 'last.js'), 1e9, 1e9)
    age(root)
    const isBuilt = async () => {
      const cache = WEBPACK.diskCache(path.join(root, 'node_modules/.cache'))
      const { compilation } = (
        await run(
          WEBPACK,
          configOf(root, { rules: [loaderRule({ locale: 'de' })], cache, mode: 'development' }),
        )
      ).stats
      return compilation.builtModules.has(
        [...compilation.modules].find(({ resource }) => resource?.endsWith('last.js')),
      )
    }
    expect([await isBuilt(), await isBuilt()]).toEqual([true, false])
  })

  test('ts-loader does not check generated code, and still checks other files', async () => {
    const compilerOptions = {
      strict: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      target: 'es2022',
      lib: ['es2022'],
      types: [],
      skipLibCheck: true,
    }
    const root = makeProject({
      'locales/en.ftl': 'items = { $count ->\n [one] One\n *[other] { $count } items\n}\nstate-on = On',
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['main.ts'] }),
      'main.ts': `import { locale, t } from 'fluent-inline'
import { counts } from './counts'
Object.assign(globalThis, { shown: counts.map((count) => t('items', { count: count + 1 }) + t(\`state-\${'on' as string}\`) + locale).join() })`,
      'counts.ts': 'export const counts: number[] = [0, 1]',
    })
    const build = () =>
      run(
        WEBPACK,
        configOf(root, {
          entry: './main.ts',
          resolve: { extensions: ['.ts', '.js'] },
          rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { instance: String(Math.random()) } }],
          plugins: [WEBPACK.fluent({ useIsolating: false, types: false })],
        }),
      )
    expect(shownBy((await build()).files['main.en.js'])).toBe('OneOnen,2 itemsOnen')
    writeFiles(root, { 'counts.ts': `export const counts: number[] = ['0']` })
    await expect(build()).rejects.toThrow(/TS2322/)
  })

  test('a component that ts-loader would check names the cure', async () => {
    const root = makeProject({
      ...FILES,
      'tsconfig.json': '{ "compilerOptions": { "module": "esnext", "target": "es2022" } }',
      'env.d.ts': '',
      'App.vue': `<script setup lang="ts">\nconst text: string = t('hello')</script><template>{{ text }}</template>`,
    })
    const build = (transpileOnly) => {
      const rules = [
        { test: /\.ts$/, loader: 'ts-loader', options: { appendTsSuffixTo: [/\.vue$/], transpileOnly } },
      ]
      return run(WEBPACK, forNode(root, { entry: './App.vue', rules, plugins: [WEBPACK.fluent()] }))
    }
    await expect(build(false)).rejects.toThrow(/App\.vue:2:[^]*transpileOnly: true/)
    expect((await build(true)).files['main.de.cjs']).toContain('"Hallo"')
  })
})

describe('behind thread-loader, as in Vue CLI', () => {
  const modules = Array.from({ length: 20 }, (_, at) => [`module-${at}.js`, `export default t('hello')`])
  const files = {
    ...FILES,
    ...Object.fromEntries(modules),
    'main.js': `${modules.map(([name]) => `import './${name}'\n`).join('')}${FILES['main.js']}`,
    'fluent-inline.config.js': `import fs from 'node:fs'
export default { load: (locale) => (fs.appendFileSync(new URL('loads.txt', import.meta.url), process.pid + ' ' + locale + '\\n'), '') }`,
  }
  // A pool that has timed out is never started again, and its loaders would run in this process.
  const threads = {
    test: /\.js$/,
    exclude: /dist/,
    loader: 'thread-loader',
    options: { workers: 1, poolTimeout: 600_000 },
  }
  const loadsInWorker = (root) =>
    fs
      .readFileSync(path.join(root, 'loads.txt'), 'utf8')
      .split('\n')
      .filter((line) => line.endsWith(' de') && !line.startsWith(`${process.pid} `))

  test('the loader reads the catalogues once, and again after an edit', async () => {
    const root = makeProject(files)
    const build = () => run(WEBPACK, configOf(root, { rules: [threads, loaderRule({ locale: 'de' })] }))
    expect(shownBy((await build()).files['main.js'])).toBe('de Hallo An')
    expect(loadsInWorker(root)).toHaveLength(1)
    writeFiles(root, { 'locales/de.ftl': 'hello = Servus\nstate-on = An' })
    expect(shownBy((await build()).files['main.js'])).toBe('de Servus An')
  })

  test('the plugin builds every locale, and reads the catalogues once in the worker', async () => {
    const root = makeProject(files)
    const built = await run(WEBPACK, configOf(root, { rules: [threads], plugins: [WEBPACK.fluent()] }))
    expect(shownBy(built.files['main.de.js'])).toBe('de Hallo An')
    expect(loadsInWorker(root)).toHaveLength(1)
  })
})

describe('webpack-dev-server', () => {
  const launching = launchBrowser()
  afterAll(async () => (await launching).close())

  async function start(hot, options) {
    const root = makeProject({
      ...FILES,
      'App.vue': `<script setup>const n = ref(0)\nimport { ref } from 'vue'</script>
<template><button @click="n++">{{ t('hello') }} {{ n }}</button></template>`,
      'main.js': `import { createApp } from 'vue'\nimport App from './App.vue'\ncreateApp(App).mount('body')`,
    })
    const plugins = [WEBPACK.fluent(options), new WEBPACK.HtmlPlugin()]
    const compiler = WEBPACK.bundler(
      configOf(root, { mode: 'development', devtool: 'eval', plugins, stats: 'none' }),
    )
    const server = new DevServer(
      { hot, host: '127.0.0.1', port: 0, static: false, setupExitSignals: false },
      compiler,
    )
    await server.start()
    onTestFinished(() => server.stop())
    const open = async (route) => {
      const { page } = await openPage(await launching)
      const connected = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framereceived'))
      await page.goto(`http://127.0.0.1:${server.server.address().port}${route}`)
      await connected
      return page
    }
    return { root, open }
  }

  test('updates one locale in place', async () => {
    const { root, open } = await start(true, { locale: 'de' })
    const page = await open('/')
    await page.click('button')
    writeFiles(root, { 'locales/de.ftl': 'hello = Servus' })
    await expect.poll(() => page.textContent('button')).toBe('Servus 1')
  })

  test('serves every locale without hot updates, and reloads', async () => {
    const { root, open } = await start(false)
    const [en, de] = [await open('/en/'), await open('/de/')]
    expect([await en.textContent('button'), await de.textContent('button')]).toEqual(['Hello 0', 'Hallo 0'])
    writeFiles(root, { 'locales/de.ftl': 'hello = Servus' })
    await expect.poll(() => de.textContent('button')).toBe('Servus 0')
  })
})
