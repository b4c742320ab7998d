// Comments, strings, tests and ignored folders are not the app. They change neither its output nor what `check` finds.
import react from '@vitejs/plugin-react'
import { describe, expect, test } from 'vitest'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { build, PAGE } from '../support/vite.ts'

allowDiagnostics('whole-catalogue', 'unused-message')

const catalogue = (tag) => ['hi', 'bye', 'state-on', 'unused'].map((id) => `${id} = ${id}-${tag}\n`).join('')
const COMMON = {
  'locales/en.ftl': catalogue('en'),
  'locales/de.ftl': catalogue('de'),
  'index.html': PAGE.replace('<div', '<!-- <script type="module" src="/old.js"></script> --><div'),
  'old.js': `import { msg } from 'fluent-inline'\nexport default msg('bye')`,
}

const MAIN = `import { createRouter, createWebHistory } from 'vue-router'
import { more } from './more.js'
const label = (vm) => vm.$t('hi')
console.log(createRouter({ history: createWebHistory(), routes: [] }), label, more, t('bye'), t('state-' + name))`

const APPS = {
  'literal ids': [{}, `export const more = 1`],
  'a run-time id': [{}, `export const more = (id) => t(id)`],
  'a renamed t that is passed on': [
    {},
    `import { t as text } from 'fluent-inline'\nexport const more = [text]`,
  ],
  'marked ids': [{}, `import { msg } from 'fluent-inline'\nexport const more = (id = msg('hi')) => t(id)`],
  'a switch in place': [{ switching: 'in-place' }, `export const more = 1`],
  'fluent-vue': [{ compat: 'fluent-vue' }, `export const more = (shop) => shop.bundles = []`],
  '@fluent/react': [{ compat: '@fluent/react' }, `export const more = (pool, at) => pool.getString(at)`],
}

/** Code that would change an app, were it a part of it. */
const CODE = `import './old.js'
import 'vue'
import { base, msg, t as text } from 'fluent-inline'
import { Localized, useLocale } from 'fluent-inline/react'
import { withLocalization } from '@fluent/react'
import { createFluentVue } from 'fluent-vue'
const routes = [{ path: '/:lang' }], mocks = { $t: (id) => id }
export default [withLocalization, createFluentVue({ bundles: [] }), t(name), text(name), msg('unused'), t('state-o' + name)]
module.exports = require('./old.js')`

const OLD_BUILD = `${CODE}\nl10n.bundles[0].getMessage('hi'); fluent.getBundle('hi')`
const WITHOUT_LITERALS = CODE.replace(/, msg\('unused'\), t\('state-o' \+ name\)/, '')

const inEachScript = (files, add) =>
  Object.fromEntries(['main.js', 'more.js'].map((name) => [name, `${files[name]}\n${add}\n`]))

const ADDITIONS = {
  comments: (files) => ({
    ...inEachScript(files, `void 0 /* ${CODE} */ // was: import './old.js'`),
  }),
  strings: (files) => inEachScript(files, `;${JSON.stringify(CODE)}, \`${CODE}\``),
  tests: () => ({
    'more.spec.js': WITHOUT_LITERALS,
    'tests/helper.js': WITHOUT_LITERALS.replaceAll('./', '../'),
    'vitest.setup.js': WITHOUT_LITERALS,
    'mount.js': `import { config } from '@vue/test-utils'\n${WITHOUT_LITERALS}`,
    '__tests__/Probe.vue': '<template><p /></template>',
  }),
  'ignored folders': () => ({
    '.gitignore': 'out\n*.bundle.js\n',
    'out/index.html': PAGE.replace('/main.js', './main.js'),
    'out/main.js': OLD_BUILD,
    'app.bundle.js': OLD_BUILD,
    'docs/.gitignore': '/generated/\n',
    'docs/generated/main.js': OLD_BUILD,
    'www/fluent-inline.json': '{}',
    'www/main.js': OLD_BUILD,
  }),
}

describe.each(Object.entries(APPS))('an app with %s', (_, [options, more]) => {
  test('builds the same bytes and has the same findings', async () => {
    const files = { ...COMMON, 'main.js': MAIN, 'more.js': more }
    const root = makeProject(files)
    const result = async () => {
      const config = { plugins: [react()], build: { rollupOptions: { external: ['vue', 'vue-router'] } } }
      const { diagnostics } = await check({ root, ...options })
      return {
        files: (await build(root, options, config)).files,
        findings: diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`),
      }
    }
    const before = await result()
    expect(Object.values(before.files).join()).toContain('bye-de')
    for (const [name, add] of Object.entries(ADDITIONS)) {
      writeFiles(root, { ...files, ...add(files) })
      expect(await result(), name).toEqual(before)
    }
  })
})

test('a msg() in a test adds its id to no table of a build', async () => {
  const root = makeProject({
    ...COMMON,
    'main.js': `import { msg } from 'fluent-inline'\nconsole.log(t(name), msg('hi'))`,
    'main.test.js': `import { msg } from 'fluent-inline'\nmsg('unused')`,
  })
  const output = Object.values((await build(root, { locale: 'de' })).files).join()
  expect(output).toContain('hi-de')
  expect(output).not.toContain('unused-de')
})
