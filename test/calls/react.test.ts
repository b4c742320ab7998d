import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import react from '@vitejs/plugin-react'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject, ROOT, writeFiles } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, buildModules, failedBuild, PAGE } from '../support/vite.ts'
import { open, render, renderHtml, scriptsOf, serveDev, serveWithout } from './support/pages.ts'

const catalogue = (mark) => `
hello = Hello${mark}
greet = Hi${mark} { $name }
field = Field${mark}
    .title = Title${mark} { $name }
    .placeholder = Type${mark}
    .secret = Never shown${mark} { $other }
search =
    .aria-label = Search${mark}
terms = Read${mark} <myLink>the <b>terms</b></myLink>,<br> <em>{ $name }</em> &amp; more<icon></icon>
raw = A <b>tag</b> &amp;${mark}
state-on = On${mark}
unused = Never shown${mark}
`
const LOCALES = { 'locales/en.ftl': catalogue(''), 'locales/de.ftl': catalogue('-de') }
const compat = '@fluent/react'

const APP = `import { Component, useMemo } from 'react'
import { Localized, useLocalization, withLocalization, type ReactLocalization } from '@fluent/react'
import * as library from '@fluent/react'
import { describe, Localized as Passed, useL10n } from './helpers'
import { l10n as shared } from './l10n'
import { l10n as aliased } from '@app/l10n'
import { getString as theirs, remote } from 'remote-config'

const Link = ({ children }) => <a href="/terms">{children}</a>
const Wrapped = withLocalization(({ getString }) => <Inner getString={getString} />)
const Inner = (props) => props.getString('greet', { name: 'A' })
const Renamed = withLocalization((p) => p.getString('hello'))
const Classy = withLocalization(class extends Component {
  render() {
    const { getString } = this.props
    return getString('hello') + this.props.getString('hello')
  }
})
const Either = ({ children }) => <Localized id="raw" elems={{ b: <b /> }}>{children}</Localized>
const settings = { getString: (key: string) => 'setting ' + key }
const read = (from) => from.getString('colour')

export function App() {
  const { l10n } = useLocalization()
  const own = useL10n()
  const state = 'on', vars = { name: 'A' }
  const memo = useMemo(() => l10n.getString('hello'), [l10n])
  return <>
    <section id="children">
      <Localized id="hello"><h1 className="a">Fallback</h1></Localized>
      <Localized id="greet" vars={{ name: 'A' }}>Fallback</Localized>
      <Localized id="greet" vars={vars} />
      <Localized id="raw" /><Localized id="raw">{'text'}</Localized>
      <Either><p /></Either><Either>text</Either>
      <library.Localized id="hello" /><Passed id="hello" />
    </section>
    <section id="attrs">
      <Localized id="field" attrs={{ title: true, placeholder: !state, secret: false }} vars={vars}><p title="x">x</p></Localized>
      <Localized id="field" attrs={{ placeholder: true }}><input /></Localized>
      <Localized id="search" attrs={{ 'aria-label': true }}><button>kept</button></Localized>
    </section>
    <section id="elems">
      <Localized id="terms" vars={vars} elems={{ myLink: <Link />, br: <br />, icon: <img alt="" /> }}><p /></Localized>
      <Localized id="raw"><p /></Localized>
    </section>
    <section id="ids">
      <Localized id={\`state-\${state}\`}><p /></Localized>
      <Localized id={'state-' + state.length}><p>Fallback</p></Localized>
      <Localized id={'state-' + state.length}>Text</Localized>
      <Localized id={'state-' + state.length} />
      <Localized id={state ? 'hello' : 'raw'} />
      <Localized id={!state && 'hello'}><p>No id</p></Localized>
      <Localized id={!state ? 'hello' : undefined}><p>No id</p></Localized>
    </section>
    <section id="getString">{[
      memo, l10n.getString('greet', vars), l10n.getString('hello', null, 'Fallback'), l10n.getString('hello', undefined, state),
      l10n.getString('state-' + state), l10n.getString('state-' + state.length), l10n.getString('state-' + state.length, {}, 'Fallback'),
      own.getString('raw'), describe(l10n), shared.getString('hello'), aliased.getString('hello'), useLocalization().l10n.getString('hello'),
    ].join('|')}{l10n.getElement(<p />, 'raw', { elems: { b: <strong /> } })}</section>
    <section id="withLocalization"><Wrapped /><Renamed /><Classy /></section>
    <section id="someone else's">{settings.getString('hello')} {read(settings)} {theirs('hello')} {remote().getString(state)}</section>
  </>
}`

