// node runtime.mjs CASE SUBJECT, in the project of sections/runtime.mjs. Prints a time and sample texts.
import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { FluentBundle, FluentResource } from '@fluent/bundle'
import { timeCalls } from './time-calls.mjs'

const NAMES = Array.from({ length: 1024 }, (_, at) => `Anna ${at.toString(36)}`)

const CASES = {
  string: { message: 'greeting', input: (n) => NAMES[n & 1023] },
  small: { message: 'files', input: (n) => (n * 7) % 100 },
  // In these two, each number comes once.
  whole: { message: 'files', input: (n) => 100_000 + n * 7 },
  fraction: { message: 'files', input: (n) => 100_000.5 + n },
}

const SUBJECTS = {
  inline: () => import(pathToFileURL('dist/calls.js').href),
  bundle() {
    const bundle = new FluentBundle('de')
    bundle.addResource(new FluentResource(fs.readFileSync('locales/de.ftl', 'utf8')))
    const format = (id, args) => bundle.formatPattern(bundle.getMessage(id).value, args)
    return { greeting: (name) => format('greeting', { name }), files: (count) => format('files', { count }) }
  },
  byHand() {
    const rules = new Intl.PluralRules('de')
    const numbers = new Intl.NumberFormat('de')
    return {
      greeting: (name) => `Willkommen zurück, \u2068${name}\u2069!`,
      files: (count) =>
        rules.select(count) === 'one'
          ? 'Eine neue Datei'
          : `\u2068${numbers.format(count)}\u2069 neue Dateien`,
    }
  },
}

const { message, input } = CASES[process.argv[2]]
const format = (await SUBJECTS[process.argv[3]]())[message]
const { call, read } = timeCalls((n) => format(input(n)))
console.log(
  JSON.stringify({ figures: { call, read }, texts: Array.from({ length: 100 }, (_, n) => format(input(n))) }),
)
