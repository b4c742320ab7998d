// node server.mjs LOCALE SUBJECT, in the app of sections/server.mjs. Prints times and every message's text.
import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { cpuTime, timeCalls } from './time-calls.mjs'

/** Each gets ready to speak every locale, and gives a function from a locale, an id and arguments to text. */
const SUBJECTS = {
  async inline() {
    return (await import(pathToFileURL('compiled/index.js').href)).translate
  },
  async bundle() {
    const { FluentBundle, FluentResource } = await import('@fluent/bundle')
    const bundles = new Map()
    for (const file of fs.readdirSync('locales')) {
      const bundle = new FluentBundle(file.replace('.ftl', ''))
      bundle.addResource(new FluentResource(fs.readFileSync(`locales/${file}`, 'utf8')))
      bundles.set(bundle.locales[0], bundle)
    }
    return (locale, id, args) => {
      const bundle = bundles.get(locale)
      return bundle.formatPattern(bundle.getMessage(id).value, args)
    }
  },
}

const [locale, subject] = process.argv.slice(2)
const calls = Object.entries(JSON.parse(fs.readFileSync('calls.json', 'utf8')))
const withArguments = calls.filter(([, args]) => args)

// Start-up is in CPU time, like the calls.
const start = cpuTime()
const translate = await SUBJECTS[subject]()
translate(locale, ...calls[0])
const startUp = cpuTime() - start

for (const file of fs.readdirSync('locales')) translate(file.replace('.ftl', ''), ...calls[0])
const startUpAll = cpuTime() - start

const texts = calls.map(([id, args]) => translate(locale, id, args))
const timeOf = (list) =>
  timeCalls((n) => {
    const call = list[n % list.length]
    return translate(locale, call[0], call[1])
  }).call
const figures = {
  startUp,
  startUpAll,
  every: timeOf(calls),
  ...(withArguments.length && { withArguments: timeOf(withArguments) }),
}
console.log(JSON.stringify({ figures, texts }))
