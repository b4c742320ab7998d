// Runs a tool's build once for each locale, and stops all runs at the first failure.

import { spawn, spawnSync, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { normalizeSpawnCommand } from 'tinyexec'
import { environmentOfRun } from '../../project/options/environment.ts'

export interface RunOptions {
  /** The program and its arguments, with `{locale}` where the locale goes. */
  command: string[]
  siteBase: string
  jobs: number
  /** Whether to show all that a successful run prints. Its warnings are shown either way. */
  verbose: boolean
  /** Called when a run has succeeded. It throws to stop the build. */
  onBuilt(locale: string): void
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** How long a run has to end by itself once it is asked to. */
const GRACE_MS = 3000

/** Each run leads a process group, so that stopping it stops the programs that it has started too. */
const HAS_GROUPS = process.platform !== 'win32'

export async function runForEachLocale(locales: string[], options: RunOptions): Promise<void> {
  const jobs = Math.min(options.jobs, locales.length)
  const outputLockDir = jobs > 1 ? fs.mkdtempSync(path.join(os.tmpdir(), 'fluent-inline-')) : undefined
  const stop = new AbortController()
  const onSignal = (signal: string): void => stop.abort(new Error(`Stopped by ${signal}.`))
  const waiting = [...locales]
  const shown = new Set([''])
  let done = 0

  const build = async (locale: string): Promise<void> => {
    const start = Date.now()
    console.log(`Building ${locale}`)
    const command = options.command.map((word) => word.replaceAll('{locale}', locale))
    const env = environmentOfRun(locale, { siteBase: options.siteBase, outputLockDir })
    const { failure, output, stderr } = await run(command, env, stop.signal)
    if (stop.signal.aborted) return
    try {
      if (failure) throw new Error(`The run for ${locale} failed: "${command.join(' ')}" ${failure}`)
      options.onBuilt(locale)
    } catch (error) {
      if (output) console.error(output)
      throw error
    }
    if (options.verbose) console.log(output)
    else if (!shown.has(stderr)) console.error(stderr)
    shown.add(stderr)
    const seconds = ((Date.now() - start) / 1000).toFixed(1)
    console.log(`Built ${locale} in ${seconds} s (${++done} of ${locales.length})`)
  }
  const work = async (): Promise<void> => {
    while (waiting.length && !stop.signal.aborted)
      await build(waiting.shift()!).catch((error) => stop.abort(error))
  }

  for (const signal of STOP_SIGNALS) process.on(signal, onSignal)
  await Promise.all(Array.from({ length: jobs }, work))
  for (const signal of STOP_SIGNALS) process.off(signal, onSignal)
  if (outputLockDir) fs.rmSync(outputLockDir, { recursive: true, force: true })
  stop.signal.throwIfAborted()
}

interface RunResult {
  /** How the run ended, if not with success. */
  failure?: string
  /** Both streams, in the order in which they were written. */
  output: string
  stderr: string
}

async function run(
  [program, ...args]: string[],
  env: NodeJS.ProcessEnv,
  stop: AbortSignal,
): Promise<RunResult> {
  // On Windows, a package's command is a batch file, which cannot be started directly.
  const call = normalizeSpawnCommand(program!, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: HAS_GROUPS,
  })
  const child = spawn(call.command, call.args, call.options)
  let output = ''
  let stderr = ''
  for (const stream of [child.stdout!, child.stderr!])
    stream.setEncoding('utf8').on('data', (text) => (output += text))
  child.stderr!.on('data', (text) => (stderr += text))
  const onStop = (): void => {
    kill(child, 'SIGTERM')
    setTimeout(() => kill(child, 'SIGKILL'), GRACE_MS).unref()
  }
  stop.addEventListener('abort', onStop)
  const failure = await failureOf(child)
  stop.removeEventListener('abort', onStop)
  return { failure, output: output.trimEnd(), stderr: stderr.trimEnd() }
}

async function failureOf(child: ChildProcess): Promise<string | undefined> {
  try {
    const [code, signal] = await once(child, 'close')
    if (signal) return `was ended by ${signal}.`
    return code ? `exited with code ${code}.` : undefined
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code !== 'ENOENT') return `could not start (${code}).`
    return 'was not found. There is no shell: give each word as an argument, and use npx or a script in package.json.'
  }
}

function kill(child: ChildProcess, signal: NodeJS.Signals): void {
  // Windows soon gives the id of an ended process to another.
  if (!child.pid || (!HAS_GROUPS && child.exitCode !== null)) return
  try {
    if (HAS_GROUPS) process.kill(-child.pid, signal)
    // On Windows the child may be only the shell round a batch file, so its whole tree is ended.
    else spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f'], { stdio: 'ignore' })
  } catch {
    // The run has ended already.
  }
}
