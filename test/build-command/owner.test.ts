// How the plugin finds a tool that owns the build, where it does not know the tool's name.
import { afterEach, expect, test, vi } from 'vitest'
import { makeFolder, makeProject } from '../support/project.ts'
import { build } from '../support/vite.ts'

afterEach(() => vi.unstubAllEnvs())

const root = makeProject({
  'locales/en.ftl': 'title = Tea',
  'locales/de.ftl': 'title = Tee',
  'app.js': `import { t } from 'fluent-inline'\nexport const title = t('title')`,
  'plain.js': 'export const title = "Tea"',
  'node_modules/tool/server.js': `export * from '../../app.js'`,
  'node_modules/tool/worker.js': `export * from '../../plain.js'`,
})
const serverFrom = (entry) => ({ build: { ssr: entry } })
const TOOL = serverFrom('node_modules/tool/server.js')

test("refuses a server build of all locales whose entry is a tool's", async () => {
  await expect(build(root, {}, TOOL)).rejects.toThrow(
    /unsupported-setup[^]*tool\/server\.js[^]*fluent-inline build --out dist/,
  )
})

test('builds it with no messages in it, with a chosen strategy, or for one locale', async () => {
  expect((await build(root, {}, serverFrom('node_modules/tool/worker.js'))).files['worker.js']).toContain(
    'Tea',
  )
  expect((await build(root, { strategy: 'link' }, TOOL)).files).toHaveProperty(['fluent-inline.json'])
  vi.stubEnv('FLUENT_INLINE_LOCALE', 'de')
  expect((await build(root, { locale: 'en' }, TOOL)).files['server.js']).toContain('Tee')
})

test("does not take Nuxt UI's plugins for Nuxt", async () => {
  const withPlugin = (name) => build(root, {}, { ...serverFrom('app.js'), plugins: [{ name }] })
  expect((await withPlugin('nuxt:ui:templates')).manifest.locales).toHaveProperty('de')
  await expect(withPlugin('nuxt:client-manifest')).rejects.toThrow('fluent-inline/nuxt')
})

test('names the variable that has an unknown locale', async () => {
  vi.stubEnv('FLUENT_INLINE_LOCALE', 'fr')
  await expect(build(root, {}, TOOL)).rejects.toThrow('FLUENT_INLINE_LOCALE')
})

test('refuses runs at once that share an output folder', async () => {
  vi.stubEnv('FLUENT_INLINE_CLAIMS', makeFolder())
  const runFor = (locale) => {
    vi.stubEnv('FLUENT_INLINE_LOCALE', locale)
    vi.stubEnv('FLUENT_INLINE_BASE', `/${locale}/`)
    return build(root, {}, { build: { ssr: 'app.js', outDir: 'shared' } })
  }
  await runFor('en')
  await expect(runFor('de')).rejects.toThrow('The runs for en and de both write to')
})
