// Translates the HTML pages of a build that has the loader and no plugin. A page's template does not pass through a
// rule for scripts, so the loader's first call taps the compilation, as the plugin would have.

import path from 'node:path'
import type { Compilation, LoaderContext } from 'webpack'
import { isPage, textOf, type OutputFile } from '../../../emit/output/files.ts'
import { NAME } from '../modules.ts'
import { Assets } from './assets.ts'
import { atStage, bundleOf } from './output.ts'
import type { WebpackSession } from './session.ts'

export async function tapPages(context: LoaderContext<unknown>, session: WebpackSession): Promise<void> {
  const tap = (compilation: Compilation): void =>
    atStage(compilation, 'finished', () => fillPages(session, compilation))
  let current = context._compilation!
  while (current.compiler.parentCompilation) current = current.compiler.parentCompilation
  tap(current)
  current.compiler.hooks.thisCompilation.tap(NAME, tap)
  // If every module came from the disk cache, the next build would not call the loader, and so not tap the pages.
  context.cacheable(false)
  // Rspack skips a hook that had no taps when it last called one in JavaScript. Running a module makes it look again.
  if ('rspack' in current.compiler) await context.importModule('data:text/javascript,')
}

/** A page without calls stays as it is. */
async function fillPages(session: WebpackSession, compilation: Compilation): Promise<void> {
  if (compilation.errors.length || !compilation.getAssets().some(({ name }) => isPage(name))) return
  const run = await session.open()
  const bundle = bundleOf(session, compilation, new Assets(compilation))
  const hasCalls = (page: OutputFile): boolean => {
    const { sites, problems } = run.project.scan(path.join(bundle.folder, page.name), textOf(page)!)
    return sites.length + problems.length > 0
  }
  const files = bundle.files.filter((file) => !isPage(file.name) || hasCalls(file))
  if (files.some(({ name }) => isPage(name))) await run.finish({ ...bundle, files })
}
