import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import { createServer } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { projectOf, translate } from '../support/compile.ts'
import { makeProject } from '../support/project.ts'
import { serve } from '../support/serve.ts'
import { build, MOUNT, PAGE } from '../support/vite.ts'

const OPTIONS = { pseudo: ['en-XA', 'ar-XB'], useIsolating: false }

test('only the words change', async () => {
  const project = await projectOf(
    {
      en: `-it = box
    .kind = thing
tags = <a href="{ $url }" title="a > b">Go</a>&nbsp;{ $name }
choice = { -it.kind ->
    [thing] a { -it }
   *[other] no
  }
count = { $n ->
    [one] one
   *[other] { $n }
  }
other-script = Привет`,
    },
    OPTIONS,
  )
  const args = { url: '/url', name: 'Ann' }
  expect(translate(project, 'en-XA', 'tags', args)).toBe('<a href="/url" title="a > b">Ĝöö</a>&nbsp;Ann')
  expect(translate(project, 'ar-XB', 'tags', args)).toBe(
    '<a href="/url" title="a > b">\u200F\u202EGo\u202C\u200F</a>&nbsp;Ann',
  )
  expect(translate(project, 'en-XA', 'choice')).toBe('åå ƀööẋ')
  expect(translate(project, 'ar-XB', 'count', { n: 1000 })).toBe('1,000')
  expect(translate(project, 'en-XA', 'other-script')).toBe('ППриввет')
  expect(project.reporter.take()).toEqual([])
})

const APP = {
  'index.html': PAGE,
  'main.js': MOUNT,
  'locales/en.ftl': 'terms = See <link>terms</link>, { $name }',
  'App.vue': `<script setup>import { Localized } from 'fluent-inline/vue'</script>
<template><p><Localized id="terms" :args="{ name: 'Ann' }"><template #link><a href="/t" /></template></Localized></p><h1>{{ t('own') }}</h1></template>
<fluent locale="en">
own = Hi
</fluent>`,
}

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

async function expectPseudoLocales(origin) {
  const { page, errors } = await openPage(browser, `${origin}/en-XA/`)
  await expect
    .poll(() => page.locator('p, p a, h1').allTextContents())
    .toEqual(['Šéééé ţééŕɱš, Ann', 'ţééŕɱš', 'Ĥîî'])
  await page.goto(`${origin}/ar-XB/`)
  await expect.poll(() => page.locator('p a').textContent()).toBe('\u200F\u202Eterms\u202C\u200F')
  expect([await page.getAttribute('html', 'dir'), errors]).toEqual(['rtl', []])

  const answers = ['ar', 'ar-EG', 'en-US', '*', 'ar-XB'].map(async (language) => {
    const response = await fetch(origin, { headers: { 'accept-language': language, accept: 'text/html' } })
    return new URL(response.url).pathname
  })
  expect(await Promise.all(answers)).toEqual(['/en/', '/en/', '/en/', '/en/', '/ar-XB/'])
}

test('in a build', async () => {
  const { dist, diagnostics } = await build(makeProject(APP), OPTIONS)
  expect(diagnostics).toEqual([])
  await expectPseudoLocales(await serve(dist))
})

test('in the dev server', async () => {
  const server = await createServer({
    root: makeProject(APP),
    configFile: false,
    logLevel: 'silent',
    plugins: [fluent(OPTIONS), vue()],
    server: { host: '127.0.0.1', port: 0 },
    optimizeDeps: { include: ['vue'] },
  })
  onTestFinished(() => server.close())
  await server.listen()
  await expectPseudoLocales(new URL(server.resolvedUrls.local[0]).origin)
})
