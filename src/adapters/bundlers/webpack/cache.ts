// Tells webpack's caches and its watcher what a module's code depends on, beside its own source.

import type { LoaderContext } from 'webpack'
import type { Question, Reads } from '../../../analysis/index/query-cache.ts'
import { sha256 } from '../../../core/hash.ts'
import { MARKS_VERSION } from '../../../emit/inline/marks.ts'
import { isBuiltIn } from '../../../messages/formats/index.ts'
import type { WebpackSession } from './session.ts'

/** For any module: these settings decide whether it has calls. */
export function dependOnSettings(context: LoaderContext<unknown>, session: WebpackSession): void {
  const { names, compat, include, exclude, dynamicIds } = session.project.settings
  dependOnSetting(context, session, fingerprint([names, compat, include, exclude, dynamicIds]))
}

/** For a module with calls. */
export function dependOnMessages(context: LoaderContext<unknown>, session: WebpackSession): void {
  const { folders, files, missing } = session.cataloguePaths()
  for (const folder of folders) context.addContextDependency(folder)
  for (const file of files) context.addDependency(file)
  for (const folder of missing) context.addMissingDependency(folder)

  const { settings } = session.project
  // A function's results cannot be fingerprinted, and missing translations are only counted as modules are compiled.
  const isVolatile =
    settings.load !== undefined ||
    !isBuiltIn(settings.translator) ||
    [...settings.functions.values()].some((fn) => typeof fn === 'function') ||
    settings.diagnostics?.['missing-translation'] === 'error'
  const { strategy, isLinked, locale } = session.run
  const value = fingerprint([
    MARKS_VERSION,
    settings,
    strategy,
    isLinked,
    locale,
    files,
    isVolatile && session.id,
  ])
  if (!dependOnSetting(context, session, value) && session.mayReuseModules) context.cacheable(false)
}

/** An edit of any file can change these answers. A cached module is used only once its question has the same one again. */
export function dependOnAnswers(context: LoaderContext<unknown>, answers: Reads['answers']): void {
  for (const { question, answer } of answers) {
    // An answer may list most of the app's files, and each of them may depend on it.
    if (!answerPrints.has(question)) answerPrints.set(question, fingerprint(answer ?? null))
    if (!dependOnValue(context, `fluent-inline ${question.key}`, answerPrints.get(question)!))
      context.cacheable(false)
  }
}

const answerPrints = new WeakMap<Question, string>()

function dependOnSetting(context: LoaderContext<unknown>, session: WebpackSession, value: string): boolean {
  session.cacheValues.add(value)
  return dependOnValue(context, value, value)
}

/**
 * webpack's caches see neither a loader's options nor our model of the app, so those are made values that the module
 * depends on, as DefinePlugin's are. Rspack and thread-loader have no such values.
 */
function dependOnValue(context: LoaderContext<unknown>, key: string, value: string): boolean {
  const { _module, _compilation } = context
  if (!_module?.buildInfo || !_compilation?.valueCacheVersions) return false
  const info = _module.buildInfo as { valueDependencies?: Map<string, string> }
  ;(info.valueDependencies ??= new Map()).set(key, value)
  _compilation.valueCacheVersions.set(key, value)
  return true
}

function fingerprint(value: unknown): string {
  const json = JSON.stringify(value, (_, item: unknown) =>
    item instanceof Map ? [...item] : item instanceof RegExp ? String(item) : item,
  )
  return `fluent-inline ${sha256(json, 'base64url')}`
}
