import vue from '@vitejs/plugin-vue'
import { beforeAll, describe, expect, test } from 'vitest'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, buildModules } from '../support/vite.ts'
import { CATALOGUES, FILES, FORMS, OWN_LOCALIZED, RUN_TIME } from './support/forms.ts'
import { open, renderHtml, sectionsOf, serveDev, serveWithout, vueApp } from './support/pages.ts'

const files = {
  ...vueApp(FORMS, `export const setUp = (app) => ${OWN_LOCALIZED}`),
  ...FILES,
  'locales/en.ftl': CATALOGUES.en,
  'locales/de.ftl': CATALOGUES.de,
}

// Isolation marks would shield the spaces and line ends at a placeable's edges.
const useIsolating = false

async function show(url) {
  const { page, errors } = await open(url)
  const before = await sectionsOf(page)
  await page.$$eval('button', (buttons) => buttons.forEach((button) => button.click()))
  return { before, after: await sectionsOf(page), errors }
}

let expected
beforeAll(async () => {
  const setUp = `import { t, ta } from 'fluent-inline'
export function setUp(app) {
  Object.assign(app.config.globalProperties, { t, $t: t, ta, $ta: ta })
  return ${OWN_LOCALIZED}
}`
  const root = makeProject({ ...files, 'set-up.js': setUp, 'run-time.js': RUN_TIME })
  const resolve = { alias: { 'fluent-inline': `${root}/run-time.js` } }
  expected = await show(await serveWithout(root, { plugins: [vue()], resolve }))
})

test('the reference shows every case, in German', () => {
  expect(expected.errors).toEqual([])
  expect(Object.keys(expected.before)).toEqual(Object.keys(FORMS))
  expect(expected.before.interpolation).toBe('<p>Hello-de</p><p>Bye-de</p><p>Label-de</p>')
  expect(expected.after.handlers).toContain('Hello-deBye-de Hi-de clickownBye-de')
})

describe('every form renders as it does with a run-time t', () => {
  test.each(['link', 'separate'])('with the strategy %s', async (strategy) => {
    const { dist, diagnostics } = await build(makeProject(files), { strategy, useIsolating })
    expect(diagnostics).toEqual([])
    expect(await show(`${await serve(dist)}/de/`)).toEqual(expected)
  })

  test('in the dev server', async () => {
    const { errors, ...shown } = await show(`${await serveDev(makeProject(files), { useIsolating })}/de/`)
    expect({ ...shown, errors: [] }).toEqual(expected)
    expect(new Set(errors.filter((error) => error.includes('fluent')))).toEqual(
      new Set(
        ['state-toString', 'toString', '__proto__'].map(
          (id) => `fluent-inline: unknown message id ${id} (if it exists, add it with msg() or dynamicIds)`,
        ),
      ),
    )
  })

  test.each([{}, { locale: 'de' }])('on the server, with %j', async (options) => {
    const { load } = await buildModules(files, { ...options, useIsolating })
    const sections = await renderHtml(await (await load('de')).render())
    // Vue's server writes v-show's style without spaces.
    sections.directives = sections.directives.replace('display:none', 'display: none')
    expect(sections).toEqual(expected.before)
  })
})
