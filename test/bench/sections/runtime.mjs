// The speed of the code that the plugin generates, and the size of the helpers that it calls.
import fs from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { median, ratio, runNode, timeSubjects } from '../measure.mjs'
import { atLeast, atMost, bytes, faster, nanoseconds, table, targets, times } from '../tables.mjs'
import { VITE } from '../workspace.mjs'

const CASES = {
  string: 'A string argument',
  small: 'A plural, counts below 100',
  whole: 'A plural, a new whole number',
  fraction: 'A plural, a new fraction',
}

const MESSAGES = `greeting = Willkommen zurück, { $name }!
files = { $count ->
    [one] Eine neue Datei
   *[other] { $count } neue Dateien
  }
share = { NUMBER($share, maximumFractionDigits: 1) } Prozent
due = Fällig am { DATETIME($date, dateStyle: "long") }
`

const CALLS = `import { t } from 'fluent-inline'
export const greeting = (name) => t('greeting', { name })
export const files = (count) => t('files', { count })
export const share = (share) => t('share', { share })
export const due = (date) => t('due', { date })
`

/** An ordinary minified build for browsers, but that it keeps its exports and has the helpers in one file. */
const CONFIG = `import fluent from 'fluent-inline/vite'
const groups = [{ name: 'helpers', test: /node_modules.fluent-inline/ }]
export default {
  plugins: [fluent({ sourceLocale: 'de', locale: 'de' })],
  build: {
    rolldownOptions: {
      input: 'calls.js',
      preserveEntrySignatures: 'allow-extension',
      output: { entryFileNames: '[name].js', chunkFileNames: '[name].js', codeSplitting: { groups } },
    },
  },
}
`

export async function measure({ workspace, runs }) {
  const dir = workspace.write('runtime', {
    'package.json': '{ "type": "module" }',
    'locales/de.ftl': MESSAGES,
    'calls.js': CALLS,
    'vite.config.js': CONFIG,
  })
  await runNode([VITE, 'build'], dir)
  const calls = {}
  for (const name of Object.keys(CASES))
    calls[name] = await timeSubjects(['runtime.mjs', name], ['inline', 'bundle', 'byHand'], dir, runs)
  return {
    calls,
    helpers: gzipSync(fs.readFileSync(path.join(dir, 'dist/helpers.js'))).length,
  }
}

export function report({ calls, helpers }) {
  const row = (label, { inline, bundle, byHand }, key) => [
    label,
    ...[inline, bundle, byHand].map((subject) => nanoseconds(median(subject[key]))),
    faster(ratio(bundle[key], inline[key])),
  ]
  const rows = Object.entries(calls).flatMap(([name, subjects]) => [
    row(CASES[name], subjects, 'call'),
    row('… and reading the text', subjects, 'read'),
  ])
  const againstBundle = (name, limits) =>
    atLeast(
      `${CASES[name]}, against @fluent/bundle`,
      ratio(calls[name].bundle.call, calls[name].inline.call),
      faster,
      limits,
    )
  // The aim is to cost the same. A tenth is allowed for the noise between two processes.
  const againstHand = (name, rival) =>
    atMost(
      `${CASES[name]}, against ${rival}`,
      ratio(calls[name].inline.call, calls[name].byHand.call),
      times,
      { aim: 1.1 },
    )
  return [
    table(['One call', 'fluent-inline', '@fluent/bundle', 'By hand', 'Against @fluent/bundle'], rows),
    `The helpers for plurals, numbers and dates are ${bytes(helpers)} gzipped.`,
    targets([
      againstBundle('string', { must: 5 }),
      againstHand('string', 'a template literal'),
      againstBundle('small', { must: 20, aim: 50 }),
      againstBundle('whole', { must: 2.5, aim: 5 }),
      againstBundle('fraction', { must: 2 }),
      againstHand('fraction', "Intl's own cost"),
      atMost('Helpers for plurals, numbers and dates, gzipped', helpers, bytes, { must: 1000, aim: 600 }),
    ]),
  ]
}
