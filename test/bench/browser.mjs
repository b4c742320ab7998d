// What a built app shows in Chromium, and which scripts it loads for that.
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import express from 'express'
import { createJiti } from 'jiti'
import { PAGES } from './app.mjs'

export async function withBrowser(use) {
  const { launchBrowser } = await createJiti(import.meta.url).import('../support/browser.ts')
  const browser = await launchBrowser()
  try {
    return await use(browser)
  } finally {
    await browser.close()
  }
}

/** Serves a built app, and lets browsers cache it. `requested` collects the paths that they ask for. */
export async function serveApp(app) {
  const requested = new Set()
  const files = express().use(express.static(app.dist, { immutable: true, maxAge: '1y' }))
  const server = http.createServer((request, response) => {
    requested.add(request.url)
    files(request, response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}${app.path}`
  return { url, requested, stop: () => server.close().closeAllConnections() }
}

/** Opens every page. Gives each message's text, and the gzipped bytes of script after one page and after all. */
export async function visit(browser, app) {
  const { url, requested, stop } = await serveApp(app)
  const size = (file) =>
    file.endsWith('.js') ? gzipSync(fs.readFileSync(path.join(app.dist, file))).length : 0
  const loaded = () => [...requested].reduce((sum, file) => sum + size(file), 0)
  const page = await browser.newPage()
  try {
    await page.goto(url)
    await page.evaluate(() => window.ready)
    const first = loaded()
    const texts = await page.evaluate(readPages, PAGES)
    return { first, all: loaded(), texts }
  } finally {
    await page.close()
    stop()
  }
}

/**
 * Times a switch on the first page of a new tab, until the DOM has changed. With the server's `requested`, it also
 * gives the files that the switch fetched, and then each message's text.
 */
export async function timeSwitch(context, url, locale, requested) {
  const page = await context.newPage()
  try {
    await page.goto(url)
    // The wait lets the first page be painted, which would otherwise fall into the switch.
    await page.evaluate(() => window.ready.then(() => new Promise((resolve) => setTimeout(resolve, 200))))
    requested?.clear()
    const milliseconds = await page.evaluate(async (locale) => {
      const before = document.body.textContent
      const start = performance.now()
      await window.switchLocale(locale)
      const end = performance.now()
      if (document.body.textContent === before) throw new Error('The page has not changed.')
      return end - start
    }, locale)
    if (!requested) return { milliseconds }
    const files = [...requested].filter((file) => file.startsWith('/assets/'))
    return { milliseconds, files, texts: await page.evaluate(readPages, PAGES) }
  } finally {
    await page.close()
  }
}

/** Runs in the page. As on the screen, white space is collapsed and isolation marks do not show. */
async function readPages(pages) {
  const texts = []
  for (let number = 0; number < pages; number++) {
    await window.show(number)
    for (const row of document.querySelectorAll('section > *'))
      texts.push(
        (row.title || row.textContent)
          .replace(/[\u2068\u2069]/g, '')
          .replace(/[ \t\n]+/g, ' ')
          .trim(),
      )
  }
  return texts
}

export function assertSameText({ label, messages }, texts, expected) {
  if (texts.length !== messages.length)
    throw new Error(`${label} shows ${texts.length} of ${messages.length} messages.`)
  const at = texts.findIndex((text, index) => text !== expected[index])
  if (at >= 0) throw new Error(`${label} shows ${messages[at].id} as "${texts[at]}", not "${expected[at]}".`)
}
