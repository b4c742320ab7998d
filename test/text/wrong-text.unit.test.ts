// Sources that could show a text in the wrong language, or a part of one.
import { describe, expect, test } from 'vitest'
import { projectOf, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { buildModules } from '../support/vite.ts'

describe('an entry before junk', () => {
  async function german(de) {
    allowDiagnostics('broken-entry')
    const project = await projectOf({ en: 'ask = Delete it?\nnext = Next', de: `${de}\nnext = Weiter` })
    expect(translate(project, 'de', 'next')).toBe('Weiter')
    return translate(project, 'de', 'ask')
  }

  test.each([
    '\n    [wirklich] löschen?',
    '\n    es\n\n    *wirklich* löschen?',
    '\n    ... löschen?',
    '\n[wirklich] löschen?',
    '\nes löschen?',
    '\n<a href="/">löschen</a>?',
    '\n\tes löschen?',
    '\n<<<<<<< ours\n    es löschen?',
  ])('falls back if %j cuts it short', async (rest) => {
    expect(await german(`ask = Willst du${rest}`)).toBe('Delete it?')
  })

  test.each([
    '\nbad = {',
    '\nbad id = a',
    '\n#comment',
    '\n}',
    '\n>>>>>>> theirs',
    '\n\nA note',
    '\n# Note\n  [a]',
  ])('stays whole before %j', async (rest) => expect(await german(`ask = Löschen?${rest}`)).toBe('Löschen?'))
})

const show = (blocks) => `<template>{{ t('own') }}</template>${blocks}`
const COMPONENTS = {
  InARow: show('<fluent locale="en" src="./a.ftl" /><fluent locale="de" src="./b.ftl" />'),
  OnTwoLines: `<fluent locale="en" src="./a.ftl" />\n<fluent locale="de" src="./b.ftl"/>\n${show('')}`,
  Mixed: show('<fluent locale="en" src="./a.ftl"/><fluent locale="de">own = Eigen\n  es</fluent>'),
  Tabs: show(
    '<fluent locale="en">\n\town = Own\n</fluent><fluent locale="de">\n\t\town = Eigen\n\t\t  es\n\t</fluent>',
  ),
  LineEnds: show(
    '<fluent locale="en">own = Own</fluent><fluent locale="de">\uFEFFa = b\rown = Eigen\r\n  es\r</fluent>',
  ),
  CutShort: show('<fluent locale="en">own = Own</fluent><fluent locale="de">own = Eigen\n  [es]</fluent>'),
}

test.each([{ strategy: 'link' }, { strategy: 'separate' }, { locale: 'de' }])(
  'blocks are read as files are, and lang on a component picks no locale, with %j',
  async (options) => {
    allowDiagnostics('broken-entry', 'missing-translation')
    const names = Object.keys(COMPONENTS)
    const files = {
      ...Object.fromEntries(names.map((name) => [`${name}.vue`, COMPONENTS[name]])),
      'a.ftl': 'own = Own',
      'b.ftl': 'own = Eigen\n  es',
      'locales/en.ftl': 'copy = Copy',
      'locales/de.ftl': 'copy = Kopieren',
      'locales/cs.ftl': 'copy = Kopírovat',
      'code.jsx': `const Code = 'code', ui = { Code }
export const labels = [<Code lang="cs" title={t('copy')} />, <ui.Code lang="cs" title={t('copy')} />, <p lang="cs" title={t('copy')} />]`,
      'entry.js': `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
${names.map((name) => `import ${name} from './${name}.vue'`).join('\n')}
export { labels } from './code.jsx'
export const texts = await Promise.all([${names}].map((each) => renderToString(createSSRApp(each))))`,
    }
    const { texts, labels } = await (await buildModules(files, options)).load('de')
    expect(texts).toEqual([...Array(5).fill('Eigen\nes'), 'Own'])
    expect(labels.map(({ props }) => props.title)).toEqual(['Kopieren', 'Kopieren', 'Kopírovat'])
  },
)

test.each(['<i18n path="hi" />', '<p v-t:hi />'])(
  "fluent-vue's %s is refused in a Vapor component",
  async (element) => {
    const project = await projectOf({ en: 'hi = Hello' }, { compat: 'fluent-vue' })
    const problemsWith = (mode) =>
      project.scan('App.vue', `<script setup ${mode}>const a = 1</script><template>${element}</template>`)
        .problems
    expect(problemsWith('')).toEqual([])
    expect(problemsWith('vapor')).toMatchObject([
      { code: 'unsupported-call', message: expect.stringContaining('Vapor') },
    ])
  },
)
