// Messages and arguments that nothing uses.

import { problem } from '../../core/diagnostics/diagnostic.ts'
import type { SourceLocation } from '../../core/diagnostics/source.ts'
import { isTerm } from '../../messages/catalog/definitions.ts'
import { locationOf, patternOf, type Definition } from '../../messages/catalog/entries.ts'
import { addReferences, expressionsThrough } from '../../messages/catalog/patterns.ts'
import { allIdsOf, findTarget } from '../../messages/compiler/ids.ts'
import { idMatcher, type MessageRequest } from '../../messages/compiler/request.ts'
import { listedIds } from '../../project/options/settings.ts'
import type { Project } from '../../project/project.ts'
import { sourceDefinitions } from './message-set.ts'
import type { Usage } from './usage.ts'

/** A message is used if a call or `dynamicIds` names it, or if any locale's version of a used message refers to it. */
export function reportUnusedMessages(project: Project, usage: Usage, locales: string[]): void {
  const { messageSets, usages } = usage
  const { compiler, settings, reporter } = project
  const isListed = idMatcher(listedIds(settings).map((pattern) => pattern.split('*')))
  const used = new Set<Definition>()
  const isCalled = (definition: Definition): boolean =>
    usages.has(definition) || (!isTerm(definition) && allIdsOf(definition).some(isListed))
  for (const messageSet of messageSets) {
    const scopes = locales.map((locale) => compiler.scope(locale, messageSet.component))
    const roots = sourceDefinitions(project, messageSet).filter(isCalled)
    const reached = new Set(roots.map(({ id }) => id))
    for (const id of reached) {
      for (const scope of scopes) {
        const definition = scope.definitionIn(scope.chain[0]!, id)
        if (!definition) continue
        used.add(definition)
        addReferences(definition, reached)
      }
    }
  }
  for (const definition of messageSets.flatMap((each) => sourceDefinitions(project, each))) {
    if (!used.has(definition))
      reporter.report(problem('unused-message', locationOf(definition), definition, definition.locale))
  }
}

export function reportUnusedArguments(project: Project, { usages }: Usage, locales: string[]): void {
  // The ids of `t(a ? 'x' : 'y', args)` share their list of arguments, and one of them using an argument is enough.
  const calls = new Map<string[], { location: SourceLocation; id: string; requests: MessageRequest[] }>()
  for (const [{ id }, found] of usages) {
    for (const { location, texts } of found) {
      const args = texts[0]?.args
      if (!args?.length) continue
      if (!calls.get(args)?.requests.push(...texts)) calls.set(args, { location, id, requests: [...texts] })
    }
  }
  for (const [args, { location, id, requests }] of calls) {
    for (const name of args) {
      if (project.index.options.compat?.vue?.implicitArguments.includes(name)) continue
      const isRead = locales.some((locale) =>
        requests.some((request) => reads(project, request, locale, name)),
      )
      if (!isRead) project.reporter.report(problem('unused-argument', location, { id, name }))
    }
  }
}

function reads({ compiler }: Project, request: MessageRequest, locale: string, name: string): boolean {
  const scope = compiler.scope(locale, request.component)
  const lookUp = (id: string, attribute: string | undefined): ReturnType<typeof patternOf> =>
    scope
      .definitions(id)
      .map((definition) => patternOf(definition, attribute))
      .find((pattern) => pattern !== undefined)
  const target = findTarget(request.id, compiler.sourceScope(request))
  // An unknown id is reported already.
  if (!target) return true
  return expressionsThrough(lookUp(target.definition.id, target.attribute) ?? '', lookUp).some(
    (expression) => expression.type === 'variable' && expression.name === name,
  )
}
