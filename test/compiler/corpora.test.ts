import fs from 'node:fs'
import path from 'node:path'
import { FluentDateTime } from '@fluent/bundle'
import { parse } from '@fluent/syntax'
import { describe, expect, test } from 'vitest'
import { textIdsOf } from '../../src/messages/compiler/ids.ts'
import { parseFluent } from '../../src/messages/formats/fluent/parse.ts'
import { toEntry } from '../../src/messages/formats/fluent/syntax.ts'
import { evaluate, functionOf, openProject, reference } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'

const corpora = process.env.FLUENT_CORPORA
const SHORTDATE = ([date]) => new FluentDateTime(date.valueOf(), { dateStyle: 'short' })
const VALUES = ['Anna <&>', 0, 1, 2, 5, 21, 1234567.891, new Date(Date.UTC(2020, 1, 29, 13, 5)), undefined]

/** Every variable has this value, or none has any. */
const argsWith = (value) =>
  value === undefined
    ? {}
    : new Proxy({}, { get: () => value, getOwnPropertyDescriptor: () => ({ configurable: true }) })

/** A locale's files as they are, but for the differences that docs/messages.md lists. */
function referenceTexts(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ftl'))
  return files.sort().map((file) => {
    const text = fs
      .readFileSync(path.join(folder, file), 'utf8')
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n')
    // Of two entries with one id in a file, the first stays. The reference takes the last one that it is given.
    const entries = text.split(/\n(?=-?[a-zA-Z][\w-]* *=)/).reverse()
    return entries.map((entry) => entry.replace(/(?<=\n *|= *)[\u3000\u00A0]/g, '\uE000$&')).join('\n')
  })
}

/** The fixtures of the specification from which we differ on purpose. */
const LEFT_OUT = [
  // In these four, lines end in a lone CR. The grammar reads that as text, and so each file as one line.
  // We read it as the line end that its author meant (docs/messages.md).
  'cr_err_literal.ftl',
  'cr_err_selector.ftl',
  'cr_multikey.ftl',
  'cr_multilinevalue.ftl',
  // The grammar keeps the value of key07, whose attribute is broken. @fluent/syntax, which we parse with, takes
  // the whole entry for junk, so we report it and the message falls back.
  'leading_dots.ftl',
]

describe.runIf(corpora)('real catalogues', () => {
  test.each(['mozilla-org', 'send', 'pdfjs', 'profiler'])(
    'every message of %s gives the text of @fluent/bundle',
    async (corpus) => {
      // Real catalogues have these mistakes. Each refused message is held against the reference below.
      allowDiagnostics('duplicate-id', 'unknown-reference', 'unknown-function')
      const counts = { messages: 0, renderings: 0, unresolvable: 0 }
      const wrong = []
      for (const locale of fs.readdirSync(path.join(corpora, corpus))) {
        // As its own source, a locale shows every entry that it has, also those that the real source has dropped.
        const options = {
          messages: corpus,
          sourceLocale: locale,
          locales: [locale],
          functions: { SHORTDATE: 'dates' },
        }
        const project = await openProject(corpora, options)
        const expected = reference([locale, 'en'], referenceTexts(path.join(corpora, corpus, locale)), {
          functions: { SHORTDATE },
        })
        const ids = [...project.catalog.entries(locale).definitions.values()]
          .filter(({ id }) => id[0] !== '-')
          .flatMap(textIdsOf)
        project.reporter.take()

        const codes = ids.map((id) => {
          const code = functionOf(project, locale, id)
          return project.reporter.take().some(({ severity }) => severity === 'error') ? 'null' : code
        })
        evaluate(`[${codes}]`, { SHORTDATE }).forEach((ours, at) => {
          const id = ids[at]
          counts.messages++
          const errors = []
          for (const value of codes[at].includes('rt.') || !ours ? VALUES : VALUES.slice(0, 1)) {
            const text = expected(id, argsWith(value), errors).replaceAll('\uE000', '')
            if (!ours) continue
            counts.renderings++
            if (ours(argsWith(value)) !== text)
              wrong.push({ locale, id, value, text, ours: ours(argsWith(value)) })
          }
          if (ours) return
          // A message that we refuse, and that would fall back, must be one that the reference cannot show either.
          counts.unresolvable++
          if (
            !errors.some(({ message }) =>
              /^(Unknown (term|message|attribute|function)|No value|Cyclic)/.test(message),
            )
          )
            wrong.push({ locale, id })
        })
      }
      console.info(corpus, counts)
      expect(wrong.slice(0, 5)).toEqual([])
      expect(counts.messages).toBeGreaterThan(2000)
      expect(counts.unresolvable).toBeLessThan(counts.messages / 50)
    },
  )

  const fixtures = corpora
    ? fs
        .readdirSync(path.join(corpora, 'spec'))
        .filter((name) => name.endsWith('.ftl') && !LEFT_OUT.includes(name))
    : []
  test.each(fixtures)('the fixture %s gives its entries and reports its junk', async (name) => {
    const text = fs.readFileSync(path.join(corpora, 'spec', name), 'utf8')
    const { body } = JSON.parse(
      fs.readFileSync(path.join(corpora, 'spec', name.replace('.ftl', '.json')), 'utf8'),
    )
    const isEntry = ({ type }) => type === 'Message' || type === 'Term'
    const { entries, problems } = parseFluent(text.replaceAll('\r\n', '\n'))

    expect(entries.map(({ id }) => id)).toEqual(
      body.filter(isEntry).map(({ type, id }) => (type === 'Term' ? '-' : '') + id.name),
    )
    expect(entries.map((entry) => ({ ...entry, offset: 0 }))).toEqual(
      parse(text, {})
        .body.filter(isEntry)
        .map((node) => toEntry(node, 0)),
    )
    expect(problems).toHaveLength(body.filter(({ type }) => type === 'Junk').length)
  })
})
