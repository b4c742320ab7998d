// Calls with arguments and <Localized>, in each way that a component comes to be compiled in Vapor mode.
import { describe, expect, test } from 'vitest'
import { open, scriptsOf, sectionsOf } from '../calls/support/pages.ts'
import { writeFiles } from '../support/project.ts'
import { PAGE } from '../support/vite.ts'
import { vueProject } from './support/apps.ts'

const messages = `
hi = Hallo
hello = Hallo { $name }
bye = Tschüss { $name }
copy = Kopieren
terms = Lies <link>die <em>AGB</em></link>, <b>{ $n }</b>
icon = a<br>b<icon/>c
files = { $n ->
    [1] <link>Eine</link> Datei
   *[other] <i>{ $n }</i> <link>Dateien</link>
  }
note-1 = <b>eins</b>
note-2 = zwei
blank-1 = {""}
blank-2 = da
`
const terms = (slot) => `<Localized id="terms" :args="{ n }">${slot}</Localized>`
const showsTerms = (link) => (n) => `Lies ${link}, <b>${n}</b>`
const AGB = 'die <em>AGB</em>'

/** Each case, and what it shows for a value of `n`. */
const CASES = {
  'two calls': [
    `<p :title="t('hello', { name: n })">{{ t('hello', { name: n }) }}, {{ t('bye', { name: n }) }}</p>`,
    (n) => `<p title="Hallo ${n}">Hallo ${n}, Tschüss ${n}</p>`,
  ],
  'one message twice': [
    `<p :title="t('hi')">{{ t('hi') }} {{ t('hi').length }}</p>`,
    () => '<p title="Hallo">Hallo 5</p>',
  ],
  'a table twice': ['{{ t(`note-${n}`).length > 0 }} {{ t(`note-${n}`).length > 0 }}', () => 'true true'],
  loop: [
    `<i v-for="name in [n, 3]">{{ t('bye', { name }) }}</i>`,
    (n) => `<i>Tschüss ${n}</i><i>Tschüss 3</i>`,
  ],
  html: [`<p v-html="t('note-1')" />`, () => '<p><b>eins</b></p>'],
  'empty element': [
    terms('<template #link><a href="/a" /></template>'),
    showsTerms(`<a href="/a">${AGB}</a>`),
  ],
  component: [terms('<template #link><Link></Link></template>'), showsTerms(`<u>${AGB}</u>`)],
  'empty slot': [terms('<template #link />'), showsTerms(AGB)],
  'own content': [terms('<template #link><a>x</a></template>'), showsTerms('<a>x</a>')],
  'slot props': [
    terms(
      '<template #link="{ text, children }"><a :title="text"><component :is="children" /></a></template>',
    ),
    showsTerms(`<a title="die AGB">${AGB}</a>`),
  ],
  'slot props and an empty element': [
    terms(
      '<template #link="{ text }"><a :title="text" /></template><template #b="b"><s :title="b.text" /></template>',
    ),
    (n) => `Lies <a title="die AGB">${AGB}</a>, <s title="${n}">${n}</s>`,
  ],
  condition: [
    terms('<template #link><a v-if="n === 1" /></template>'),
    (n) => showsTerms(n === 1 ? `<a>${AGB}</a>` : AGB)(n),
  ],
  'void element': [
    `<Localized id="icon"><template #icon><img alt="i"></template></Localized>`,
    () => 'a<br></br>b<img alt="i"></img>c',
  ],
  select: [
    `<Localized id="files" :args="{ n }"><template #link><a /></template></Localized>`,
    (n) => (n === 1 ? '<a>Eine</a> Datei' : '<i>2</i> <a>Dateien</a>'),
  ],
  'run-time id': ['<Localized :id="`note-${n}`" />', (n) => (n === 1 ? '<b>eins</b>' : 'zwei')],
  'empty message': ['a<Localized :id="`blank-${n}`" />b', (n) => (n === 1 ? 'ab' : 'adab')],
  'lang on Localized': ['<Localized id="copy" lang="en" />', () => 'Copy'],
  'lang on a component': [
    `<Link lang="en" :title="t('copy')">{{ t('copy') }}</Link><p lang="en">{{ t('copy') }}</p>`,
    () => '<u lang="en" title="Kopieren">Kopieren</u><p lang="en">Copy</p>',
  ],
}

