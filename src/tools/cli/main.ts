#!/usr/bin/env node
// The fluent-inline command. Exit codes: 0 for success, 1 for a failure, 2 for a usage error.
import { createRequire } from 'node:module'
import { runCommand, table, unknown, UsageError, type Command, type HelpRow } from './command.ts'

/** Each command is a file of its own, loaded only when it is called or listed. */
const COMMANDS: Record<string, () => Promise<{ default: Command }>> = {
  check: () => import('./commands/check.ts'),
  types: () => import('./commands/types.ts'),
  missing: () => import('./commands/missing.ts'),
  report: () => import('./commands/report.ts'),
  lock: () => import('./commands/lock.ts'),
  diff: () => import('./commands/diff.ts'),
  compile: () => import('./commands/compile.ts'),
  build: () => import('./commands/build.ts'),
  host: () => import('./commands/host.ts'),
  serve: () => import('./commands/serve.ts'),
}

async function help(): Promise<string> {
  const rows: HelpRow[] = []
  for (const [name, load] of Object.entries(COMMANDS)) rows.push([name, (await load()).default.summary])
  return `Usage: fluent-inline <command> [options]

Commands:
${table(rows)}

Options:
${table([
  ['-h, --help', "Show this text, or after a command, that command's"],
  ['-v, --version', 'Show the version'],
])}`
}

async function main([name, ...args]: string[]): Promise<number | void> {
  if (name === 'help' && args[0]) return main([args[0], '--help'])
  if (name === 'help' || name === '--help' || name === '-h') return console.log(await help())
  if (name === '--version' || name === '-v') {
    return console.log(createRequire(import.meta.url)('fluent-inline/package.json').version)
  }
  if (name === undefined) throw new UsageError(`Name a command: ${Object.keys(COMMANDS).join(', ')}.`)
  if (name.startsWith('-')) throw unknown('option', name, ['--help', '--version'])
  if (!Object.hasOwn(COMMANDS, name)) throw unknown('command', name, Object.keys(COMMANDS))

  const { default: command } = await COMMANDS[name]!()
  return runCommand(command, name, args)
}

function report(error: unknown, name = ''): number {
  if (error instanceof UsageError) {
    const usage = ['fluent-inline', Object.hasOwn(COMMANDS, name) && name, '--help'].filter(Boolean).join(' ')
    console.error(`fluent-inline: ${error.message} See "${usage}".`)
    return 2
  }
  // These error types indicate a bug, so print the stack trace.
  const isBug = [TypeError, RangeError, ReferenceError].some((type) => error instanceof type)
  console.error(error instanceof Error && !isBug ? `fluent-inline: ${error.message}` : error)
  return 1
}

const argv = process.argv.slice(2)
process.exitCode = (await main(argv).catch((error) => report(error, argv[0]))) ?? 0
