// Tells webpack's caches and its watcher what a module's code depends on, beside its own source.

import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import type { LoaderContext } from 'webpack'
import type { Project } from '../../project/project.ts'
import type { Session } from './session.ts'

export interface MessagePaths {
  folders: string[]
  files: string[]
  missing: string[]
}

/** A folder stands for its thousands of files, and for new ones, unless the build itself writes below it. */
export function messagePaths({ catalog, settings }: Project, outputPath = settings.root): MessagePaths {
  const paths: MessagePaths = { folders: [], files: [], missing: [] }
  for (const { folder, files } of catalog.layers) {
    const holds = (other: string): boolean => !path.relative(folder, other).startsWith('..')
    if (!fs.existsSync(folder)) paths.missing.push(folder)
    else if (holds(settings.root) || holds(outputPath)) paths.files.push(...[...files.values()].flat())
    else paths.folders.push(folder)
  }
  return paths
}

/** For any module: these settings decide whether it has calls. */
export function dependOnSettings(
  context: LoaderContext<unknown>,
  session: Session,
  { settings }: Project,
): void {
  const { names, compat, include, exclude } = settings
  dependOnValue(context, session, fingerprint([names, compat, include, exclude]))
}

/** For a module with calls. */
export function dependOnMessages(context: LoaderContext<unknown>, session: Session, project: Project): void {
  const { folders, files, missing } = session.messagePaths(project)
  for (const folder of folders) context.addContextDependency(folder)
  for (const file of files) context.addDependency(file)
  for (const folder of missing) context.addMissingDependency(folder)

  const { settings } = project
  // What a function gives cannot be told from its text, and what is missing is only counted as it is compiled.
  const isVolatile =
    settings.load !== undefined ||
    !['fluent', 'frenchkiss'].includes(settings.translator.name) ||
    [...settings.functions.values()].some((fn) => typeof fn === 'function') ||
    settings.diagnostics?.['missing-translation'] === 'error'
  const value = fingerprint([settings, session.mode, session.locale, files, isVolatile && session.id])
  if (!dependOnValue(context, session, value) && session.mayReuseModules) context.cacheable(false)
}

/**
 * webpack's caches do not see a loader's options, so they are made a value that the module depends on, as those of
 * DefinePlugin are. Rspack and thread-loader have no such values.
 */
function dependOnValue(
  { _module, _compilation }: LoaderContext<unknown>,
  session: Session,
  value: string,
): boolean {
  if (!_module?.buildInfo || !_compilation?.valueCacheVersions) return false
  const info = _module.buildInfo as { valueDependencies?: Map<string, string> }
  ;(info.valueDependencies ??= new Map()).set(value, value)
  _compilation.valueCacheVersions.set(value, value)
  session.values.add(value)
  return true
}

function fingerprint(value: unknown): string {
  const json = JSON.stringify(value, (_, item: unknown) =>
    item instanceof Map ? [...item] : item instanceof RegExp ? String(item) : item,
  )
  return `fluent-inline ${createHash('sha256').update(json).digest('base64url')}`
}
