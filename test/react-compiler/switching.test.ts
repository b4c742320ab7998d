// Switching in place in React, where React Compiler memoizes and where the page was rendered on a server.
import fs from 'node:fs'
import path from 'node:path'
import babel from '@rolldown/plugin-babel'
import express from 'express'
import { transform } from 'oxc-transform-react'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { listen } from '../support/serve.ts'
import { build, PAGE } from '../support/vite.ts'

allowDiagnostics('whole-catalogue')

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const BABEL_PLUGIN = path.join(import.meta.dirname, 'node_modules/babel-plugin-react-compiler')

// A function that the compiler would skip stops the build, so that no case passes for that reason.
const STRICT = { panicThreshold: 'all_errors' }
const NOT_THE_APP = /\/(node_modules|dist)\/|virtual:|rolldown\/runtime/
const COMPILERS = {
  none: () => [],
  Babel: (options) => babel({ exclude: NOT_THE_APP, plugins: [[BABEL_PLUGIN, options]] }),
  Rust: () => ({
    name: 'react-compiler',
    enforce: 'pre',
    transform: {
      filter: { id: { include: /\.jsx?$/, exclude: NOT_THE_APP } },
      async handler(source, id) {
        const { code, errors } = await transform(id, source, { reactCompiler: STRICT })
        if (errors.length) throw Error(errors.map(({ message, codeframe }) => message + codeframe).join())
        return code
      },
    },
  }),
}

const LOCALES = {
  'locales/en.ftl': 'save = Save\n  .title = Keep\ntins = { $n } tins',
  'locales/de.ftl': 'save = Sichern\n  .title = Behalten\ntins = { $n } Dosen',
}
const OPTIONS = { switching: 'in-place', locale: 'en', useIsolating: false }

async function open(
  files,
  compiler,
  { panicThreshold = STRICT.panicThreshold, treeshake = true, ...options } = {},
) {
  const root = makeProject({ ...LOCALES, 'index.html': PAGE, ...files })
  const built = await build(
    root,
    { ...OPTIONS, ...options },
    {
      plugins: [await COMPILERS[compiler]({ panicThreshold })],
      build: { minify: treeshake, rollupOptions: { treeshake } },
    },
  )
  const code = Object.values(built.files).join()
  expect(/\.c\)?\(\d+\)/.test(code)).toBe(compiler !== 'none')
  return { code, ...(await openPage(browser, await listen(express().use(express.static(built.dist))))) }
}

const rowsOf = (page) => page.locator('p').allTextContents()

