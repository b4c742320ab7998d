// The same code gives the same text in every bundler.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { appFiles, expected, LOCALES, OPTIONS } from './support/app.ts'
import { BUNDLERS, render } from './support/bundlers.ts'

// The component's <fluent> blocks leave out one locale.
allowDiagnostics('missing-translation')

const scriptsOf = (files) => Object.keys(files).filter((name) => /\.c?js$/.test(name))

describe.each(Object.entries(BUNDLERS))('%s', (_, { build, links, hasNoVue }) => {
  const buildApp = (options, files = appFiles(!hasNoVue)) => {
    const root = makeProject(files)
    return build(root, { ...OPTIONS, ...options }, path.join(root, 'dist'))
  }

  test('builds one locale in its ordinary layout', async () => {
    const { dist, files } = await buildApp({ locale: 'pl' })
    const main = scriptsOf(files).find((name) => /^main\.c?js$/.test(name))
    expect(await render(dist, main)).toEqual([expected('pl', '/', !hasNoVue)])
    expect(files).not.toHaveProperty(['fluent-inline.json'])
    expect(files[main]).not.toContain('later"')
    expect(Object.values(files).join()).not.toMatch(/__fluent_inline_[ctp]|Hello|مرحبا/)
  })

  for (const strategy of links ? ['link', 'separate'] : []) {
    test(`builds every locale with the strategy ${strategy}`, async () => {
      const { dist, files, manifest } = await buildApp({ strategy })
      const locales = ['ar', 'en', 'pl']
      const entries = locales.flatMap((locale) => Object.values(manifest.locales[locale].entries))
      expect(entries.map((name) => name.replace('.cjs', '.js'))).toEqual(
        locales.map((locale) => `main.${locale}.js`),
      )
      expect(await render(dist, ...entries)).toEqual(
        locales.map((locale) => expected(locale, `/${locale}/`, true)),
      )

      const listed = new Set(locales.flatMap((locale) => manifest.locales[locale].files))
      expect([...listed, 'fluent-inline.json'].sort()).toEqual(Object.keys(files))
      expect(manifest.locales.pl.files.map((name) => files[name]).join()).not.toMatch(/Hello|مرحبا/)
      expect(Object.values(files).join()).not.toMatch(/__fluent_inline_[ctp]|\.fluent-inline-/)
    })
  }

  test('writes the types of the ids', async () => {
    const root = makeProject({ 'locales/en.ftl': 'hello = Hello', 'main.js': `console.log(t('hello'))` })
    await build(root, { types: 'ids.d.ts' }, path.join(root, 'dist'))
    expect(fs.readFileSync(path.join(root, 'ids.d.ts'), 'utf8')).toContain('hello')
  })

  test('fails on a mistake in a call, with its file, line and frame', async () => {
    const files = { ...LOCALES, 'main.js': `\n\nconsole.log(t('helo'))` }
    const { message } = await buildApp({ functions: { SHOUT: String } }, files).catch((error) => error)
    expect(message).toMatch(/main\.js:3:1[45]/)
    expect(message).toContain('unknown-id')
    expect(message).toMatch(/3 [|│] console\.log\(t\('helo'\)\)/)
    expect(message).toContain('Did you mean "hello"?')
  })

  test('fails on a broken source message, at its place in the catalogue', async () => {
    allowDiagnostics('broken-entry')
    const files = { 'locales/en.ftl': 'fine = Fine\nbroken = a } b\n', 'main.js': `console.log(t('broken'))` }
    const { message } = await buildApp({ functions: {} }, files).catch((error) => error)
    expect(message).toMatch(/locales\/en\.ftl:2:\d+/)
    expect(message).toMatch(/2 [|│] broken = a } b/)
  })
})
