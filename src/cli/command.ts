// What a command is. It declares its arguments once; parsing, checking and its help all come from that.
import { parseArgs } from 'node:util'
import { nearest } from '../diagnostics/suggest.ts'

/** A wrong call, as opposed to a failure of the work that was asked for. */
export class UsageError extends Error {}

export interface Option {
  /** What the help calls its value: `DIR`. An option without one is a flag. */
  value?: string
  /** Whether it may be given more than once. */
  multiple?: true
  help: string
}

type Options = Record<string, Option>

export type Values<Declared extends Options> = {
  [Name in keyof Declared]?: Declared[Name] extends { multiple: true }
    ? string[]
    : Declared[Name] extends { value: string }
      ? string
      : boolean
}

export interface Command<Declared extends Options = Options> {
  /** `<required>`, `[optional]`, and last, perhaps, `[many...]`. */
  positionals?: string[]
  options: Declared
  /** Ends the help. */
  notes?: string
  /** Gives the exit code, or nothing for 0. */
  run(values: Values<Declared>, positionals: string[]): Promise<number | void> | number | void
}

export function defineCommand<const Declared extends Options>(command: Command<Declared>): Command {
  return command as Command
}

interface Title {
  name: string
  summary: string
}

export async function runCommand(command: Command, title: Title, args: string[]): Promise<number | void> {
  const options = Object.entries(command.options).map(
    ([name, { value, multiple = false }]) =>
      [name, { type: value ? 'string' : 'boolean', multiple }] as const,
  )
  // Not strict, because Node's own messages run to several lines and suggest nothing.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: { ...Object.fromEntries(options), help: { type: 'boolean', short: 'h' } },
    strict: false,
    tokens: true,
  })
  if (values.help) return console.log(help(command, title))

  for (const token of tokens) if (token.kind === 'option') checkOption(command.options, token)
  checkPositionals(command.positionals ?? [], positionals)
  return command.run(values as Values<Options>, positionals)
}

function checkOption(
  options: Options,
  {
    name,
    rawName,
    value,
    inlineValue,
  }: { name: string; rawName: string; value?: string; inlineValue?: boolean },
): void {
  if (!Object.hasOwn(options, name)) {
    throw unknown(
      'option',
      rawName,
      [...Object.keys(options), 'help'].map((known) => `--${known}`),
    )
  }
  const wanted = options[name]!.value
  if (!wanted && value !== undefined) throw new UsageError(`${rawName} takes no value.`)
  if (wanted && (!value || (!inlineValue && value.startsWith('--')))) {
    throw new UsageError(`${rawName} needs a value: ${rawName} ${wanted}.`)
  }
}

function checkPositionals(declared: string[], given: string[]): void {
  const next = declared[given.length]
  if (next?.startsWith('<')) throw new UsageError(`${next} is missing.`)
  if (given.length > declared.length && !declared.at(-1)?.includes('...')) {
    throw new UsageError(`${JSON.stringify(given[declared.length])} is one argument too many.`)
  }
}

export function unknown(kind: string, word: string, known: readonly string[]): UsageError {
  const guess = nearest(word, known)
  const advice = guess ? `Did you mean "${guess}"?` : `Use ${known.join(', ')}.`
  return new UsageError(`There is no ${kind} ${JSON.stringify(word)}. ${advice}`)
}

function help({ positionals = [], options, notes }: Command, { name, summary }: Title): string {
  const rows = Object.entries(options).map(([option, { value, help }]): Row => [
    `--${option} ${value ?? ''}`,
    help,
  ])
  return [
    `Usage: ${['fluent-inline', name, ...positionals].join(' ')} [options]`,
    `${summary}.`,
    `Options:\n${table([...rows, ['-h, --help', 'Show this text']])}`,
    ...(notes ? [notes] : []),
  ].join('\n\n')
}

type Row = [term: string, meaning: string]

export function table(rows: Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length))
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n')
}
