// Defines and runs CLI commands. A command declares its arguments once, and parsing, validation and help derive from
// that.
import { parseArgs } from 'node:util'
import { nearest } from '../../core/diagnostics/suggest.ts'

/** An error in the command line itself, as opposed to a failure while running the command. */
export class UsageError extends Error {}

export interface CommandOption {
  /** The name of its value in the help, such as `DIR`. An option without one is a boolean flag. */
  value?: string
  /** Whether it may be given more than once. */
  multiple?: true
  help: string
}

export type CommandOptions = Record<string, CommandOption>

export type Values<Declared extends CommandOptions> = {
  [Name in keyof Declared]?: Declared[Name] extends { multiple: true }
    ? string[]
    : Declared[Name] extends { value: string }
      ? string
      : boolean
}

export interface Command<Declared extends CommandOptions = CommandOptions, SharedValues = unknown> {
  summary: string
  /** Each is written `<required>` or `[optional]`. The last may be `[many...]`. */
  positionals?: string[]
  /** Whether a positional may be a term's id, which starts like an option. */
  takesTerms?: true
  options: Declared
  /** Text for the end of the help. */
  notes?: string
  /** Returns the exit code. Undefined means 0. */
  run(values: Values<Declared> & SharedValues, positionals: string[]): Promise<number | void> | number | void
}

export function defineCommand<const Declared extends CommandOptions>(command: Command<Declared>): Command {
  return command as Command
}

export async function runCommand(command: Command, name: string, args: string[]): Promise<number | void> {
  const options = Object.entries(command.options).map(
    ([option, { value, multiple = false }]) =>
      [option, { type: value ? 'string' : 'boolean', multiple }] as const,
  )
  const isTerm = (arg: string): boolean => Boolean(command.takesTerms) && /^-(?!h$)[a-z]/i.test(arg)
  // Not strict, because Node's own messages run to several lines and suggest nothing.
  const { values, tokens } = parseArgs({
    args: args.map((arg) => (isTerm(arg) ? 'term' : arg)),
    options: { ...Object.fromEntries(options), help: { type: 'boolean', short: 'h' } },
    strict: false,
    tokens: true,
  })
  if (values.help) return console.log(help(command, name))

  for (const token of tokens) if (token.kind === 'option') checkOption(command.options, token)
  const positionals = tokens.flatMap(({ kind, index }) => (kind === 'positional' ? args[index]! : []))
  checkPositionals(command.positionals ?? [], positionals)
  return command.run(values as Values<CommandOptions>, positionals)
}

type OptionToken = { name: string; rawName: string; value?: string; inlineValue?: boolean }

function checkOption(options: CommandOptions, { name, rawName, value, inlineValue }: OptionToken): void {
  const known = [...Object.keys(options), 'help'].map((each) => `--${each}`)
  if (!Object.hasOwn(options, name)) throw unknown('option', rawName, known)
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

function help({ summary, positionals = [], options, notes }: Command, name: string): string {
  const rows = Object.entries(options).map(([option, { value, help }]): HelpRow => [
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

export type HelpRow = [term: string, meaning: string]

export function table(rows: HelpRow[]): string {
  const width = Math.max(...rows.map(([term]) => term.length))
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n')
}
