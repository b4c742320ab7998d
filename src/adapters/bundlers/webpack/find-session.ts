// Finds the session that a call of the loader belongs to: with or without the plugin, in webpack's process or in a
// worker of thread-loader.

import fs from 'node:fs'
import path from 'node:path'
import type { Compiler, LoaderContext } from 'webpack'
import type { Options } from '../../../project/options/types.ts'
import { tapPages } from './loader-pages.ts'
import { profileFor } from './requests.ts'
import { describeRun, WebpackSession, type RunDescription } from './session.ts'

type LoaderOptions = Options & { session?: WebpackSession | { description: RunDescription } }

/** Sessions by a rule's options. They are kept on the compiler, and so are freed with it. */
const SESSIONS = Symbol.for('fluent-inline.sessions')

export async function findSession(context: LoaderContext<Options>): Promise<WebpackSession> {
  const { session, ...options } = context.getOptions() as LoaderOptions
  if (session && 'open' in session) return session
  const compiler = context._compiler?.root as
    (Compiler & { [SESSIONS]?: Map<unknown, WebpackSession> }) | undefined
  if (!compiler)
    return workerSession(context, session?.description ?? describeRun(options, undefined, context.mode))

  const sessions = (compiler[SESSIONS] ??= new Map())
  const key = context.loaders[context.loaderIndex]!.query
  if (!sessions.has(key)) {
    const description = describeRun(options, compiler, context.mode)
    sessions.set(key, new WebpackSession(context.rootContext, description, compiler))
    await tapPages(context, sessions.get(key)!)
  }
  return sessions.get(key)!
}

/** A worker hears of no start or end of a build, so it keeps its latest session for each rule. */
const inWorker = new Map<string, { build: string; session: WebpackSession; stamp?: string }>()

async function workerSession(
  context: LoaderContext<Options>,
  description: RunDescription,
): Promise<WebpackSession> {
  const { buildId, index, ...rule } = description
  const key = JSON.stringify([context.rootContext, rule])
  // The plugin says which build this is. Without it, `fsStartTime` tells the rebuilds of watch mode apart.
  const build = `${buildId} ${index} ${context._compiler?.fsStartTime}`
  let kept = inWorker.get(key)
  if (kept?.build !== build || (kept.stamp && kept.stamp !== stampOf(kept.session)))
    inWorker.set(key, (kept = { build, session: new WebpackSession(context.rootContext, description) }))

  const isOpen = await kept.session.open().then(Boolean, () => false)
  if (!isOpen) inWorker.delete(key)
  // Nothing else tells apart two builds that a program runs one after the other.
  else if (!buildId && !kept.stamp) {
    kept.stamp = stampOf(kept.session)
    await callInMainProcess(context, kept.session)
  }
  return kept.session
}

/** Only webpack's own process can tap the pages. The request for a generated module passes thread-loader by. */
async function callInMainProcess(context: LoaderContext<Options>, session: WebpackSession): Promise<void> {
  const request = profileFor(context, session).specifier('site')
  context.cacheable(false)
  await new Promise((resolve) => context.loadModule(request, resolve))
}

/** Changes when a config file or a catalogue is edited, added or removed. */
function stampOf(session: WebpackSession): string {
  const { catalog, shippedLocales } = session.project
  const files = catalog.files(shippedLocales)
  const paths = new Set([...session.configFiles(), ...files, ...files.map((file) => path.dirname(file))])
  return [...paths].map((each) => fs.statSync(each, { throwIfNoEntry: false })?.mtimeMs).join()
}
