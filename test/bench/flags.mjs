// The benchmark's command line.
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { SECTIONS } from './sections/index.mjs'
import { ROOT } from './workspace.mjs'

const NAMES = Object.keys(SECTIONS)

export const USAGE = `npm run bench -- [options]

  --corpus DIR       Real catalogues: a de.ftl or de/ for each locale. Default: made-up ones, 30 locales
  --wide-corpus DIR  Real catalogues with many locales, for "growth". Default: made-up ones, 86 locales
  --messages N       The size of the made-up catalogues. Default: 3000
  --locale TAG       The locale that the app shows. Default: de
  --only A,B         Some of: ${NAMES.join(', ')}
  --runs N           The rounds of each measurement; "build" adds more if it is noisy. Default: 5
  --no-peers         Neither install nor build the other libraries
  --json FILE        Where the results go. Default: .tmp/bench.json
  --write            Put the results into docs/performance.md and its chart
  --from FILE        Measure nothing, and write the results of an earlier run
  --keep             Keep the apps, to profile them`

export function readFlags(args) {
  const text = (fallback) => ({ type: 'string', ...(fallback && { default: fallback }) })
  const options = {
    corpus: text(),
    'wide-corpus': text(),
    messages: text('3000'),
    locale: text('de'),
    only: text(NAMES.join()),
    runs: text('5'),
    json: text(path.join(ROOT, '.tmp/bench.json')),
    from: text(),
    ...Object.fromEntries(['no-peers', 'write', 'keep', 'help'].map((name) => [name, { type: 'boolean' }])),
  }
  const { values } = parseArgs({ args, options })
  const only = values.only.split(',')
  const unknown = only.find((name) => !NAMES.includes(name))
  if (unknown !== undefined) throw new Error(`There is no section "${unknown}".`)
  for (const name of ['messages', 'runs'])
    if (!/^[1-9]\d*$/.test(values[name])) throw new Error(`--${name} takes a whole number above 0.`)
  for (const name of ['corpus', 'wide-corpus', 'from'])
    if (values[name] && !fs.existsSync(values[name]))
      throw new Error(`--${name}: there is no ${values[name]}.`)
  return {
    ...values,
    only,
    write: values.write || values.from !== undefined,
    wideCorpus: values['wide-corpus'],
    messages: Number(values.messages),
    runs: Number(values.runs),
    peers: !values['no-peers'],
  }
}
