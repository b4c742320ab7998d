// Every form of call gives the same text in development and in a build, however ids are narrowed and languages switched.
import react from '@vitejs/plugin-react'
import vue from '@vitejs/plugin-vue'
import { describe, expect, test } from 'vitest'
import { open, serveDev } from '../calls/support/pages.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { servePage } from '../support/serve.ts'
import { build } from '../support/vite.ts'
import { APPS, LOCALES } from './support/forms.ts'

allowDiagnostics('whole-catalogue')

const MODES = [undefined, ['listed']].flatMap((dynamicIds) => [
  { dynamicIds, switching: 'page' },
  { dynamicIds, switching: 'in-place', locale: 'en' },
])

const textsOf = (page) =>
  page.$$eval('section', (sections) =>
    Object.fromEntries(sections.map(({ id, textContent }) => [id, textContent])),
  )

describe.each(APPS)('$name', ({ forms, files, compat }) => {
  const all = (text) => Object.fromEntries(forms.map((name) => [name, text]))

  async function expectGerman(url, { switching }) {
    const { page, errors } = await open(url)
    if (switching === 'in-place') {
      expect(await textsOf(page)).toEqual(all('Hello'))
      await page.evaluate(() => window.switchLocale('de'))
    }
    await expect.poll(() => textsOf(page), { timeout: 5000 }).toEqual(all('Hallo'))
    expect(errors).toEqual([])
    await page.close()
  }

  test.each(MODES)('in a build, with %j', async (mode) => {
    const built = await build(
      makeProject({ ...LOCALES, ...files }),
      { ...mode, compat },
      { plugins: [react()] },
    )
    await expectGerman(await servePage(built, 'de'), mode)
  })

  test.each(MODES)('in development, with %j', async (mode) => {
    const plugin = 'main.jsx' in files ? react() : vue()
    const origin = await serveDev(makeProject({ ...LOCALES, ...files }), { ...mode, compat }, [plugin])
    await expectGerman(mode.locale ? origin : `${origin}/de/`, mode)
  })
})
