// The system's Chromium: the one named in CHROMIUM, else the one on PATH. The headless shell opens pages fastest.
import fs from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'

export function launchBrowser(args = []) {
  const candidates = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'].flatMap(
    (name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)),
  )
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file)),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', ...args],
  })
}

/** A page in a context of its own. `errors` collects what it throws and what it logs as an error or warning. */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage(options)
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => {
    const isIcon = message.location().url.endsWith('/favicon.ico')
    if (['error', 'warning'].includes(message.type()) && !isIcon) errors.push(message.text())
  })
  if (url) await page.goto(url)
  return { page, errors }
}