const mount = (element) => `import { createRoot } from 'react-dom/client'
${element}
createRoot(document.getElementById('app')).render(element)`
const page = { 'index.html': PAGE.replace('main.js', 'main.jsx') }
const ELEMENT = `import { LocalizationProvider } from '@fluent/react'
import { App } from './App'
import { l10n } from './l10n'
const element = <LocalizationProvider l10n={l10n}><App /></LocalizationProvider>`
const onServer = (element) => ({
  'entry.js': `export * from './server.jsx'`,
  'server.jsx': `import { renderToString } from 'react-dom/server'\n${element}\nexport const html = renderToString(element)`,
})

const FILES = {
  ...LOCALES,
  ...page,
  ...onServer(ELEMENT),
  'App.tsx': APP,
  'node_modules/remote-config/package.json': '{ "type": "module" }',
  'node_modules/remote-config/index.js': `export const getString = (key) => 'remote ' + key, remote = () => ({ getString })`,
  'main.jsx': mount(ELEMENT),
  'l10n.js': `import { ReactLocalization } from '@fluent/react'\nexport const l10n = new ReactLocalization([])`,
  'helpers.ts': `import { useLocalization, type ReactLocalization } from '@fluent/react'
export { Localized } from '@fluent/react'
export const useL10n = () => useLocalization().l10n
export function describe(l10n: ReactLocalization) { return l10n.getString('hello') }`,
}
const alias = { name: 'alias', config: ({ root }) => ({ resolve: { alias: { '@app': root } } }) }
const config = () => ({ plugins: [react(), alias] })
const serverHtml = async ({ load }) => renderHtml((await load('de')).html)

describe('an app with only its set-up removed renders as on @fluent/react', () => {
  const options = { compat }
  let expected
  beforeAll(async () => {
    const l10n = `import { FluentBundle, FluentResource } from '@fluent/bundle'
import { ReactLocalization } from '@fluent/react'
const bundle = new FluentBundle('de')
bundle.addResource(new FluentResource(${JSON.stringify(LOCALES['locales/de.ftl'])}))
export const l10n = new ReactLocalization([bundle])`
    expected = (await render(await serveWithout(makeProject({ ...FILES, 'l10n.js': l10n }), config())))
      .sections
    expect(expected.elems).toContain('Read-de <a href="/terms">the terms</a>')
  })

  test.each(['link', 'separate'])(
    'with the strategy %s, and ships no library and no unused message',
    async (strategy) => {
      const built = await build(makeProject(FILES), { compat, strategy }, config())
      expect(built.diagnostics).toEqual([])
      expect(await render(`${await serve(built.dist)}/de/`)).toEqual({ sections: expected, errors: [] })
      expect(scriptsOf(built)).not.toMatch(/Never shown|\[@fluent\/react\]|addResource/)
    },
  )

  test('in the dev server', async () => {
    const url = await serveDev(makeProject(FILES), options, config().plugins)
    expect((await render(`${url}/de/`)).sections).toEqual(expected)
  })

  test('on the server', async () => {
    expect(await serverHtml(await buildModules(FILES, options, config()))).toEqual(expected)
  })
})

