import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import express from 'express'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { CODES } from '../../src/core/diagnostics/codes/index.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { withoutMarks } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { linkPackage, makeFolder, ROOT } from '../support/project.ts'
import { listen, serve } from '../support/serve.ts'
import { build, runVite } from '../support/vite.ts'

// One locale of the playground lacks a message.
allowDiagnostics('missing-translation')

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser.close())

describe('the playground', () => {
  let origin
  beforeAll(async () => {
    const { dist } = await build(path.join(ROOT, 'playground'), {}, { build: { outDir: makeFolder() } })
    origin = await serve(dist, {}, { 'Content-Security-Policy': `default-src 'self'` })
  })

  test.each([
    [
      'en',
      'ltr',
      'Welcome to Leaf & Kettle',
      '2 tins in your basket',
      'Total: €15.40',
      'Your 3rd order',
      '5 tins, ordered on November 27, 2026',
      'Packed',
      'within 30 days',
    ],
    [
      'de',
      'ltr',
      'Willkommen bei Blatt & Kessel',
      '2 Dosen in deinem Korb',
      'Summe: 15,40 €',
      'Deine 3. Bestellung',
      '5 Dosen, bestellt am 27. November 2026',
      'Verpackt',
      'von 30 Tagen',
    ],
    [
      'pl',
      'ltr',
      'Witamy w Liściu i Czajniku',
      '2 puszki w koszyku',
      'Razem: 15,40 €',
      'Twoje 3. zamówienie',
      '5 puszek, zamówienie z 27 listopada 2026',
      'Spakowane',
      'within 30 days',
    ],
    [
      'ja',
      'ltr',
      '茶葉とやかんへようこそ',
      'かごに2缶入っています',
      '合計：€15.40',
      '3回目のご注文',
      '2026年11月27日に5缶をご注文',
      '梱包済み',
      '30日以内',
    ],
    [
      'ar',
      'rtl',
      'مرحبًا بك في ورقة وإبريق',
      'في سلتك علبتان',
      'المجموع: \u200F15.40 €',
      'طلبك رقم 3',
      '5 علب، بتاريخ 27 نوفمبر 2026',
      'تمت التعبئة',
      'خلال 30 يومًا',
    ],
  ])(
    'is right in %s, under a policy that forbids eval',
    async (locale, dir, welcome, count, total, order, summary, state, returns) => {
      const { page, errors } = await openPage(browser, origin, { locale })
      const text = async (selector) => withoutMarks(await page.textContent(selector)).replace(/\s/g, ' ')
      await page.click('li:nth-child(2) button')
      expect([await text('h1'), await text('.count'), await text('.total')]).toEqual([welcome, count, total])
      expect([await page.getAttribute('html', 'lang'), await page.getAttribute('html', 'dir')]).toEqual([
        locale,
        dir,
      ])
      expect(await page.locator('option').allTextContents()).toEqual([
        'العربية',
        'Deutsch',
        'English',
        '日本語',
        'polski',
      ])

      await page.click('.note a')
      expect([await text('.orders h2'), await text('.orders p'), await text('.state')]).toEqual([
        order,
        summary,
        state,
      ])
      expect(await text('.note')).toContain(returns)
      expect(page.url()).toBe(`${origin}/${locale}/orders`)
      expect(errors).toEqual([])
      await page.close()
    },
  )
})

test("the playground's basket survives a change to Arabic", async () => {
  const dist = makeFolder()
  await runVite(path.join(ROOT, 'playground'), ['build', '--outDir', dist])
  const { page, errors } = await openPage(browser, await serve(dist), { locale: 'en' })
  await page.click('li:nth-child(2) button')
  await page.selectOption('select', 'ar')
  await page.waitForSelector('html[lang=ar][dir=rtl]')
  expect(withoutMarks(await page.textContent('.count'))).toBe('في سلتك علبتان')
  expect([await page.inputValue('select'), new URL(page.url()).pathname]).toEqual(['ar', '/'])
  expect(await page.title()).toContain('ورقة وإبريق')

  await page.selectOption('select', 'de')
  const text = async (selector) => withoutMarks(await page.textContent(selector))
  await expect.poll(() => text('.delivery')).toBe('Kommt übermorgen an')
  await page.click('.note a')
  expect([await text('.contents'), await text('.paid')]).toEqual([
    'Mit Sencha, Assam und Pfefferminze',
    '34,30\u00a0€',
  ])
  expect(errors).toEqual([])
})

describe.runIf(process.env.FLUENT_CORPORA && process.env.FLUENT_MAKE_APP)(
  'a large app on real catalogues',
  () => {
    test('builds in 30 locales, shows the text that was typed in, and ships nothing else', async () => {
      const corpus = path.join(process.env.FLUENT_CORPORA, 'mozilla-org')
      const [plain, inline] = ['plain', 'inline'].map((flavour) => {
        const out = makeFolder()
        execFileSync(process.execPath, [
          process.env.FLUENT_MAKE_APP,
          '--flavour',
          flavour,
          '--corpus',
          corpus,
          '--out',
          out,
        ])
        linkPackage(out)
        return out
      })
      for (const locale of ['en', 'de'])
        fs.appendFileSync(
          path.join(inline, `locales/${locale}.ftl`),
          '\nnever-used = A message that nothing uses\n',
        )
      // Real translations have mistakes of many kinds. An error still stops the build.
      allowDiagnostics(...Object.keys(CODES))
      const ours = await build(inline, { useIsolating: false })
      const theirs = await build(plain, { locale: 'de', messages: path.join(inline, 'locales') })
      expect(Object.keys(ours.manifest.locales)).toHaveLength(30)
      const offending = Object.keys(ours.files).filter((name) =>
        /nothing uses|\{ ?-brand-name|\*\[other\]|FluentResource|__fluent|firefox-desktop-download/.test(
          ours.files[name],
        ),
      )
      expect(offending).toEqual([])

      const pagesAt = async (url) => {
        const { page, errors } = await openPage(browser, url)
        const pages = await page.evaluate(async () => {
          const all = []
          await window.ready
          for (let n = 0; n < 20; n++) {
            await window.show(n)
            all.push(
              ...[...document.querySelectorAll('p, button')].map((row) => row.title || row.textContent),
            )
          }
          return all
        })
        expect(errors).toEqual([])
        // Vue condenses the white space of text that is typed in, and leaves a message's alone.
        return pages.map((text) => text.replace(/[ \n\t]+/g, ' ').trim())
      }
      const typed = await pagesAt(await listen(express().use(express.static(theirs.dist))))
      expect(typed.length).toBeGreaterThan(2900)
      expect(await pagesAt(`${await serve(ours.dist)}/de/`)).toEqual(typed)
    })
  },
)
