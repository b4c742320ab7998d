#!/usr/bin/env node
// The fluent-inline command. Exit codes: 0 for success, 1 for a failure, 2 for a usage error.
import { createRequire } from 'node:module'
import { runCommand, table, unknown, UsageError, type Command } from './command.ts'

/** Each command is a file of its own, loaded only when it is called. */
const COMMANDS: Record<string, { summary: string; load: () => Promise<{ default: Command }> }> = {
  check: {
    summary: 'Find the mistakes in the catalogues and in the calls, without bundling',
    load: () => import('./commands/check.ts'),
  },
  types: {
    summary: 'Write the declarations that let TypeScript check ids and arguments',
    load: () => import('./commands/types.ts'),
  },
  missing: {
    summary: 'Print the messages that a locale lacks, ready to translate',
    load: () => import('./commands/missing.ts'),
  },
  report: {
    summary: 'Write an HTML page of what is translated, missing and broken',
    load: () => import('./commands/report.ts'),
  },
  compile: {
    summary: 'Write the messages as ES modules for a server',
    load: () => import('./commands/compile.ts'),
  },
  build: {
    summary: "Run another tool's build once for each locale, and make one site of the results",
    load: () => import('./commands/build.ts'),
  },
  host: {
    summary: 'Write the rules that give each visitor their language on Apache, nginx or Netlify',
    load: () => import('./commands/host.ts'),
  },
  serve: {
    summary: 'Serve a build, giving each visitor their language',
    load: () => import('./commands/serve.ts'),
  },
}

const HELP = `Usage: fluent-inline <command> [options]

Commands:
${table(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}

Options:
${table([
  ['-h, --help', "Show this text, or after a command, that command's"],
  ['-v, --version', 'Show the version'],
])}`

async function main([name, ...args]: string[]): Promise<number | void> {
  if (name === 'help' && args[0]) return main([args[0], '--help'])
  if (name === 'help' || name === '--help' || name === '-h') return console.log(HELP)
  if (name === '--version' || name === '-v') {
    return console.log(createRequire(import.meta.url)('fluent-inline/package.json').version)
  }
  if (name === undefined) throw new UsageError(`Name a command: ${Object.keys(COMMANDS).join(', ')}.`)
  if (name.startsWith('-')) throw unknown('option', name, ['--help', '--version'])
  if (!Object.hasOwn(COMMANDS, name)) throw unknown('command', name, Object.keys(COMMANDS))

  const { summary, load } = COMMANDS[name]!
  return runCommand((await load()).default, { name, summary }, args)
}

function report(error: unknown, name = ''): number {
  if (error instanceof UsageError) {
    const help = ['fluent-inline', Object.hasOwn(COMMANDS, name) && name, '--help'].filter(Boolean).join(' ')
    console.error(`fluent-inline: ${error.message} See "${help}".`)
    return 2
  }
  // These error types indicate a bug, so print the stack trace.
  const isBug = [TypeError, RangeError, ReferenceError].some((type) => error instanceof type)
  console.error(error instanceof Error && !isBug ? `fluent-inline: ${error.message}` : error)
  return 1
}

const argv = process.argv.slice(2)
process.exitCode = (await main(argv).catch((error) => report(error, argv[0]))) ?? 0
