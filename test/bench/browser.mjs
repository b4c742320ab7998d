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

/** Opens every page. Gives each message's text, and the gzipped bytes of script after one page and after all. */
export async function visit(browser, app) {
  const scripts = new Set()
  const files = express().use(express.static(app.dist))
  const server = http.createServer((request, response) => {
    if (request.url.endsWith('.js')) scripts.add(path.join(app.dist, request.url))
    files(request, response)
  })
  const loaded = () => [...scripts].reduce((sum, file) => sum + gzipSync(fs.readFileSync(file)).length, 0)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const page = await browser.newPage()
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}${app.path}`)
    await page.evaluate(() => window.ready)
    const first = loaded()
    const texts = await page.evaluate(readPages, PAGES)
    return { first, all: loaded(), texts }
  } finally {
    await page.close()
    server.close().closeAllConnections()
  }
}

/** Runs in the page. White space is collapsed, as it is on the screen and in Vue's templates. */
async function readPages(pages) {
  const texts = []
  for (let number = 0; number < pages; number++) {
    await window.show(number)
    for (const row of document.querySelectorAll('section > *'))
      texts.push((row.title || row.textContent).replace(/[ \t\n]+/g, ' ').trim())
  }
  return texts
}

export function assertSameText({ label, messages }, texts, expected) {
  if (texts.length !== messages.length)
    throw new Error(`${label} shows ${texts.length} of ${messages.length} messages.`)
  const at = texts.findIndex((text, index) => text !== expected[index])
  if (at >= 0) throw new Error(`${label} shows ${messages[at].id} as "${texts[at]}", not "${expected[at]}".`)
}
