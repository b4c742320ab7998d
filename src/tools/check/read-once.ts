// Finds the calls whose text a switch in place cannot change, because they run only once.

import type { Node } from 'oxc-parser'
import { isFunction } from '../../analysis/scan/jsx/components.ts'
import { programsOf } from '../../analysis/scan/scripts.ts'
import { scansIn, type CallSite, type Scan } from '../../analysis/scan/sites.ts'
import { parseFragment } from '../../analysis/scan/vue/external-template.ts'
import { nodesOf, parseComponent } from '../../analysis/scan/vue/parse.ts'
import {
  COMPONENT,
  directivesNamed,
  ELEMENT,
  locationOf,
  type TemplateChildNode,
} from '../../analysis/scan/vue/template-nodes.ts'
import { childrenOf } from '../../analysis/syntax/ast.ts'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { contains, type Range } from '../../core/range.ts'
import type { Project } from '../../project/project.ts'

export function reportReadOnce({ settings: { switching, root }, reporter }: Project, scan: Scan): void {
  const { source } = scan
  // A switch updates the calls in a page.
  if (switching !== 'in-place' || fileTypeOf(source.file)?.kind === 'html') return
  const calls = changingCalls(scan).filter(({ syntax }) => !syntax)
  const programs = calls.length ? programsOf(source, root) : []
  const deferred = programs.flatMap(deferredRanges)
  const place = source.file.endsWith('.vue') ? 'setup' : 'module'
  for (const { at } of programs.length ? calls : [])
    if (!deferred.some((range) => contains(range, at)))
      reporter.report(problem('read-once', source.at(at), { place }))

  for (const each of scansIn(scan)) {
    const inTemplate = changingCalls(each).filter(({ syntax }) => syntax)
    if (!inTemplate.length || !/\bv-(once|memo)\b/.test(each.source.text)) continue
    const nodes = each === scan ? nodesOf(parseComponent(source, root)) : parseFragment(each.source, root)
    for (const { at } of inTemplate) {
      const place = cachedBy(nodes, at)
      if (place) reporter.report(problem('read-once', each.source.at(at), { place }))
    }
  }
}

/** The calls whose text depends on the current language. A component such as <Localized> follows by itself. */
export function changingCalls({ sites }: Scan): CallSite[] {
  return sites.filter((site) => {
    if (site.request.locale) return false
    if (site.form === 'table')
      return site.start < site.end && !site.isPassedOn && !site.request.adapter && site.request.of !== 'has'
    return site.request.kind !== 'has' && !('tableProp' in site)
  })
}

type Caching = 'v-once' | 'v-memo' | undefined

/** The directive that keeps the expression at an offset from running again. `outer` is that of the nodes' parent. */
function cachedBy(nodes: TemplateChildNode[], at: number, outer?: Caching): Caching {
  const node = nodes.find((each) => contains(locationOf(each), at))
  if (node?.type !== ELEMENT) return outer
  const [memo] = directivesNamed(node, 'memo')
  const isStale = memo && !/locale/i.test(memo.exp?.content ?? '')
  const own = directivesNamed(node, 'once').length ? 'v-once' : isStale ? 'v-memo' : outer
  if (directivesNamed(node, 'on', 'memo').some((each) => contains(locationOf(each), at))) return undefined
  if (node.props.some((prop) => contains(locationOf(prop), at))) return own
  // A component renders its slots itself, and so tracks what they read.
  return cachedBy(node.children, at, node.tagType === COMPONENT ? undefined : own)
}

/** The code that does not run when the script does: functions, and the fields of a class's instances. */
function deferredRanges(node: Node): Range[] {
  const isDeferred = isFunction(node) || (node.type === 'PropertyDefinition' && !node.static)
  return isDeferred ? [node] : childrenOf(node).flatMap(deferredRanges)
}
