// Vite's dev server: from its start to the first page, and from saving a catalogue to the changed page.
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { withBrowser } from '../browser.mjs'
import { printEntries } from '../catalogue.mjs'
import { columnsOf, interleave, mapValues, median, ratio, spawnNode } from '../measure.mjs'
import { atMost, milliseconds, table, targets, times } from '../tables.mjs'
import { VITE } from '../workspace.mjs'

/** Before each edit, so that the page's socket is open and the file watcher does not merge two saves. */
const PAUSE = 500

export async function measure({ app, catalogue, locale, messages, runs }) {
  const file = path.join(app('all').dir, `locales/${locale}.ftl`)
  const entries = catalogue.entries(locale)
  const withFirstMessage = (text) =>
    printEntries(
      entries.map((entry) => (entry.id === messages[0].id ? { ...entry, body: ` = ${text}\n` } : entry)),
    )
  const edits = async (page) => ({
    firstEdit: await timeEdit(page, 'First edit', file, withFirstMessage),
    laterEdit: await timeEdit(page, 'Later edit', file, withFirstMessage),
  })

  const samples = await withBrowser((browser) => {
    const restore = () => fs.writeFileSync(file, printEntries(entries))
    const tasks = {
      plain: () => timeServer(browser, app('plain')),
      all: () => timeServer(browser, app('all'), edits).finally(restore),
    }
    return interleave(tasks, runs)
  })
  return mapValues(samples, (results, name) => ({ label: app(name).label, ...columnsOf(results) }))
}

async function timeServer(browser, app, then) {
  app.clean()
  const page = await browser.newPage()
  const start = performance.now()
  const server = spawnNode([VITE, '--host', '127.0.0.1'], app.dir)
  const closed = once(server, 'close')
  try {
    await page.goto((await originOf(server)) + app.path, { waitUntil: 'commit' })
    await page.waitForFunction(() => document.querySelector('section > p')?.textContent)
    return { firstPage: performance.now() - start, ...(await then?.(page)) }
  } finally {
    await page.close()
    server.kill()
    await closed
  }
}

function originOf(server) {
  return new Promise((resolve, reject) => {
    let output = ''
    const read = (chunk) => {
      const origin = /(http:\/\/127\.0\.0\.1:\d+)\//.exec((output += chunk))?.[1]
      if (origin) resolve(origin)
    }
    server.stdout.on('data', read)
    server.stderr.on('data', read)
    server.on('close', () => reject(new Error(`The dev server stopped:\n${output}`)))
  })
}

/** The page notes the time of the change itself. A reload loses the observer, and so fails the run. */
async function timeEdit(page, text, file, catalogueWith) {
  const content = catalogueWith(text)
  await setTimeout(PAUSE)
  await page.evaluate((wanted) => {
    window.changedAt = undefined
    const observer = new MutationObserver(() => {
      if (document.querySelector('section > p')?.textContent === wanted) window.changedAt ??= Date.now()
    })
    observer.observe(document.body, { subtree: true, childList: true, characterData: true })
  }, text)
  const savedAt = Date.now()
  fs.writeFileSync(file, content)
  const changedAt = await page.waitForFunction(() => window.changedAt, null, { polling: 100 })
  return (await changedAt.jsonValue()) - savedAt
}

export function report({ plain, all }) {
  const row = ({ label, firstPage }) => [label, milliseconds(median(firstPage))]
  return [
    table(['Dev server', 'From start to first page'], [plain, all].map(row)),
    table(
      ['Edit of a catalogue', 'From saving to the changed page'],
      [
        ['The first', milliseconds(median(all.firstEdit))],
        ['The next', milliseconds(median(all.laterEdit))],
      ],
    ),
    targets([
      atMost('First page, against plain', ratio(all.firstPage, plain.firstPage), times, { must: 1.3 }),
      atMost('From saving to the changed page, first edit', median(all.firstEdit), milliseconds, {
        must: 200,
      }),
      atMost('From saving to the changed page, next edit', median(all.laterEdit), milliseconds, {
        must: 200,
      }),
    ]),
  ]
}
