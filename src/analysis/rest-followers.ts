// Which React components must render again when `dynamicIds: 'auto'` has fetched the rest of the catalogue.

import { hasCallWithAnyId } from './dynamic-ids.ts'
import { appFiles } from './queries/app-files.ts'
import { usesVue } from './queries/globals.ts'
import { edgesOf } from './queries/import-graph.ts'
import type { ReactFunction } from './scan/jsx/components.ts'
import type { SourceIndex } from './source-index.ts'

/** Whether a file may have such components: it has a call for any id, or imports one, perhaps through plain scripts. */
export function followsRest(index: SourceIndex, file: string): boolean {
  const importsReact = (each: string): boolean =>
    index.importsOf(each).some(({ specifier }) => /^react(?:-dom)?(?:\/|$)/.test(specifier))
  const isReactApp = (): boolean =>
    index.ask(
      'the app uses only React',
      () => !usesVue(index, false) && [...appFiles(index)].some(importsReact),
    )
  if (!importsReact(file) && !isReactApp()) return false
  const reached = new Set([file])
  for (const each of reached) {
    if (hasCallWithAnyId(index, each)) return true
    const hasJsx = each !== file && /<\/|\/>/.test(index.read(each) ?? '')
    for (const edge of hasJsx ? [] : edgesOf(index, each)) if (edge.kind === 'static') reached.add(edge.file)
  }
  return false
}

/**
 * A component without hooks may also be called as a plain function, which one more hook would break. So may one that is
 * handed on as a prop or a property, unless its name there says that it is a component.
 */
export function canTakeHook(
  index: SourceIndex,
  { node, name = '', hooks, wrappers }: ReactFunction,
): boolean {
  if (node.async) return false
  if (hooks.length || /^(?:memo|forwardRef)$/.test(wrappers[0] ?? '')) return true
  const word = `\\b${name.replaceAll('$', '\\$')}\\b`
  const call = RegExp(`(?<!function\\s+)${word}\\(|(?:[mM]ap\\(|(?<![cC]omponent)(?:=\\{|:)\\s*)${word}`)
  return index.ask(
    `nothing calls ${name}`,
    () => ![...appFiles(index)].some((each) => call.test(index.read(each) ?? '')),
  )
}
