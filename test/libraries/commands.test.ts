// The commands, in an app that uses libraries.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { brief, cli } from '../check/support.ts'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { appWith, OPTIONS } from './support.ts'

const CONFIG = { 'fluent-inline.config.json': JSON.stringify(OPTIONS) }

test.each(['pnpm', 'workspace'])(
  'check, with %s, covers the overrides and what each library lacks',
  async (manager) => {
    allowDiagnostics('missing-translation')
    const root = appWith(manager, {
      'locales/tea-ui/en.ftl': 'titel = Typo',
      'locales/tea-ui/fr.ftl': 'title = Titre\ncups = { $count } tasses\ngone = Parti',
    })
    const { diagnostics, coverage, libraries } = await check({ root, ...OPTIONS })
    expect(diagnostics.filter(({ code }) => code !== 'missing-translation').map(brief(root))).toEqual([
      'obsolete-id locales/tea-ui/en.ftl:1:1',
      'unknown-variable locales/tea-ui/fr.ftl:2:10',
      'obsolete-id locales/tea-ui/fr.ftl:3:1',
    ])
    const rows = (list) =>
      list.map(({ locale, translated, total }) => `${locale} ${translated}/${total}`).sort()
    expect(rows(coverage)).toEqual(['de 2/2', 'en 2/2', 'fr 2/2'])
    expect(Object.fromEntries(libraries.map(({ name, coverage }) => [name, rows(coverage)]))).toEqual({
      'tea-ui': ['de 7/7', 'en 7/7', 'fr 2/7'],
      'cake-kit': ['de 1/1', 'en 1/1', 'fr 0/1'],
    })
  },
)

test("missing prints a library's messages apart from the app's", async () => {
  const root = appWith('npm', CONFIG)
  const [app, library, source] = await Promise.all(
    ['missing fr', 'missing fr --library cake-kit', 'missing fr --library cake'].map((line) =>
      cli(line, root),
    ),
  )
  expect(app.stdout).not.toMatch(/Kuchen|Marked/)
  expect(app.stderr).toContain('"fluent-inline missing fr --library cake-kit"')
  expect(library.stdout.trim()).toBe('title = Kuchen')
  expect([source.code, source.stderr]).toEqual([2, expect.stringContaining('cake-kit')])
})

test("the app's types accept the ids of a library that ships source, and of no other", async () => {
  const root = appWith('npm', {
    ...CONFIG,
    'tsconfig.json': '{}',
    'node_modules/cake-kit/l10n/de/cake.ftl': 'title = Kuchen\ncrumb = Krümel',
  })
  await cli('types --out ids.d.ts', root)
  const declarations = fs.readFileSync(path.join(root, 'ids.d.ts'), 'utf8')
  expect(declarations).toMatch(/\bcups\b/)
  expect(declarations).not.toMatch(/\bcrumb\b/)
})
