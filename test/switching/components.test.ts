// Switching in place in React, and in apps written for @fluent/react and fluent-vue.
import express from 'express'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { listen } from '../support/serve.ts'
import { build, MOUNT, PAGE } from '../support/vite.ts'
import { LOCALES, OPTIONS } from './shop.ts'

allowDiagnostics('missing-translation', 'whole-catalogue')

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

const EXPOSE = `import { switchLocale } from 'fluent-inline'\nwindow.switchLocale = switchLocale\n`

/** Returns the rows before a switch to Polish, as soon as it has settled, and after the switch back. */
async function rowsAround(files, options) {
  const root = makeProject({ ...LOCALES, 'index.html': PAGE, ...files })
  const built = await build(root, { ...OPTIONS, locale: 'en', ...options })
  const { page, errors } = await openPage(browser, await listen(express().use(express.static(built.dist))))
  await page.click('button')
  const rows = await page.evaluate(async () => {
    const read = () => [...document.querySelectorAll('p')].map((p) => p.title || p.textContent).join('|')
    return [read(), await window.switchLocale('pl').then(read), await window.switchLocale('en').then(read)]
  })
  expect(errors).toEqual([])
  await page.close()
  return { rows, code: Object.values(built.files).join() }
}

test('React renders again through <Localized>, useLocale and the hooks of @fluent/react', async () => {
  const { rows, code } = await rowsAround(
    {
      'main.js': `${EXPOSE}import './app.jsx'`,
      'app.jsx': `
import { Localized as Library, LocalizationProvider, useLocalization, withLocalization } from '@fluent/react'
import { t } from 'fluent-inline'
import { Localized, useLocale } from 'fluent-inline/react'
import { memo, PureComponent, useMemo, useState } from 'react'
import { createRoot } from 'react-dom/client'

function Counter() {
  const [count, setCount] = useState(1)
  const locale = useLocale()
  return <p><button onClick={() => setCount(count + 1)}>{locale}</button> {t('tins', { count })}</p>
}
const Terms = memo(() => <p><Localized id="terms" elems={{ link: <a /> }} /></p>)
const Hooked = memo(({ state }) => {
  const { l10n } = useLocalization()
  return <p>{useMemo(() => l10n.getString('title'), [l10n])} {l10n.getString('state-' + state)}</p>
})
const Pure = withLocalization(class extends PureComponent {
  render() { return <p>{this.props.getString('later')}</p> }
})
createRoot(document.querySelector('#app')).render(
  <LocalizationProvider>
    <Counter /><Terms /><Hooked state="old" /><Pure />
    <Library id="hello" vars={{ name: 'Ala' }}><p /></Library>
  </LocalizationProvider>,
)`,
    },
    { compat: '@fluent/react' },
  )
  const english = 'en 2 tins|Read the terms.|Shop Old|Later|Hello, Ala!'
  expect(rows).toEqual([english, 'pl 2 puszki|Regulamin do wglądu.|Sklep Stare|Później|Cześć, Ala!', english])
  expect(code).not.toContain('__v_isRef')
})

test('the calls, component and directive of fluent-vue follow', async () => {
  const { rows, code } = await rowsAround(
    {
      'main.js': EXPOSE + MOUNT,
      'App.vue': `<script setup>
import { useFluent } from 'fluent-vue'
import { computed, ref } from 'vue'
const fluent = useFluent()
const count = ref(1)
const id = ref('later')
const title = computed(() => fluent.format('title'))
</script>
<template>
  <button @click="count++" />
  <p>{{ $t('tins', { count }) }} {{ title }} {{ $t(id) }}</p>
  <p :title="$ta('search').placeholder" />
  <p v-t:hello="{ name: 'Ala' }" />
  <i18n path="hello" tag="p"><template #name><b>Ola</b></template></i18n>
</template>`,
    },
    { compat: 'fluent-vue' },
  )
  const english = '2 tins Shop Later|Search|Hello, Ala!|Hello, Ola!'
  expect(rows).toEqual([english, '2 puszki Sklep Później|Szukaj|Cześć, Ala!|Cześć, Ola!', english])
  expect(code).not.toContain('useSyncExternalStore')
})
