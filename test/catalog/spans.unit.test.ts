// Where entries and their ids start and end.
import fs from 'node:fs'
import path from 'node:path'
import { parse } from '@fluent/syntax'
import { describe, expect, test } from 'vitest'
import { Source } from '../../src/core/diagnostics/source.ts'
import { normalize } from '../../src/messages/catalog/decode.ts'
import { locationOf, readEntries, wholeFile } from '../../src/messages/catalog/entries.ts'
import { spansOf } from '../../src/messages/catalog/spans.ts'
import { FORMATS } from '../../src/messages/formats/index.ts'
import { readBlocks } from '../../src/project/blocks.ts'
import { projectOf } from '../support/compile.ts'

const { fluent, frenchkiss } = FORMATS

function definitionsOf(text, translator) {
  const file = wholeFile(new Source('en', normalize(text)))
  return readEntries([[file]], 'en', translator, () => {}).definitions
}

/** The text of each id and of its entry, cut from the text that was parsed. */
function cutFrom(definitions) {
  return definitions.values().map((definition) => {
    const { text } = definition.source
    const { id, entry } = spansOf(definition)
    return [id && text.slice(id.start, id.end), text.slice(entry.start, entry.end)]
  })
}

const ENTRIES = [
  ['plain', 'plain = Grüß 👋'],
  ['-term', '# One\n#\n# Two\n-term = Tea\n    .gender = neuter'],
  ['lines', 'lines =\n    One\n\n    Two'],
  ['select', 'select = { $n ->\n[one] One\n*[other] More\n}'],
  ['last', 'last = { $n }'],
]
const [first, ...others] = ENTRIES.map(([, entry]) => entry)
const CATALOGUE = `## Group\n${first}\n\njunk: here\n\n# Loose\n\n${others.join('\n')}`

describe('in a Fluent file', () => {
  test.each([
    ['LF', '', '\n'],
    ['CRLF and a byte-order mark', '\uFEFF', '\r\n'],
    ['CR', '', '\r'],
  ])('with %s', (_, mark, lineEnd) => {
    const text = mark + CATALOGUE.replaceAll('\n', lineEnd)
    expect(cutFrom(definitionsOf(text, fluent))).toEqual(ENTRIES)
  })

  const corpora = process.env.FLUENT_CORPORA
  test.runIf(corpora).each(['mozilla-org', 'send', 'pdfjs', 'profiler', 'spec'])(
    'of %s, they are those of @fluent/syntax',
    (corpus) => {
      const folder = path.join(corpora, corpus)
      const wrong = []
      let count = 0
      for (const file of fs
        .readdirSync(folder, { recursive: true })
        .filter((name) => name.endsWith('.ftl'))) {
        const text = normalize(fs.readFileSync(path.join(folder, file), 'utf8'))
        const nodes = parse(text, { withSpans: true }).body.filter((node) => node.id)
        const nodesByIdEnd = new Map(nodes.map((node) => [node.id.span.end, node]))
        for (const definition of definitionsOf(text, fluent).values()) {
          const { entry, id } = spansOf(definition)
          const span = nodesByIdEnd.get(id.end)?.span
          const isRight = entry.start === span?.start && entry.end === span.end
          if (!isRight || text.slice(id.start, id.end) !== definition.id)
            wrong.push(`${file} ${definition.id}`)
          count++
        }
      }
      expect(wrong).toEqual([])
      expect(count).toBeGreaterThan(100)
    },
  )
})

test('in a JSON file', () => {
  const text = '\uFEFF{"a": "A \\" B", "cart": {\r\n  "n\\u00e9" :\r\n 1, "list": ["x" , "y"]}, "b.c":"{n}"}'
  expect(cutFrom(definitionsOf(text, frenchkiss))).toEqual([
    ['a', '"a": "A \\" B"'],
    ['n\\u00e9', '"n\\u00e9" :\n 1'],
    [undefined, '"x"'],
    [undefined, '"y"'],
    ['b.c', '"b.c":"{n}"'],
  ])
})

test.each(['\n', '\r\n'])('in the blocks of a component whose lines end in %j', async (lineEnd) => {
  const project = await projectOf({ en: '' })
  const lines = (text) => text.replaceAll('\n', lineEnd)
  const text = lines(`<template><p>a = A</p></template>
<fluent locale="en">
  # Note
  one =
      One
    .title = Title
  two = Two
  </fluent>
<!-- a = A --><fluent locale="en">  a = A</fluent><fluent locale="en">b = B</fluent>`)
  const scan = project.scan(`${import.meta.dirname}/A.vue`, text)
  const { definitions } = readBlocks(scan, project.catalog).get('en')
  expect(cutFrom(definitions)).toEqual([
    ['one', '# Note\none =\n    One\n  .title = Title'],
    ['two', 'two = Two'],
    ['a', 'a = A'],
    ['b', 'b = B'],
  ])
  const a = definitions.get('a')
  expect(a.source.position(spansOf(a).id.start).line).toBe(text.split(lineEnd).length)
})

const custom = {
  name: 'pairs',
  extensions: ['.pairs'],
  parse: (text) => ({
    entries: [...text.matchAll(/(\w+):([^;]*)/g)].map((match) => ({
      id: match[1],
      value: match[2],
      offset: match.index,
    })),
  }),
}

test('in a custom format, an entry reaches up to the next', () => {
  const text = 'a:One; b:Two\n'
  expect(cutFrom(definitionsOf(text, custom))).toEqual([
    ['a', 'a:One;'],
    ['b', 'b:Two'],
  ])
})

describe('a diagnostic looks for a token in the whole entry, and no further', () => {
  test.each([
    ['far into a long entry', fluent, `a = ${'word '.repeat(1000)}{ $n }`, '$n', '$n }'],
    ['on a line that is not indented', fluent, 'a = { FOO(\nBAR()) }', 'BAR', 'BAR()) }'],
    ['on a line that starts with a quote', fluent, 'a = A\n  "B" { $n }', '$n', '$n }'],
    ['on the line after a JSON key', frenchkiss, '{"a":\n  "{n}"}', 'n', 'n}"}'],
    ['not in the next JSON entry', frenchkiss, '{"a": "A", "b": "{n}"}', 'n', '"a": "A", "b": "{n}"}'],
    ['not in the next entry of a custom format', custom, 'a:A; b:n', 'n', 'a:A; b:n'],
  ])('%s', (_, translator, text, token, rest) => {
    const { offset } = locationOf(definitionsOf(text, translator).get('a'), token)
    expect(text.slice(offset)).toBe(rest)
  })
})
