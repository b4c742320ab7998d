// Reacts to changed catalogues, source files and config files on the dev server.

import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { ViteDevServer } from 'vite'
import { concernsIndex } from '../../../analysis/index/file-index.ts'
import { realPathOf, toPosix, tryReading } from '../../../core/file-system.ts'
import { CONFIG_FILES } from '../../../project/options/config-file.ts'
import type { DevSession } from './dev.ts'
import { withOverlay } from './hot.ts'
import { loadModulesByLocale } from './ssr.ts'

export function isCatalogue(session: DevSession, file: string): boolean {
  try {
    const { catalog, libraries } = session.project
    return [...catalog.layers, ...libraries.layers()].some((layer) => layer.mayHold(path.normalize(file)))
  } catch {
    // A project with no catalogue cannot be opened, and this file may be its first.
    return session.settings.translator.extensions.includes(path.extname(file).toLowerCase())
  }
}

/** The milliseconds that slow work waits after an edit, so that the pages get their update first. */
const DELAY = 100

function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false })
  return `${stats?.size} ${stats?.mtimeMs}`
}

/** An editor may empty a file and then write it. Waiting spares the page an error for each of its messages. */
async function untilWritten(file: string): Promise<void> {
  const end = Date.now() + 2 * DELAY
  while (fs.statSync(file, { throwIfNoEntry: false })?.size === 0 && Date.now() < end) await sleep(10)
}

export function watchFiles(server: ViteDevServer, session: DevSession): void {
  const forgetModules = loadModulesByLocale(server, session)
  const configFiles = CONFIG_FILES.map((name) => path.join(session.settings.root, name))
  const { catalog, libraries } = session.project
  server.watcher.add([...catalog.layers, ...libraries.layers()].map(({ folder }) => folder))

  let queue = session.updateTypes()
  let answersTimer: NodeJS.Timeout | undefined
  const enqueue = (work: () => Promise<void> | void): void => {
    queue = queue.then(work).catch((error: Error) => server.config.logger.error(error.stack!))
  }
  const sourceChanged = (file: string): void => {
    // Without its catalogues the project cannot be opened. The page says so, and the index still takes the edit.
    const tableIds = tryReading(() => session.tableIds(file))
    // The watcher may name a link, where Vite's module has the real path.
    for (const name of new Set([file, realPathOf(file)])) tryReading(() => session.sourceChanged(name))
    enqueue(() => {
      if (session.tableIds(file) !== tableIds) messagesChanged(file)
      else if (session.project.index.read(file)?.includes('<fluent')) return session.updateTypes()
    })
    clearTimeout(answersTimer)
    answersTimer = setTimeout(() => enqueue(reloadOutdatedFiles), DELAY).unref()
  }
  const reloadOutdatedFiles = (): void => {
    const files = session.takeOutdatedFiles()
    if (!files.length) return
    for (const { moduleGraph } of Object.values(server.environments))
      for (const file of files) moduleGraph.onFileChange(toPosix(file))
    forgetModules()
    server.environments.client.hot.send({ type: 'full-reload' })
  }
  const secondLooks = new Map<string, NodeJS.Timeout>()
  /** The watcher drops a change that comes within 50 ms of another, such as the second part of a write. */
  const catalogueChanged = (file: string): void => {
    const stamp = stampOf(file)
    clearTimeout(secondLooks.get(file))
    secondLooks.set(file, setTimeout(() => stampOf(file) !== stamp && catalogueChanged(file), DELAY).unref())
    forgetModules()
    messagesChanged(file)
  }
  const messagesChanged = (file: string): void => {
    if (session.isTest) return session.invalidate()
    enqueue(() => untilWritten(file))
    enqueue(() => withOverlay(server, file, () => session.refresh(server)).then(forgetModules))
    enqueue(reloadOutdatedFiles)
    enqueue(() => sleep(DELAY).then(() => session.updateTypes()))
  }

  server.watcher.on('all', (event, file) => {
    if (event.endsWith('Dir')) return
    forgetModules()
    if (configFiles.includes(file)) void server.restart()
    else if (isCatalogue(session, file)) catalogueChanged(file)
    else if (concernsIndex(file)) sourceChanged(file)
  })
}
