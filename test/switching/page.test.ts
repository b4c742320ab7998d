// Switching by loading a page, which is the default.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, buildModules, PAGE } from '../support/vite.ts'

const LOCALES = Object.fromEntries(
  ['en', 'de', 'pt-BR', 'pt-PT'].map((locale) => [`locales/${locale}.ftl`, `title = ${locale}`]),
)

describe('in a browser', () => {
  let browser, origin
  beforeAll(async () => {
    browser = await launchBrowser()
    const main = `import { preferredLocale, switchLocale } from 'fluent-inline'
sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1
Object.assign(window, { preferredLocale, switchLocale })
for (const tag of new URLSearchParams(location.search).getAll('call')) await switchLocale(tag)
`
    const { dist } = await build(makeProject({ ...LOCALES, 'index.html': PAGE, 'main.js': main }))
    origin = await serve(dist)
  })
  afterAll(() => browser.close())

  const stateOf = (page) =>
    page.evaluate(() => [location.pathname, Number(sessionStorage.loads), window.preferredLocale()])

  test('the current locale is only remembered, and an unknown one is refused', async () => {
    const { page, errors } = await openPage(browser, `${origin}/de/?call=de`, { locale: 'pt' })
    await expect(page.evaluate(() => window.switchLocale('xx'))).rejects.toThrow('unknown locale "xx"')
    await page.waitForLoadState('networkidle')
    expect(await stateOf(page)).toEqual(['/de/', 1, 'de'])
    expect(errors).toEqual([])
  })

  test.each([{ urls: 'path' }, { urls: 'same' }, { switching: 'in-place' }])(
    'a switch with remember: false stores nothing: %j',
    async (options) => {
      const main = `import { switchLocale } from 'fluent-inline'
await switchLocale('de', { remember: false })
document.querySelector('#app').textContent = t('title')`
      const { dist } = await build(makeProject({ ...LOCALES, 'index.html': PAGE, 'main.js': main }), options)
      const { page, errors } = await openPage(browser)
      await page.goto(await serve(dist), { waitUntil: 'commit' })
      await page.waitForSelector('#app:text-is("de")')
      expect(await page.evaluate(() => [document.cookie, localStorage.length])).toEqual(['', 0])
      expect(errors).toEqual([])
    },
  )

  test.each(['en', 'de'])('a store that bounces from /%s/ is stopped on its saved choice', async (start) => {
    const { page } = await openPage(browser)
    const warning = page.waitForEvent('console', (message) => message.type() === 'warning')
    await page.goto(`${origin}/${start}/?call=en&call=de`, { waitUntil: 'commit' })
    expect((await warning).text()).toMatch(/switchLocale\("en"\) was ignored.*saved choice/)
    await page.waitForLoadState('networkidle')
    expect(await stateOf(page)).toEqual(['/de/', start === 'en' ? 4 : 3, 'de'])
  })

  test('a switch that the server ignores is not tried for ever', async () => {
    const { page } = await openPage(browser)
    const english = await (await fetch(`${origin}/en/`)).text()
    await page.route('**/stubborn*', (route) => route.fulfill({ contentType: 'text/html', body: english }))
    const warning = page.waitForEvent('console', (message) => message.type() === 'warning')
    await page.goto(`${origin}/stubborn?call=de`, { waitUntil: 'commit' })
    expect((await warning).text()).toContain('does the server ignore the choice?')
    expect(await stateOf(page)).toEqual(['/stubborn', 3, 'de'])
  })

  test.each([
    ['de-AT', 'de'],
    ['pt-AO', 'pt-PT'],
    ['pt', 'pt-BR'],
    ['fi', 'en'],
  ])('a browser in %s prefers %s, as the server does', async (locale, preferred) => {
    const { page } = await openPage(browser, origin, { locale })
    expect(await stateOf(page)).toEqual([`/${preferred}/`, 1, preferred])
  })
})

test.each(['page', 'in-place'])('a locale may be spelled as its file may be: %s', async (switching) => {
  const spellings = {
    'pt-BR': ['pt-br', 'pt_BR', 'pt_BR.UTF-8', 'b+pt+BR'],
    'sr-Latn-RS': ['sr_RS@latin', 'sr_RS.utf8@latin', 'sr_RS_#Latn', 'SR-LATN-RS'],
    'ca-valencia': ['ca@valencia'],
    de: ['DE', 'de@euro'],
  }
  const names = ['en', ...Object.values(spellings).map(([first]) => first)]
  const { load } = await buildModules(
    {
      ...Object.fromEntries(names.map((name) => [`locales/${name}.ftl`, 'title = Title'])),
      'entry.js': `export { locale, localeUrl, switchLocale } from 'fluent-inline'`,
    },
    // Vitest's own `import()` cannot load a pack, and this strategy has none.
    { switching, strategy: 'separate' },
  )
  for (const [locale, list] of Object.entries(spellings)) {
    const site = await load(switching === 'page' ? locale : 'en')
    for (const spelling of list) {
      if (switching === 'in-place') await site.switchLocale('en')
      await site.switchLocale(spelling)
      expect([site.locale, site.localeUrl(spelling, '/cart')]).toEqual([locale, `/${locale}/cart`])
    }
    await expect(site.switchLocale('sr@cyrillic')).rejects.toThrow('unknown locale "sr@cyrillic"')
  }
})

test('useLocale and onLocaleChange work too, so that code can serve both modes', async () => {
  const { load } = await buildModules({
    ...LOCALES,
    'entry.js': `export { onLocaleChange, preferredLocale } from 'fluent-inline'
export { useLocale } from 'fluent-inline/react'`,
  })
  const { useLocale, onLocaleChange, preferredLocale } = await load('de')
  expect([useLocale(), onLocaleChange(() => {})()]).toEqual(['de', undefined])
  expect(Object.keys(LOCALES)).toContain(`locales/${preferredLocale()}.ftl`)
})

test('an app that does not switch ships none of the code for it', async () => {
  const main = `import { base, locale, localeUrl, t } from 'fluent-inline'
import { Localized } from 'fluent-inline/react'
console.log(base, locale, localeUrl('de'), t('title'), <Localized id="title" />)`
  const { files } = await buildModules({ ...LOCALES, 'entry.js': `import './app.jsx'`, 'app.jsx': main })
  expect(files['entry.de.js']).toContain('console.log')
  expect(files['entry.de.js']).not.toMatch(/Storage|cookie|current(Locale|Dir)|useSwitches|__fluentPacks/)
})
