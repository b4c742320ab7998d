// Catalogues in vue-i18n's format in a real build and in the commands.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { examplesOf } from '../formats/docs.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { check, compile } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { CLI, ROOT } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, PAGE } from '../support/vite.ts'
import { makeApp } from './format-app.ts'

allowDiagnostics('missing-translation')

const node = (cwd, ...args) => promisify(execFile)(process.execPath, args, { cwd })
const [config, english, script] = examplesOf('vue-i18n')
const files = { 'fluent-inline.config.js': config, 'locales/en.yaml': english, 'main.js': script }

test('the example prints what its comments say', async () => {
  const { dist } = await build(makeApp(files), { locale: 'en' }, { build: { ssr: 'main.js' } })
  const promised = [...script.matchAll(/\) \/\/ (.*\n)/g)].map(([, line]) => line)
  expect(promised).toHaveLength(2)
  expect((await node(dist, 'main.js')).stdout).toBe(promised.join(''))
})

test("a pack follows the app's plural rules and modifiers, also for an id known only at run time", async () => {
  const root = makeApp({
    ...files,
    'locales/ru.yaml':
      "shop: магазин\nhello: '@.quote:shop {name}'\ncart:\n  items: '{count} вещь | <b>{count}</b> вещи | {count} вещей'",
    'index.html': PAGE,
    'main.js': `import { switchLocale, t } from 'fluent-inline'
      import { customize } from ${JSON.stringify(path.join(ROOT, 'src/browser/runtime/vue-i18n.ts'))}
      customize({ pluralRules: { ru: (n) => (n % 10 == 1 ? 0 : n % 10 < 5 ? 1 : 2) }, modifiers: { quote: (text) => '«' + text + '»' } })
      window.show = async (locale, key, count) => {
        await switchLocale(locale)
        return [t('hello', { name: key }), t('cart.items', { count: 21 }), t('cart.' + key, { count })]
      }`,
  })
  const { dist } = await build(root, { switching: 'in-place' })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const { page, errors } = await openPage(browser, await serve(dist))
  const show = (locale) => page.evaluate((locale) => window.show(locale, 'items', 3), locale)
  expect(await show('ru')).toEqual(['«магазин» items', '21 вещь', '<b>3</b> вещи'])
  expect(await show('en')).toEqual(['Hello, items! The shop is open.', '21 items', '3 items'])
  expect(errors).toEqual([])
})

test('a sentence that only the translation has as a key is shown, and is not obsolete', async () => {
  const root = makeApp({
    ...files,
    'locales/de.json': '{ "Good morning": "Guten Morgen, {name}" }',
    'main.js': "import { t } from 'fluent-inline'\nconsole.log(t('Good morning', { name: 'Anna' }))",
  })
  const options = { locale: 'de', diagnostics: { 'unknown-id': 'warn' } }
  const { dist } = await build(root, options, { build: { ssr: 'main.js' } })
  expect((await node(dist, 'main.js')).stdout).toBe('Guten Morgen, Anna\n')
  const codes = new Set((await check({ root })).diagnostics.map(({ code }) => code))
  expect([...codes].sort()).toEqual(['missing-translation', 'unknown-id'])
})

test("check finds the translators' mistakes, and takes another number of forms for none", async () => {
  const root = makeApp({
    ...files,
    'locales/de.yaml': 'shop: a@b.de\nhello: Hallo, {nmae}!\ncart:\n  items: Ein Ding | {count} Dinge',
    'locales/fr.yaml': "shop: magasin\nhello: Bonjour, {name}. Voici @:shop.\ncart:\n  items: '{n} choses'",
    'locales/ja.yaml': "shop: 店\nhello: こんにちは\ncart:\n  items: '{count}個'",
  })
  const { diagnostics } = await check({ root })
  const found = diagnostics.filter(({ code }) => code !== 'missing-translation')
  expect(found.map(({ code, file, line }) => `${code} ${path.basename(file)}:${line}`).sort()).toEqual([
    'broken-entry de.yaml:1',
    'missing-variable ja.yaml:2',
    'unknown-reference fr.yaml:2',
    'unknown-variable de.yaml:2',
    'unknown-variable fr.yaml:4',
  ])
})

test('missing, report, types, compile and pseudo-locales work', async () => {
  const root = makeApp({
    ...files,
    'fluent-inline.config.js': "export default { translator: 'vue-i18n', pseudo: ['en-XA'] }",
    'locales/en.yaml': `${english}-day: day | days\n`,
    'locales/de.ts': "export default { shop: 'der Laden' }",
  })
  const read = (file) => fs.readFileSync(path.join(root, file), 'utf8')
  expect(JSON.parse((await node(root, CLI, 'missing', 'de')).stdout)).toEqual({
    hello: "Hello, {name}! @.capitalize:{'shop'} is open.",
    'cart.items': 'No items | One item | {count} items',
    '-day': 'day | days',
  })

  await node(root, CLI, 'report', '--out', 'report.html')
  expect(read('report.html')).toContain('[1] One item *[2] { $count } items')

  await node(root, CLI, 'types', '--out', 'ids.d.ts')
  expect(read('ids.d.ts')).toMatch(/"cart.items": .* args: { count: PlainArgument }/)
  expect(read('ids.d.ts')).toMatch(/"-day": { text: "[^"]*" }/)

  await compile({ root, out: 'out' })
  const { translate } = await import(pathToFileURL(path.join(root, 'out/index.js')).href)
  expect(translate('de', '-day', { n: 2 })).toBe('days')
  expect(translate('en-XA', 'cart.items', { count: 1200 })).toBe('1200 îîţééɱš')
})
