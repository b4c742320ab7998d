// Finds the React components that show a message, and that nothing renders again after a switch in place.

import path from 'node:path'
import type { Node } from 'oxc-parser'
import { usesVue } from '../../analysis/queries/globals.ts'
import {
  calleeName,
  isFunction,
  reactFunctionsIn,
  type ReactFunction,
} from '../../analysis/scan/jsx/components.ts'
import { programsOf } from '../../analysis/scan/scripts.ts'
import { childrenOf, forEachChild, mentions } from '../../analysis/syntax/ast.ts'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import type { SourceLocation } from '../../core/diagnostics/source.ts'
import { canResolve } from '../../core/file-system.ts'
import { contains } from '../../core/range.ts'
import type { Project } from '../../project/project.ts'
import { changingCalls } from './read-once.ts'

/** Any other hook may be what subscribes, as `useContext` and the app's own hooks can. */
const LOCAL_HOOK = /^use(State|Reducer|Ref|Memo|Callback|Id|(Layout)?Effect|ImperativeHandle|Transition)$/

const COMPILERS = ['babel-plugin-react-compiler', 'oxc-transform-react']

/** What renders a tag: a component, the top level of a module, or a function about which nothing is known. */
type Owner = ReactFunction | 'module' | 'unknown'

export function reportUnsubscribed({ settings, index, reporter }: Project, files: Iterable<string>): void {
  const isInstalled = (name: string): boolean => canResolve(name, path.join(settings.root, 'package.json'))
  if (settings.switching !== 'in-place' || !isInstalled('react') || usesVue(index, false)) return
  const owners = new Map<string | undefined, Owner[]>()
  const firstMessages = new Map<ReactFunction, SourceLocation>()
  const subscribed = new Set<ReactFunction>()

  for (const file of files) {
    const scan = index.scan(file)
    const calls = changingCalls(scan)
    for (const program of programsOf(scan.source, settings.root)) {
      const functions = new Map<Node, ReactFunction>(reactFunctionsIn(program).map((fn) => [fn.node, fn]))
      const listens = mentions(program, /^(onLocaleChange|withLocalization)$/)
      const visit = (node: Node, outer: Owner): void => {
        const own = functions.get(node)
        const owner = own ?? (outer === 'module' && isFunction(node) ? 'unknown' : outer)
        if (own && (listens || !own.hooks.every((hook) => LOCAL_HOOK.test(hook)))) subscribed.add(own)
        if (node.type === 'JSXOpeningElement' && node.name.type === 'JSXIdentifier')
          owners.set(node.name.name, [...(owners.get(node.name.name) ?? []), owner])
        const shown = own && calls.find(({ at }) => isRendered(at, own.node.body))
        if (shown) firstMessages.set(own, scan.source.at(shown.at))
        forEachChild(node, (child) => visit(child, owner))
      }
      visit(program, 'module')
    }
  }

  const isCompiled = COMPILERS.some(isInstalled)
  const mayFollow = (owner: Owner, seen: Set<Owner>): boolean => {
    if (typeof owner === 'string') return owner === 'unknown'
    if (subscribed.has(owner) || /^use[A-Z\d]/.test(owner.name ?? '')) return true
    // A memoized component does not render with its parent.
    if (seen.has(owner) || isCompiled || owner.wrappers.includes('memo')) return false
    return owners.get(owner.name)?.some((parent) => mayFollow(parent, seen.add(owner))) ?? true
  }
  for (const [component, location] of firstMessages)
    if (!mayFollow(component, new Set())) reporter.report(problem('read-once', location, { place: 'react' }))
}

/** Whether the code at an offset runs while the component renders. Of its functions, only those for `map` are known to. */
function isRendered(at: number, node: Node): boolean {
  const isMap = node.type === 'CallExpression' && calleeName(node) === 'map'
  const inner = childrenOf(node).filter((child) => contains(child, at))
  return contains(node, at) && inner.every((child) => (isMap || !isFunction(child)) && isRendered(at, child))
}
