// An app as real ones are: a tenth of its ids are known only at run time, and it has blocks, plurals and markup. Nothing
// marks the ids. The same components are built with fluent-vue, and with `compat` with and without `dynamicIds: 'auto'`.
import path from 'node:path'
import { appFiles } from '../app.mjs'
import { assertSameText, visit, withBrowser } from '../browser.mjs'
import { printEntries } from '../catalogue.mjs'
import { runNode } from '../measure.mjs'
import { atMost, exactTimes, kilobytes, table, targets } from '../tables.mjs'
import { VITE } from '../workspace.mjs'

/** Of every twenty messages, two have a run-time id, one is a plural, one has markup, and one is in a block. */
const KINDS = { 0: 'dynamic', 10: 'dynamic', 3: 'plural', 7: 'markup', 12: 'block' }

const quoted = (text) => text.replace(/[{}]/g, '').replace(/\s+/g, ' ').trim() || 'x'

/** The made-up kinds take their words from the catalogue's message in the measured locale. */
function definitionOf({ id, kind, parts }) {
  const words = quoted(parts.filter((part) => !part.variable).join(' ')).replace(/[<&]/g, '')
  if (kind === 'plural') return `${id} = { $n ->\n  [one] 1 ${words}\n *[other] { $n } ${words}\n}\n`
  return kind === 'markup' ? `${id} = <b>1</b> ${words} { $link }\n` : `${id} = 1 ${words}\n`
}

function callOf({ id, kind, variables }) {
  const names = kind === 'plural' ? [`n: name.length`] : variables.map((name) => `'${name}': name`)
  const args = names.length && kind !== 'block' ? `, { ${names.join(', ')} }` : ''
  return `$t(${kind === 'dynamic' ? `String('${id}')` : `'${id}'`}${args})`
}

const COMPONENTS = {
  title: (message) => `:title="${callOf(message)}"`,
  text: (message) =>
    message.kind === 'markup'
      ? `<i18n path="${message.id}" html><template #link><a href="/">{{ name }}</a></template></i18n>`
      : `{{ ${callOf(message)} }}`,
}

/** What unplugin-fluent-vue does with a block, but without the parser's output, which is larger than the source. */
const blocksPlugin = (locale) => `{
  name: 'blocks',
  transform: (code, id) => id.includes('type=fluent') ? \`import { FluentResource } from '@fluent/bundle'
export default (component) => { component.fluent = { '${locale}': new FluentResource(\${JSON.stringify(code)}) } }\` : null,
}`

function flavoursOf(locale, text) {
  const inline = (label, options) => ({
    label,
    plugin: {
      importFor: (bundler) => `import fluent from 'fluent-inline/${bundler}'`,
      call: `fluent(${JSON.stringify({ compat: 'fluent-vue', sourceLocale: locale, locale, ...options })})`,
    },
    files: { [`locales/${locale}.ftl`]: text },
  })
  return {
    auto: inline("fluent-inline, `dynamicIds: 'auto'`", { dynamicIds: 'auto' }),
    ours: inline('fluent-inline'),
    peer: {
      label: 'fluent-vue',
      plugin: { importFor: () => '', call: blocksPlugin(locale) },
      files: { 'src/messages.ftl': text },
      setUp: `import { FluentBundle, FluentResource } from '@fluent/bundle'
import { createFluentVue } from 'fluent-vue'
import text from './messages.ftl?raw'
const bundle = new FluentBundle('${locale}')
bundle.addResource(new FluentResource(text))
app.use(createFluentVue({ bundles: [bundle] }))`,
    },
  }
}

export async function measure({ workspace, catalogue, locale, messages: all, flavours }) {
  const messages = all.map((message, at) => ({ ...message, kind: KINDS[at % 20] }))
  const isMadeUp = ({ kind }) => kind !== undefined && kind !== 'dynamic'
  const kept = new Set(messages.filter((message) => !isMadeUp(message)).map(({ id }) => id))
  const text =
    printEntries(catalogue.entries(locale).filter(({ id }) => kept.has(id) || id[0] === '-')) +
    messages
      .filter((message) => isMadeUp(message) && message.kind !== 'block')
      .map(definitionOf)
      .join('')
  const blocks = messages.filter(({ kind }) => kind === 'block')

  const sizes = {}
  await withBrowser(async (browser) => {
    let expected
    for (const [name, flavour] of Object.entries(flavoursOf(locale, text))) {
      if (name === 'peer' && !flavours.includes('fluent-vue')) continue
      const files = appFiles(messages, { ...COMPONENTS, ...flavour })
      for (const message of blocks) {
        const file = Object.keys(files).find((each) => files[each].includes(callOf(message)))
        files[file] += `<fluent locale="${locale}">\n${definitionOf(message)}</fluent>\n`
      }
      const dir = workspace.write(`run-time-ids-${name}`, files)
      await runNode([VITE, 'build'], dir)
      const app = { label: flavour.label, dist: path.join(dir, 'dist'), path: '/', messages }
      const { texts, first, all } = await visit(browser, app)
      assertSameText(app, texts, (expected ??= texts))
      sizes[name] = { label: app.label, first, all }
    }
  })
  return sizes
}

export function report(sizes) {
  const { auto, ours, peer } = sizes
  const target = (key, pages) =>
    atMost(`${pages}, against fluent-vue`, ours[key] / peer[key], exactTimes, { must: 1 })
  const autoTargets = () => [
    atMost("First page with 'auto', against fluent-vue", auto.first / peer.first, exactTimes, { must: 0.3 }),
    atMost("All pages with 'auto', against without", auto.all / ours.all, exactTimes, { must: 1 }),
  ]
  return [
    table(
      ['Gzipped JavaScript', 'First page', 'All pages'],
      Object.values(sizes).map(({ label, first, all }) => [label, kilobytes(first), kilobytes(all)]),
    ),
    ...(peer ? [targets([target('first', 'First page'), target('all', 'All pages'), ...autoTargets()])] : []),
  ]
}
