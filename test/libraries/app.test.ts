// An app that uses libraries with their own catalogues.
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { BUNDLERS, render as renderInNode } from '../bundlers/support/bundlers.ts'
import { configOf, RSPACK, run, WEBPACK } from '../bundlers/support/webpack.ts'
import { open, render, sectionsOf, serveDev } from '../calls/support/pages.ts'
import { node } from '../check/support.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { ROOT, writeFiles } from '../support/project.ts'
import { serve, servePage } from '../support/serve.ts'
import { build, failedBuild } from '../support/vite.ts'
import { appWith, EXPECTED, OPTIONS } from './support.ts'

allowDiagnostics('missing-translation')

const LOCALES = Object.keys(EXPECTED)
const shown = (locale) => ({ sections: { all: EXPECTED[locale] }, errors: [] })

test.each([
  ['Vite', 'npm', 'link'],
  ['Vite', 'pnpm', 'separate'],
  ['Vite 6', 'workspace', 'link'],
  ['webpack', 'pnpm', 'link'],
  ['Rspack', 'workspace', 'separate'],
])('a server build by %s, with %s and %s, has each locale of the app', async (bundler, manager, strategy) => {
  const root = appWith(manager)
  const { dist, files, manifest } = await BUNDLERS[bundler].build(
    root,
    { ...OPTIONS, strategy },
    path.join(root, 'dist'),
  )
  expect(Object.keys(manifest.locales).sort()).toEqual(LOCALES)
  const entries = LOCALES.map((locale) => Object.values(manifest.locales[locale].entries)[0])
  expect(await renderInNode(dist, ...entries)).toEqual(Object.values(EXPECTED))
  expect(Object.values(files).join()).not.toMatch(/Te[ae] (unused|shaken)|お茶|地元/)
})

test('a build of one locale, which warns of what a library lacks', async () => {
  const built = await build(appWith('pnpm'), { ...OPTIONS, locale: 'fr' })
  expect(await render(await servePage(built, 'fr'))).toEqual(shown('fr'))
  expect(built.diagnostics.map(({ message }) => message).sort()).toEqual([
    'In the library cake-kit, fr lacks 1 of 1 messages, such as "title".',
    'In the library tea-ui, fr lacks 3 of 6 messages, such as "marked".',
  ])
})

test('a switch in place changes the text of the libraries too', async () => {
  const { dist } = await build(appWith('npm'), { ...OPTIONS, switching: 'in-place' })
  const { page, errors } = await open(`${await serve(dist)}/`)
  for (const locale of LOCALES) {
    await page.evaluate((tag) => window.switchLocale(tag), locale)
    expect({ sections: await sectionsOf(page), errors }).toEqual(shown(locale))
  }
})

describe('the dev server', () => {
  test.each(['npm', 'pnpm'])(
    'with %s shows each locale in one tab, and an edited override',
    async (manager) => {
      const root = appWith(manager)
      const origin = await serveDev(root, OPTIONS)
      const { page, errors } = await open(`${origin}/en/`)
      for (const locale of LOCALES) {
        await page.goto(`${origin}/${locale}/`)
        await page.waitForSelector('section')
        expect({ sections: await sectionsOf(page), errors }).toEqual(shown(locale))
      }
      writeFiles(root, { 'locales/tea-ui/fr.ftl': 'title = Nouveau' })
      await expect.poll(() => page.getAttribute('p', 'title')).toBe('Nouveau')
    },
  )

  test("shows an edit to a workspace library's catalogue", async () => {
    const root = appWith('workspace')
    const { page } = await open(`${await serveDev(root, OPTIONS)}/de/`)
    expect(await sectionsOf(page)).toEqual(shown('de').sections)
    writeFiles(root, { 'packages/cake/l10n/de/cake.ftl': 'title = Torte' })
    await expect.poll(() => page.textContent('section')).toContain('Torte')
  })
})

test("the app's tests get the libraries compiled", async () => {
  const root = appWith('pnpm', {
    'vite.config.js': `import vue from '@vitejs/plugin-vue'\nimport fluent from 'fluent-inline/vite'
export default { plugins: [fluent(${JSON.stringify(OPTIONS)}), vue()] }`,
    'app.test.js': `import { expect, test } from 'vitest'\nimport { cake, tea } from 'tea-ui'
test('text', () => expect([tea('small'), cake()]).toEqual(['Acme title|1.5 cups!|Small|Marked', 'Cake']))`,
  })
  const { code, stdout, stderr } = await node(
    [path.join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--pool=threads'],
    root,
    { NO_COLOR: '1' },
  )
  expect([code, stdout + stderr]).toEqual([0, expect.stringContaining('1 passed')])
})

describe('a mistake stops the build', () => {
  const errorOf = (more, options) =>
    failedBuild(appWith('npm', more), { ...OPTIONS, ...options }, { build: { ssr: 'main.js' } })

  test("an id of the app's is unknown in a library, and the other way round", async () => {
    const { found } = await errorOf({
      'node_modules/cake-kit/dist/index.js': `export const cake = () => t('size-small')`,
      'main.js': `import 'tea-ui'\nt('marked')`,
    })
    expect(
      found
        .filter(({ code }) => code === 'unknown-id')
        .map(({ file }) => path.basename(file))
        .sort(),
    ).toEqual(['index.js', 'main.js'])
  })

  test.each([
    ['Vite', (root) => build(root, OPTIONS, { build: { ssr: 'main.js' }, ssr: { external: ['tea-ui'] } })],
    ['esbuild', (root) => BUNDLERS.esbuild.build(root, OPTIONS, path.join(root, 'dist'))],
    ...[WEBPACK, RSPACK].map((kind) => [
      kind.name,
      (root) =>
        run(
          kind,
          configOf(root, {
            externals: ['tea-ui'],
            externalsType: 'commonjs',
            plugins: [kind.fluent(OPTIONS)],
          }),
        ),
    ]),
  ])('a library that %s leaves external', async (_, bundle) => {
    const root = appWith('npm', { 'main.js': `export { tea } from 'tea-ui'` })
    await expect(bundle(root)).rejects.toThrow('The library tea-ui is left out of the bundle')
  })

  test('an override for a package that is no library', async () => {
    const { message } = await errorOf({}, { overrides: { 'tee-ui': 'locales/tea-ui' } })
    expect(message).toMatch(/\[invalid-option\].*"tee-ui"[^]*Did you mean "tea-ui"/)
  })

  test('a library that was published without its catalogues', async () => {
    const manifest = { name: 'cake-kit', exports: './dist/index.js', 'fluent-inline': { messages: 'gone' } }
    const { message } = await errorOf({ 'node_modules/cake-kit/package.json': JSON.stringify(manifest) })
    expect(message).toMatch(/cake-kit\/package\.json:1:\d+ error \[unsupported-setup\].*Found no messages/)
  })
})
