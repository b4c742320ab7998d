// Which React components must render again when `dynamicIds: 'auto'` has fetched the rest of the catalogue.

import type { Node } from 'oxc-parser'
import { hasCallWithAnyId } from './dynamic-ids.ts'
import { appFiles } from './queries/app-files.ts'
import { usesVue } from './queries/globals.ts'
import { edgesOf } from './queries/import-graph.ts'
import { calleeName, type ReactFunction } from './scan/jsx/components.ts'
import { programsOf } from './scan/scripts.ts'
import type { SourceIndex } from './source-index.ts'
import { forEachChild, isNamed } from './syntax/ast.ts'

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

/** A component without hooks may also be called as a plain function, which one more hook would break. */
export function canTakeHook(
  index: SourceIndex,
  { node, name = '', hooks, wrappers }: ReactFunction,
): boolean {
  if (node.async) return false
  if (hooks.length || /^(?:memo|forwardRef)$/.test(wrappers[0] ?? '')) return true
  const mayCall = (file: string): boolean =>
    Boolean(index.read(file)?.includes(name)) && callableNamesIn(index, file).has(name)
  return index.ask(`nothing calls ${name}`, () => ![...appFiles(index)].some(mayCall))
}

/** The names that a file calls, renames or hands on. It may still declare and export the others, and give them to React. */
function callableNamesIn(index: SourceIndex, file: string): Set<string> {
  return index.query(`callable names ${file}`, () => {
    const names = new Set<string>()
    const visit = (parent: Node): void =>
      forEachChild(parent, (node, key) => {
        if (node.type !== 'Identifier') return visit(node)
        const isRenamed = key === 'imported' && 'local' in parent && !isNamed(parent.local, node.name)
        const isDeclared = key === 'id' || /^(Import|Export)/.test(parent.type)
        const isRendered = /^(createElement|memo)$/.test(calleeName(parent) ?? '')
        if (isRenamed || !(isDeclared || isRendered)) names.add(node.name)
      })
    programsOf(index.sourceOf(file), index.root).forEach(visit)
    return names
  })
}
