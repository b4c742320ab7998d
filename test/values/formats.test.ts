// formatNumber and its kin, and `number()` printed bare, in built apps.
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { withoutMarks } from '../support/compile.ts'
import { CLI, makeProject } from '../support/project.ts'
import { buildModules } from '../support/vite.ts'

const LOCALES = {
  'locales/en.ftl': 'total = Total: { $amount }',
  'locales/de.ftl': 'total = Summe: { $amount }',
  'locales/pt_BR.ftl': 'total = Soma: { $amount }',
  'locales/tlh.ftl': 'total = Hoch: { $amount }',
}
const EUR = { style: 'currency', currency: 'EUR' } as const
const LONG = { dateStyle: 'long', timeZone: 'UTC' } as const
const DAY = Date.UTC(2026, 2, 4)

const all = (formats) => [
  formats.formatNumber(1234.5, EUR),
  formats.formatDate(DAY, LONG),
  formats.formatList(['a', 'b', 'c'], { type: 'disjunction' }),
  formats.formatRelativeTime(-1, 'day', { numeric: 'auto' }),
]
const byIntl = (tag) => [
  new Intl.NumberFormat(tag, EUR).format(1234.5),
  new Intl.DateTimeFormat(tag, LONG).format(DAY),
  new Intl.ListFormat(tag, { type: 'disjunction' }).format(['a', 'b', 'c']),
  new Intl.RelativeTimeFormat(tag, { numeric: 'auto' }).format(-1, 'day'),
]

const APP = {
  ...LOCALES,
  'Price.vue': `<script setup>
import { formatList, number } from 'fluent-inline'
const price = number(1234.5, ${JSON.stringify(EUR)})
</script>
<template><p>{{ price }}|{{ formatList(['a', 'b']) }}|{{ t('total', { amount: price }) }}</p></template>`,
  'entry.js': `import { computed, createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { formatNumber } from 'fluent-inline'
import Price from './Price.vue'
export { datetime, formatDate, formatList, formatNumber, formatRelativeTime, number, switchLocale } from 'fluent-inline'
export const render = () => renderToString(createSSRApp(Price))
export const tracked = computed(() => formatNumber(0.5))`,
}

describe('with page loads', async () => {
  const { load } = await buildModules(APP, { useIsolating: false })
  const de = await load('de')

  test.each([
    ['en', 'en'],
    ['de', 'de'],
    ['pt-BR', 'pt-BR'],
    ['tlh', 'en'],
  ])('%s has the formats of %s', async (locale, tag) => {
    expect(all(await load(locale))).toEqual(byIntl(tag))
  })

  test('number() and datetime() print themselves', async () => {
    const [price, day] = byIntl('de')
    expect(await de.render()).toBe(`<p>${price}|a und b|Summe: ${price}</p>`)
    const [amount, date] = [de.number(1234.5, EUR), de.datetime(new Date(DAY), LONG)]
    expect([`${amount}`, 'x' + amount, amount.toString(), `${date}`]).toEqual([
      price,
      `x${price}`,
      price,
      day,
    ])
    expect([+amount, +date]).toEqual([1234.5, DAY])
    const { createElement } = await import('react')
    const { renderToString } = await import('react-dom/server')
    expect(renderToString(createElement('p', null, amount))).toBe(`<p>${price}</p>`)
  })

  test('the items of a list are formatted as arguments are', () => {
    expect(de.formatList(new Set([1234.5, 'a', de.number(0.5, { style: 'percent' })]))).toBe(
      '1.234,5, a und 50\u00a0%',
    )
    expect(de.formatList([])).toBe('')
  })

  test('a bad value or option throws nothing', () => {
    expect([
      de.formatNumber(5, { style: 'currency' }),
      de.formatDate(undefined),
      de.formatDate(new Date(NaN)),
      de.formatList(undefined),
      de.formatList(['a', 'b'], { type: 'x' }),
      de.formatRelativeTime(NaN, 'day'),
      de.formatRelativeTime(1, 'fortnight'),
    ]).toEqual(['5', '{$date}', '{???}', '{$list}', 'a, b', '{???}', '{???}'])
  })
})

test('they follow a switch in place, and Vue tracks them', async () => {
  const { dist } = await buildModules(APP, { switching: 'in-place', locale: 'en' })
  // Vitest's own loader cannot follow the import of a pack.
  const app = createRequire(import.meta.url)(path.join(dist, 'entry.js'))
  const price = app.number(1234.5, EUR)
  expect([all(app), `${price}`, app.tracked.value]).toEqual([byIntl('en'), byIntl('en')[0], '0.5'])
  await app.switchLocale('de')
  expect([all(app), `${price}`, app.tracked.value]).toEqual([byIntl('de'), byIntl('de')[0], '0,5'])
})

test('an app ships only the formats that it uses', async () => {
  const { files } = await buildModules({
    ...LOCALES,
    'entry.js': `import { formatList, locale } from 'fluent-inline'
export const shown = (amount) => [locale, t('total', { amount }), formatList(['a'])]`,
  })
  const code = Object.values(files).join()
  expect(code).toContain('Intl.ListFormat')
  expect(code).not.toMatch(/RelativeTimeFormat|toPrimitive|formatNumber/)
})

test('the modules for a server have them', async () => {
  const root = makeProject({
    ...LOCALES,
    'locales/en.ftl': 'a = { LIST($names) } { RELATIVETIME($n, $unit) }',
  })
  execFileSync(process.execPath, [CLI, 'compile', '--out', 'out'], { cwd: root, stdio: 'pipe' })
  const { setErrorHandler, translate, withLocale } = await import(
    pathToFileURL(path.join(root, 'out/index.js')).href
  )
  expect(all(withLocale('de-AT,en;q=0.5'))).toEqual(byIntl('de'))
  expect(all(withLocale('tlh'))).toEqual(byIntl('en'))

  const mistakes = []
  setErrorHandler(({ message }) => mistakes.push(message))
  expect(withoutMarks(translate('de', 'a', { names: ['a', 'b'], n: 2, unit: 'days' }))).toBe(
    'a und b in 2 Tagen',
  )
  translate('en', 'a', { names: 'a', n: 2, unit: 'x' })
  expect(mistakes).toEqual(['"a" needs an array for $names.', '"a" needs a unit of time for $unit.'])
})