test.each(Object.keys(COMPILERS))('every form of call follows, with the compiler %s', async (compiler) => {
  const { page, errors, code } = await open(
    {
      'labels.js': `import { useState } from 'react'
import { useLocale } from 'fluent-inline/react'
export function useSettings() { useLocale() }
export const label = () => t('save')
export function useLabel() { const [n] = useState(2); return [t('tins', { n })] }`,
      'main.js': `import './app.jsx'`,
      'app.jsx': `
import { useLocalization } from '@fluent/react'
import { formatList as list, formatNumber, locale, number, switchLocale, t, ta } from 'fluent-inline'
import { Localized, useLocale } from 'fluent-inline/react'
import { memo, useCallback, useEffect, useMemo } from 'react'
import { createRoot } from 'react-dom/client'
import { label, useLabel, useSettings } from './labels.js'
Object.assign(window, { switchLocale, effects: [] })

function Plain() { useLocale(); return <p>{t('save')}</p> }
function Hook() { useLocale(); return <p>{useLabel()}</p> }
function Uncompiled() { 'use no memo'; useLocale(); return <p>{useLabel()}</p> }
const Helper = memo(({ item }) => { useLocale(); return <p>{label()} {item?.label().trim()} {item.no?.().x}</p> })
const Short = ({ id }) => (<p lang={useLocale()}>{t(id)} {ta('save').title} {locale}</p>)
function Statement() {
  useLocale()
  const rows = []
  rows.push(t(rows.length ? 'save.title' : 'save'))
  return <p>{rows}</p>
}
const Shown = ({ render }) => <p>{render()}</p>
function Memos() {
  const current = useLocale()
  const own = useMemo(() => t('save'), [current])
  const store = useMemo(() => ({ title: t('save') }), [])
  useEffect(() => void window.effects.push(store.title), [store])
  const helped = useMemo(() => label(), [current])
  const render = useCallback(() => t('save'), [current])
  const notify = useCallback(() => window.effects.push(t('save')), [])
  useEffect(() => void notify(), [notify])
  return <><p>{own} {helped}</p><Shown render={render} /><Shown render={() => t('save')} /></>
}
function Formats() { useSettings(); return <p>{formatNumber(0.5)} {list(['a', 'b'])} {number(1.5)}</p> }
function Library() {
  const { l10n } = useLocalization()
  return <p>{l10n.getString('save')} <Localized id="save" /></p>
}
createRoot(document.querySelector('#app')).render(
  <><Plain /><Hook /><Uncompiled /><Helper item={{ label }} /><Short id="save" /><Statement /><Memos /><Library /><Formats /></>,
)`,
    },
    compiler,
    { compat: '@fluent/react' },
  )
  const rows = (save, tins, title, formats) => [
    save,
    tins,
    tins,
    `${save} ${save} `,
    `${save} ${title}`,
    save,
    `${save} ${save}`,
    save,
    save,
    `${save} ${save}`,
    formats,
  ]
  await expect.poll(() => rowsOf(page)).toEqual(rows('Save', '2 tins', 'Keep en', '0.5 a and b 1.5'))
  await page.evaluate(() => window.switchLocale('de'))
  expect(await rowsOf(page)).toEqual(rows('Sichern', '2 Dosen', 'Behalten de', '0,5 a und b 1,5'))
  expect([await page.evaluate(() => window.effects), errors]).toEqual([['Save', 'Save'], []])
  if (compiler === 'none') expect(code).not.toMatch(/\(isNaN\(\w+\),/)
})

test('a default value follows, though the compiler skips its function', async () => {
  const { page, errors } = await open(
    {
      'main.js': `import './app.tsx'`,
      'app.tsx': `
import { switchLocale, t } from 'fluent-inline'
import { useLocale as useTag } from 'fluent-inline/react'
import { createRoot } from 'react-dom/client'
window.switchLocale = switchLocale
function Parameter({ label = t('save') }) { useTag(); return <p>{label}</p> }
function Pattern(props) { useTag(); const { label = t('save') } = props; return <p>{label}</p> }
const Typed = <T,>(props: T): unknown => <p lang={useTag()}>{t('save')! as string}</p>
createRoot(document.querySelector('#app')).render(<><Parameter /><Pattern /><Typed /></>)`,
    },
    'Babel',
    { panicThreshold: 'none' },
  )
  await expect.poll(() => rowsOf(page)).toEqual(['Save', 'Save', 'Save'])
  await page.evaluate(() => window.switchLocale('de'))
  expect([await rowsOf(page), errors]).toEqual([['Sichern', 'Sichern', 'Sichern'], []])
})

test('unusual components keep their meaning', async () => {
  const { page, errors } = await open(
    {
      'main.js': `import './app.jsx'`,
      'app.jsx': `
import { useLocale } from 'fluent-inline/react'
import { createRoot } from 'react-dom/client'
function Object({ of }) { useLocale(); return <p>{of.name} {t('save')}</p> }
function Deletes({ from }) { useLocale(); delete from?.[t('save')]; return <p>{JSON.stringify(from)}</p> }
function Empty({ label = t('save'), lang = useLocale() }) {}
createRoot(document.querySelector('#app')).render(<><Object of={{ name: 'a' }} /><Deletes from={{ Save: 1 }} /><Empty /></>)`,
    },
    'none',
    { treeshake: false },
  )
  await expect.poll(() => rowsOf(page)).toEqual(['a Save', '{}'])
  expect(errors).toEqual([])
})

test.each(['none', 'Babel'])('a boundary hydrates after a switch, with the compiler %s', async (compiler) => {
  const { page, errors } = await open(
    {
      'main.js': `import './app.jsx'`,
      'app.jsx': `
import { switchLocale, t } from 'fluent-inline'
import { Localized, useLocale } from 'fluent-inline/react'
import { lazy, Suspense, useEffect } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'

function Shell() { useLocale(); useEffect(() => void (document.title = 'hydrated'), []); return <p>{t('save')}</p> }
function Late() {
  const locale = useLocale()
  useEffect(() => void (document.title = t('save')), [])
  return <p id="late">{locale} {t('save')} <Localized id="save" /></p>
}
const app = (Part) => <><Shell /><Suspense><Part /></Suspense></>
const root = document.querySelector('#app')
root.innerHTML = renderToString(app(Late))
const served = document.querySelector('#late')
const loaded = Promise.withResolvers()
hydrateRoot(root, app(lazy(() => loaded.promise)))
window.run = () => switchLocale('de').then(() => loaded.resolve({ default: Late }))
window.after = () => [served.isConnected, renderToString(<Shell />)]`,
    },
    compiler,
  )
  await expect.poll(() => page.title()).toBe('hydrated')
  await page.evaluate(() => window.run())
  await expect.poll(() => rowsOf(page)).toEqual(['Sichern', 'de Sichern Sichern'])
  expect([await page.title(), await page.evaluate(() => window.after()), errors]).toEqual([
    'Sichern',
    [true, '<p>Sichern</p>'],
    [],
  ])
})

test('a page that was served in another language hydrates after a switch to that', async () => {
  const { page, errors } = await open(
    {
      'main.js': `import './app.jsx'`,
      'app.jsx': `
import { switchLocale, t } from 'fluent-inline'
import { useLocale } from 'fluent-inline/react'
import { useEffect } from 'react'
import { hydrateRoot } from 'react-dom/client'
function App() { useLocale(); useEffect(() => void (document.title = 'hydrated'), []); return <p>{t('save')}</p> }
const root = document.querySelector('#app')
root.innerHTML = '<p>Sichern</p>'
document.documentElement.lang = 'de-DE'
switchLocale('de').then(() => hydrateRoot(root, <App />))`,
    },
    'none',
  )
  await expect.poll(() => page.title()).toBe('hydrated')
  expect([await rowsOf(page), errors]).toEqual([['Sichern'], []])
})

test.each([false, true])('check finds the components that never follow; compiler: %s', async (isCompiled) => {
  const root = makeProject({
    'locales/en.ftl': 'save = Save',
    'app.jsx': `import { Localized, useLocale } from 'fluent-inline/react'
const Alone = () => <p>{t('save')} {t('save')}</p>
const Memoized = memo(function () { useState(); return [1].map(() => <p>{t('save')}</p>) })
const Child = () => <p>{t('save')}</p>
const Parent = () => { useLocale(); return <p>{t('save')}<Child /><Memoized /></p> }
const Themed = () => <p className={useTheme()}>{t('save')}</p>
const Quiet = () => <p onClick={() => alert(t('save'))}><Localized id="save" /></p>
const App = () => <><Alone /><Parent /><Themed /><Quiet /></>
render(<App />)`,
  })
  if (isCompiled) fs.symlinkSync(BABEL_PLUGIN, path.join(root, 'node_modules/babel-plugin-react-compiler'))
  const { diagnostics } = await check({ root, switching: 'in-place' })
  expect(diagnostics.map(({ code, line }) => [code, line])).toEqual(
    (isCompiled ? [2, 3, 4] : [2, 3]).map((line) => ['read-once', line]),
  )
})
