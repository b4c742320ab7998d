// Our rules sit between two comments, so that a later run replaces them and keeps the rest of the file.
import fs from 'node:fs'
import path from 'node:path'
import { Source } from '../../core/diagnostics/source.ts'
import { failHosting } from '../errors.ts'

const BEGIN = '# BEGIN fluent-inline'
const END = '# END fluent-inline'
const NOTE = '# Generated. Your own rules are kept if they are outside this block.'

export interface ManagedBlock {
  /** The name of the config file that holds the block. */
  name: string
  rules: string
  /** A new block goes before the first of the user's lines that matches this, else at the end. */
  before?: RegExp
}

/** Adds the block to a file's text, or replaces it. `file` is the absolute path that the text was read from. */
export function withBlock(text: string, { name, rules, before }: ManagedBlock, file?: string): string {
  const block = lines(BEGIN, NOTE, '', rules.trim(), END)
  const around = aroundBlock(text, name, file)
  if (around) return around.join(block)
  const at = before?.exec(text)?.index ?? text.length
  return `${[text.slice(0, at).trimEnd(), block, text.slice(at).trimEnd()].filter(Boolean).join('\n\n')}\n`
}

/** Returns the text of the config files in a folder, with the blocks in them, by their paths. */
export function filesWithBlocks(folder: string, blocks: ManagedBlock[]): Map<string, string> {
  return new Map(
    blocks.map((block) => {
      const name = path.join(folder, block.name)
      return [name, withBlock(read(name), { ...block, name }, path.resolve(name))]
    }),
  )
}

/** Returns the text of those of the config files that have a block, without it, by their paths. */
export function filesWithoutBlocks(folder: string, names: string[]): Map<string, string> {
  const files = new Map<string, string>()
  for (const file of names.map((name) => path.join(folder, name))) {
    const around = aroundBlock(read(file), file, path.resolve(file))
    if (around) files.set(file, around.join(''))
  }
  return files
}

/** The user's own lines in a config file, in a form for comparing: a block is added with blank lines around it. */
export function ownRulesIn(file: string): string {
  const text = read(file)
  return (aroundBlock(text, file, file)?.join('') ?? text).replace(/\s*\n/g, '\n').trim()
}

function read(file: string): string {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : ''
}

function aroundBlock(text: string, name: string, file?: string): [before: string, after: string] | undefined {
  const find = (marker: string): number => text.search(new RegExp(`^${marker}[ \t]*$`, 'm'))
  const [begin, end] = [find(BEGIN), find(END)]
  if (begin < 0 && end < 0) return undefined
  if (begin < 0 || end < begin) {
    const message = `${name} needs "${BEGIN}" and, after it, "${END}".`
    const place = file ? new Source(file, text).at(Math.max(begin, end)) : undefined
    failHosting('broken-rules-block', { message, fix: 'Restore the line, or delete the block.' }, place)
  }
  return [text.slice(0, begin), text.slice(end + END.length)]
}

/** Joins lines, and lists of them, leaving out every `false`. */
export function lines(...items: (string | string[] | false)[]): string {
  return items.flatMap((item) => (item === false ? [] : item)).join('\n')
}
