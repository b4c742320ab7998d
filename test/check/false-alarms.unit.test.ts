// Findings that a maintainer would not want to read, each beside the mistake that it must not hide.
import { expect, test } from 'vitest'
import { check } from '../support/check.ts'
import { projectOf, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { brief, cli } from './support.ts'

allowDiagnostics('missing-translation', 'whole-catalogue')

async function findings(en, de, files, options) {
  const root = makeProject({ 'locales/en.ftl': en, 'locales/de.ftl': de, ...files })
  const { diagnostics } = await check({ root, ...options })
  return diagnostics
    .filter(({ code }) => !/^(missing-translation|whole-catalogue)$/.test(code))
    .map(brief(root))
}

const ANY_MARKUP = `import { Localized } from 'fluent-inline/react'\nexport const Any = ({ id }) => <Localized id={id} />\n`

test('a call that can ask for any id does not speak for the tags of other calls', async () => {
  const messages = 'terms = Read the <link>terms</link>\nhelp = Get <button>help</button>'
  const app = `${ANY_MARKUP}export const a = [<Localized id="terms" elems={{ link: <a /> }} />, <Localized id="help" />]`
  expect(await findings(messages, '', { 'app.jsx': app })).toEqual(['unknown-tag locales/en.ftl:2:1'])
})

test('nor for their variables', async () => {
  const de = 'hi = Hallo { $title }\nbye = Tschüss { $Name }\nonly-dynamic = { $Typo }'
  const app = `t('hi', { title }); t('bye', { name }); t(id)`
  expect(await findings('hi = Hello\nbye = Bye { $name }\nonly-dynamic = A', de, { 'app.js': app })).toEqual([
    'unknown-variable locales/de.ftl:2:17',
    'unknown-variable locales/de.ftl:3:18',
  ])
})

test.each(['Report: <SHORT>', 'Report: short', 'Report: a < b'])(
  'angle brackets in plain text are no tags: %s',
  async (en) => {
    const app = `${ANY_MARKUP}t('subject'); export const a = <Localized id="bold" />`
    const found = await findings(
      `subject = ${en}\nbold = <b>A</b>`,
      'subject = Bericht: <KURZ>\nbold = <b>B',
      { 'app.jsx': app },
    )
    expect(found).toEqual(['broken-markup locales/de.ftl:2:1'])
  },
)

test('unknown ids in tests do not count, and those in the app do', async () => {
  const names = ['src/a.test.js', 'src/__tests__/b.js', 'src/test/c.js', 'e2e/d.js', 'src/pages/test/quiz.js']
  const files = Object.fromEntries(names.map((name) => [name, `t('hi'); t('nope')`]))
  expect(await findings('hi = Hi', '', files)).toEqual(['unknown-id src/pages/test/quiz.js:1:12'])
})

test('errors are printed before warnings', async () => {
  const root = makeProject({ 'locales/en.ftl': 'unused = A\nhi = Hi', 'z.js': `t('hi'); t('nope')` })
  expect((await cli('check', root)).stdout).toMatch(/error \[unknown-id\][^]*warning \[unused-message\]/)
})

test("a build counts a translator's wrong variable against the translation, and a message once", async () => {
  allowDiagnostics('unknown-variable')
  const en = 'hi = Hello { $name }\nfield = Name\n  .label = Label\n  .title = Title'
  const de = 'hi = Hallo { $Name }\nfield = Name\n  .label = Etikett\n  .title = Titel'
  const { compiler } = await projectOf({ en, de })
  for (const locale of ['en', 'de'])
    for (const id of ['hi', 'field', 'field.label', 'field.title'])
      compiler.compile({ kind: 'text', id }, locale)
  const app = `t('hi', args); t('field'); ta('field')`
  const { coverage } = await check({
    root: makeProject({ 'locales/en.ftl': en, 'locales/de.ftl': de, 'app.js': app }),
  })
  const expected = [
    { translated: 2, total: 2 },
    { translated: 1, total: 2 },
  ]
  expect(['en', 'de'].map((locale) => compiler.coverage.count(locale))).toEqual(expected)
  expect(coverage).toMatchObject(expected)
})

test("the ids are those of the source locale's whole chain", async () => {
  const catalogues = {
    de: 'hi = Hallo { name }',
    en: 'hi = Hi { name }\nname = Ada\ncount = { $n }',
    fr: 'name = Adèle',
  }
  allowDiagnostics('borrowed-reference')
  const project = await projectOf(catalogues, { fallbacks: { de: ['en'] }, useIsolating: false })
  const shown = (locale) => [
    translate(project, locale, 'hi'),
    translate(project, locale, 'name'),
    translate(project, locale, 'count', { n: 1234.5 }),
  ]
  expect(shown('de')).toEqual(['Hallo Ada', 'Ada', '1.234,5'])
  expect(shown('en')).toEqual(['Hi Ada', 'Ada', '1,234.5'])
  expect(shown('fr')).toEqual(['Hallo Ada', 'Adèle', '1\u202F234,5'])
  expect(project.compiler.coverage.count('de')).toEqual({ translated: 3, total: 3 })
})

test('check knows those ids too, and without the fallback it names the locale that has one', async () => {
  const root = makeProject({
    'locales/de.ftl': 'hi = Hallo',
    'locales/en.ftl': 'hi = Hi\nname = Ada',
    'app.js': `t('hi'); t('name')`,
  })
  const { diagnostics, coverage } = await check({ root, sourceLocale: 'de', fallbacks: { de: ['en'] } })
  expect([diagnostics, coverage.map(({ translated }) => translated)]).toEqual([[], [2, 2]])

  expect((await check({ root, sourceLocale: 'de' })).diagnostics).toMatchObject([
    {
      code: 'unknown-id',
      message: 'de has no message "name", but en has it.',
      fix: expect.stringContaining(`{ 'de': ['en'] }`),
    },
    { code: 'obsolete-id' },
  ])
})

test("a call in a page's inline script is a use", async () => {
  const root = makeProject({
    'locales/en.ftl': 'a = A\nb = B',
    'main.js': `t('a')`,
    'index.html': `<script type="module">\r\nimport { t as say } from 'fluent-inline'\r\nsay('b')</script>`,
  })
  expect((await check({ root })).diagnostics).toEqual([])
})
