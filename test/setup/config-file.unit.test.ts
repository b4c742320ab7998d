// A config file is decoded as a catalogue is, and a mistake in its JSON is reported where it is.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { loadConfig } from '../../src/project/options/config-file.ts'
import { makeFolder } from '../support/project.ts'

function load(extension, content) {
  const root = makeFolder()
  fs.writeFileSync(path.join(root, `fluent-inline.config.${extension}`), content)
  return loadConfig(root)
}

test.each([
  ['a trailing comma', '{\n  "locale": "de",\n}', 3, 1],
  ['a trailing comma in a list', '{\r\n  "locales": ["de",]\r\n}', 2, 20],
  ['a comment', '{\n  // German\n  "locale": "de"\n}', 2, 3],
  ['single quotes', `{\n  "locale": 'de'\n}`, 2, 13],
])('%s is reported at its place', async (_, text, line, column) => {
  await expect(load('json', text)).rejects.toMatchObject({
    diagnostics: [{ code: 'invalid-option', line, column }],
  })
})

test.each([
  ['json', '{ "messages": "wörter" }'],
  ['js', `export default { messages: 'wörter'.trim() }`],
])('a %s file may be UTF-16', async (extension, text) => {
  const withMark = (): Buffer => Buffer.from(`\uFEFF${text}`, 'utf16le')
  for (const bytes of [withMark(), withMark().swap16(), withMark().subarray(2), `\uFEFF${text}`])
    expect((await load(extension, bytes)).options).toEqual({ messages: 'wörter' })
})