const files = {
  'locales/en.ftl': messages.replace('Kopieren', 'Copy'),
  'locales/de.ftl': messages,
  'index.html': PAGE,
  'Link.vue': '<script setup>;</script><template><u><slot /></u></template>',
  'App.vue': `<script setup>
import { ref } from 'vue'
import { Localized } from 'fluent-inline/vue'
import Link from './Link.vue'
const n = ref(1)
</script>
<template><main><button @click="n++" />
${Object.entries(CASES)
  .map(([name, [template]]) => `<section id="${name}">${template}</section>`)
  .join('\n')}
</main></template>
<style scoped>b { color: rgb(1, 2, 3) }</style>`,
}

async function expectCases(url) {
  const shows = (n) => Object.fromEntries(Object.entries(CASES).map(([name, [, html]]) => [name, html(n)]))
  const { page, errors } = await open(url)
  expect(await sectionsOf(page)).toEqual(shows(1))
  const link = await page.$('[id="empty element"] a')
  await page.$eval('button', (button) => button.click())
  expect(await sectionsOf(page)).toEqual(shows(2))
  expect(await link.evaluate((element) => element.isConnected)).toBe(true)
  expect(await page.$eval('#component b', (b) => getComputedStyle(b).color)).toBe('rgb(1, 2, 3)')
  expect(errors).toEqual([])
  await page.close()
}

const useIsolating = false

describe.each([
  ['Vapor', { strategy: 'link' }],
  ['Vapor by the option', { strategy: 'separate' }],
  ['Vapor in a mixed app', { locale: 'de' }],
])('%s', (name, options) => {
  const app = vueProject(name, files)

  test(`in a build with ${JSON.stringify(options)}, mounted and hydrated`, async () => {
    const { show, ...built } = await app.build({ ...options, useIsolating })
    // The name of an export that nothing uses shows that all of Vue was kept.
    expect(scriptsOf(built)).not.toContain('defineVaporCustomElement')
    await expectCases(await show())
    await expectCases(await show(await app.render({ ...options, useIsolating })))
  })

  test('in the dev server', async () => expectCases(await app.dev({ useIsolating })))
})

test('an edit of a catalogue reaches a Vapor component, which keeps its state', async () => {
  const app = vueProject('Vapor', files)
  const { page } = await open(await app.dev({ useIsolating }))
  await page.$eval('button', (button) => button.click())
  writeFiles(app.root, { 'locales/de.ftl': messages.replaceAll('Hallo', 'Moin').replace('Lies', 'Sieh') })
  await expect
    .poll(() => sectionsOf(page))
    .toMatchObject({
      'one message twice': '<p title="Moin">Moin 4</p>',
      'own content': 'Sieh <a>x</a>, <b>2</b>',
    })
})

test('a switch in place reaches a Vapor component, which keeps its state', async () => {
  const switchable = {
    ...files,
    'locales/en.ftl': messages.replaceAll('Hallo', 'Hello').replace('Lies', 'Read'),
    'Link.vue': `<script setup>import { switchLocale } from 'fluent-inline'
window.switchLocale = switchLocale</script><template><u><slot /></u></template>`,
  }
  const built = await vueProject('Vapor', switchable).build({ switching: 'in-place', useIsolating })
  const { page, errors } = await open(await built.show())
  await page.$eval('button', (button) => button.click())
  await page.evaluate(() => window.switchLocale('en'))
  expect(await sectionsOf(page)).toMatchObject({
    'two calls': '<p title="Hello 2">Hello 2, Tschüss 2</p>',
    'one message twice': '<p title="Hello">Hello 5</p>',
    'own content': 'Read <a>x</a>, <b>2</b>',
  })
  expect(errors).toEqual([])
})

test('an app on Vue 3.6 without Vapor gets none of its code', async () => {
  const built = await vueProject('Vue 3.6', files).build({ useIsolating })
  await expectCases(await built.show())
  expect(scriptsOf(built)).not.toContain('__multiRoot')
})

test('where the mode cannot be told, a component works without Vapor too', async () => {
  const built = await vueProject('Vue 3.6 with another plugin', files).build({ useIsolating })
  await expectCases(await built.show())
  expect(scriptsOf(built)).toContain('__multiRoot')
})
