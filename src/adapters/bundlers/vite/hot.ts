// Sends hot updates to the open pages when a catalogue is edited.

import type { ErrorPayload, ViteDevServer } from 'vite'
import { CODES } from '../../../core/diagnostics/codes/index.ts'
import { FluentInlineError, type Diagnostic } from '../../../core/diagnostics/diagnostic.ts'
import { errorsAmong, type Findings } from '../../../core/diagnostics/reporter.ts'
import { VIRTUAL } from '../modules.ts'
import { overlayError, type DevSession } from './dev.ts'

export function moduleUrl(server: ViteDevServer, module: string): string {
  return `${server.config.base}@id/__x00__${VIRTUAL}${module}`
}

/** Makes Vite transform these modules again on the next request, without sending a hot update. */
function invalidate(server: ViteDevServer, ids: string[]): void {
  for (const { moduleGraph } of Object.values(server.environments)) {
    for (const id of ids) {
      const module = moduleGraph.getModuleById(id)
      if (module) moduleGraph.invalidateModule(module)
    }
  }
}

/** An ordinary hot update, which runs the modules again. */
async function reload({ environments: { client } }: ViteDevServer, ids: string[]): Promise<void> {
  for (const id of ids) {
    const module = client.moduleGraph.getModuleById(id)
    if (module) await client.reloadModule(module)
  }
}

export function reloadStaleModules(server: ViteDevServer, session: DevSession): void {
  const { hot } = server.environments.client
  session.invalidateModules = (ids) => invalidate(server, ids)
  hot.on('fluent-inline:stale', (keys: string[]) => void reload(server, session.calls.scriptsWith(keys)))
}

export async function updateMessages(
  server: ViteDevServer,
  session: DevSession,
  file: string,
): Promise<void> {
  const { hot } = server.environments.client
  let findings: Findings
  // An update, even an empty one, closes the overlay. A page whose first update finds one there reloads instead.
  hot.send({ type: 'update', updates: [] })
  try {
    const refreshed = await session.refresh()
    findings = refreshed
    invalidate(server, refreshed.changed)
    if (refreshed.needsReload) hot.send({ type: 'full-reload' })
    else if (refreshed.patch) hot.send('fluent-inline:edit', moduleUrl(server, refreshed.patch))
    await reload(server, refreshed.failed)
  } catch (error) {
    if (!(error instanceof FluentInlineError)) throw error
    findings = { errors: errorsAmong(error.diagnostics), unseen: [] }
  }

  // A translation's mistake stops nothing, but the person who has just saved it wants to know why the text fell back.
  const isFreshMistake = (found: Diagnostic): boolean =>
    found.file === file &&
    (CODES[found.code].level === 'error-in-source' ||
      found.code === 'broken-entry' ||
      found.code === 'unknown-variable')
  const { errors, unseen } = findings
  const shown = errors.length ? errors : unseen.filter(isFreshMistake)
  if (!shown.length) return
  const error = overlayError(shown)
  if (errors.length) server.config.logger.error(error.message)
  hot.send({ type: 'error', err: { ...error, message: error.message, stack: '' } as ErrorPayload['err'] })
}
