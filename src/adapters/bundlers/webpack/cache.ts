// Tells webpack's caches and its watcher what a module's code depends on, beside its own source.

import type { LoaderContext } from 'webpack'
import { sha256 } from '../../../core/hash.ts'
import { MARKS_VERSION } from '../../../emit/inline/marks.ts'
import { isBuiltIn } from '../../../messages/formats/index.ts'
import type { WebpackSession } from './session.ts'

/** For any module: these settings decide whether it has calls. */
export function dependOnSettings(context: LoaderContext<unknown>, session: WebpackSession): void {
  const { names, compat, include, exclude } = session.project.settings
  dependOnValue(context, session, fingerprint([names, compat, include, exclude]))
}

/** For a module with calls. */
export function dependOnMessages(context: LoaderContext<unknown>, session: WebpackSession): void {
  const { folders, files, missing } = session.cataloguePaths()
  for (const folder of folders) context.addContextDependency(folder)
  for (const file of files) context.addDependency(file)
  for (const folder of missing) context.addMissingDependency(folder)

  const { run } = session
  const { settings } = run.project
  // A function's results cannot be fingerprinted, and missing translations are only counted as modules are compiled.
  const isVolatile =
    settings.load !== undefined ||
    !isBuiltIn(settings.translator) ||
    [...settings.functions.values()].some((fn) => typeof fn === 'function') ||
    settings.diagnostics?.['missing-translation'] === 'error'
  const value = fingerprint([
    MARKS_VERSION,
    settings,
    run.strategy,
    run.isLinked,
    run.locale,
    files,
    isVolatile && session.id,
  ])
  if (!dependOnValue(context, session, value) && session.mayReuseModules) context.cacheable(false)
}

/**
 * webpack's caches do not see a loader's options, so they are made a value that the module depends on, as those of
 * DefinePlugin are. Rspack and thread-loader have no such values.
 */
function dependOnValue(
  { _module, _compilation }: LoaderContext<unknown>,
  session: WebpackSession,
  value: string,
): boolean {
  if (!_module?.buildInfo || !_compilation?.valueCacheVersions) return false
  const info = _module.buildInfo as { valueDependencies?: Map<string, string> }
  ;(info.valueDependencies ??= new Map()).set(value, value)
  _compilation.valueCacheVersions.set(value, value)
  session.cacheValues.add(value)
  return true
}

function fingerprint(value: unknown): string {
  const json = JSON.stringify(value, (_, item: unknown) =>
    item instanceof Map ? [...item] : item instanceof RegExp ? String(item) : item,
  )
  return `fluent-inline ${sha256(json, 'base64url')}`
}
