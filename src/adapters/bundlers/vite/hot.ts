// Vite's means of updating the open pages: its module graphs, hot updates and the overlay.

import type { ErrorPayload, ViteDevServer } from 'vite'
import { CODES } from '../../../core/diagnostics/codes/index.ts'
import { FluentInlineError, type Diagnostic } from '../../../core/diagnostics/diagnostic.ts'
import { errorsAmong, type Findings } from '../../../core/diagnostics/reporter.ts'
import { VIRTUAL } from '../modules.ts'

export function moduleUrl(server: ViteDevServer, module: string): string {
  return `${server.config.base}@id/__x00__${VIRTUAL}${module}`
}

/** Makes Vite transform these modules again on the next request, without sending a hot update. */
export function invalidateModules(server: ViteDevServer | undefined, ids: string[]): void {
  for (const { moduleGraph } of Object.values(server?.environments ?? {})) {
    for (const id of ids) {
      const module = moduleGraph.getModuleById(id)
      if (module) moduleGraph.invalidateModule(module)
    }
  }
}

/** An ordinary hot update, which runs the modules again. */
export async function reloadModules(
  { environments: { client } }: ViteDevServer,
  ids: string[],
): Promise<void> {
  for (const id of ids) {
    const module = client.moduleGraph.getModuleById(id)
    if (module) await client.reloadModule(module)
  }
}

/** `refresh` sends the pages their new text. Its errors, or the mistakes in the edited file, go into the overlay. */
export async function withOverlay(
  server: ViteDevServer,
  file: string,
  refresh: () => Promise<Findings>,
): Promise<void> {
  const { hot } = server.environments.client
  // An update, even an empty one, closes the overlay. A page whose first update finds one there reloads instead.
  hot.send({ type: 'update', updates: [] })
  const { errors, unseen } = await refresh().catch((error: unknown): Findings => {
    if (!(error instanceof FluentInlineError)) throw error
    return { errors: errorsAmong(error.diagnostics), unseen: [] }
  })

  // A translation's mistake stops nothing, but the person who has just saved it wants to know why the text fell back.
  const isFreshMistake = (found: Diagnostic): boolean =>
    found.file === file &&
    (CODES[found.code].level === 'error-in-source' ||
      found.code === 'broken-entry' ||
      found.code === 'unknown-variable')
  const shown = errors.length ? errors : unseen.filter(isFreshMistake)
  if (!shown.length) return
  const error = overlayError(shown)
  if (errors.length) server.config.logger.error(error.message)
  hot.send({ type: 'error', err: { ...error, message: error.message, stack: '' } as ErrorPayload['err'] })
}

/** An error with the fields in which Vite's overlay looks for a position and a frame. */
export function overlayError(diagnostics: Diagnostic[]): FluentInlineError {
  const [{ file, line, column }] = diagnostics as [Diagnostic]
  const place = file && { id: file, loc: { file, line, column } }
  return Object.assign(new FluentInlineError(diagnostics), { plugin: 'fluent-inline', frame: ' ' }, place)
}