describe('an unknown id with a fallback', () => {
  const files = {
    ...LOCALES,
    ...onServer(`import { Localized, useLocalization } from '@fluent/react'
const Text = () => { const { l10n } = useLocalization(); return l10n.getString('a', null, 'One') + l10n.getString('b', null, String(2)) }
const element = <section id="all"><Text /><Localized id="c">Three</Localized><Localized id="d"><p>Four</p></Localized><Localized id="e" /></section>`),
  }

  test('stops the build', async () => {
    const { found } = await failedBuild(
      makeProject(files),
      { compat },
      { ...config(), build: { ssr: 'entry.js' } },
    )
    expect(found.map(({ code, message }) => code + /"\w"/.exec(message)).sort()).toEqual(
      [...'abcde'].map((id) => `unknown-id"${id}"`),
    )
  })

  test('shows the fallback once that is a warning', async () => {
    allowDiagnostics('unknown-id')
    const built = await buildModules(files, { compat, diagnostics: { 'unknown-id': 'warn' } }, config())
    expect(await serverHtml(built)).toEqual({ all: 'One2Three<p>Four</p>e' })
  })
})

test('what really escapes gets the table and a warning', async () => {
  const files = {
    ...LOCALES,
    ...onServer(`import { createElement } from 'react'
import { Localized, useLocalization } from '@fluent/react'
const call = (translate) => translate('nope', null, 'Fallback') + translate('hello')
function Text() {
  const { l10n } = useLocalization()
  const ref = { current: l10n }
  return call(l10n.getString.bind(l10n)) + ref.current['get' + 'String']('hello')
}
const element = <section id="all"><Text />{createElement(Localized, { id: 'raw' })}<Localized id={String('hello')}><p /></Localized><Localized {...{ id: 'hello' }}><p /></Localized></section>`),
  }
  const built = await buildModules(files, { compat }, config())
  expect(await serverHtml(built)).toEqual({
    all: 'FallbackHello-deHello-deA &lt;b>tag&lt;/b> &amp;amp;-de<p>Hello-de</p><p>Hello-de</p>',
  })
  expect(built.diagnostics).toMatchObject([
    { code: 'whole-catalogue', line: 7, message: expect.stringMatching(/needed at \S+:8, \S+:10\.$/) },
  ])
})

describe('a React app without Vue', () => {
  // Outside the checkout, whose node_modules has Vue. The package is copied, since Node would follow a link back.
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'fluent-inline-')))
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }))

  const app = (suffix) => `import { useState } from 'react'
import { t } from 'fluent-inline'
import { Localized } from 'fluent-inline/react'
import { Localized as Old } from '@fluent/react'
export function App() {
  const [n, setN] = useState(0)
  return <section id="app"><button onClick={() => setN(n + 1)}>{t('greet', { name: n })}${suffix}</button>|<Localized id="raw" />|<Old id="hello" /></section>
}`

  test('keeps its state through a fast refresh and through an edit of a catalogue', async () => {
    writeFiles(root, {
      ...LOCALES,
      ...page,
      'package.json': '{ "type": "module" }',
      'App.jsx': app(''),
      'main.jsx': mount(`import { App } from './App.jsx'\nconst element = <App />`),
    })
    const modules = path.join(root, 'node_modules')
    for (const name of ['dist', 'package.json'])
      fs.cpSync(path.join(ROOT, name), path.join(modules, 'fluent-inline', name), { recursive: true })
    const { dependencies } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))
    for (const name of ['react', 'react-dom', 'vite', ...Object.keys(dependencies)]) {
      fs.mkdirSync(path.dirname(path.join(modules, name)), { recursive: true })
      fs.symlinkSync(path.join(ROOT, 'node_modules', name), path.join(modules, name))
    }
    const require = createRequire(path.join(root, 'main.jsx'))
    expect(() => require.resolve('vue')).toThrow('Cannot find module')

    const url = await serveDev(
      root,
      { compat, useIsolating: false },
      [react()],
      require('fluent-inline/vite'),
    )
    const { page: tab, errors } = await open(`${url}/de/`)
    const text = () => tab.textContent('section')
    await tab.click('button')
    await expect.poll(text).toBe('Hi-de 1|A tag &-de|Hello-de')
    writeFiles(root, { 'App.jsx': app('!') })
    await expect.poll(text).toBe('Hi-de 1!|A tag &-de|Hello-de')
    writeFiles(root, { 'locales/de.ftl': catalogue('-neu') })
    await expect.poll(text).toBe('Hi-neu 1!|A tag &-neu|Hello-neu')
    expect(errors).toEqual([])
  })
})
