// Messages and arguments that nothing uses.

import { patternOf, placeOf, type Definition } from '../catalog/entries.ts'
import { addReferences, expressionsThrough } from '../catalog/patterns.ts'
import { findTarget, textIdsOf } from '../compiler/ids.ts'
import { idMatcher, type MessageRequest } from '../compiler/request.ts'
import { problem } from '../diagnostics/diagnostic.ts'
import type { SourceLocation } from '../diagnostics/source.ts'
import type { Project } from '../project/project.ts'
import type { Survey } from './survey.ts'

/** A message is in use if a call, `dynamicIds`, or any locale's version of a message in use leads to it. */
export function reportUnusedMessages(project: Project, { shelves, uses }: Survey, locales: string[]): void {
  const { catalog, compiler, settings, reporter } = project
  const isListed = idMatcher((settings.dynamicIds ?? []).map((pattern) => pattern.split('*')))
  const sourceEntries = shelves.flatMap(({ component, entries }) => {
    const scope = compiler.sourceScope({ component })
    return [...entries(catalog.sourceLocale).definitions.keys()].map((id) => ({
      component,
      definition: scope.definitionIn(catalog.sourceLocale, id)!,
    }))
  })

  const used = new Set<Definition>()
  const isCalled = (definition: Definition): boolean =>
    uses.has(definition) ||
    (definition.id[0] !== '-' && [definition.id, ...textIdsOf(definition)].some(isListed))
  for (const { component } of shelves) {
    const scopes = locales.map((locale) => compiler.scope(locale, component))
    const roots = sourceEntries.filter((entry) => entry.component === component && isCalled(entry.definition))
    const reached = new Set(roots.map(({ definition }) => definition.id))
    for (const id of reached) {
      for (const scope of scopes) {
        const definition = scope.definitionIn(scope.chain[0]!, id)
        if (!definition) continue
        if (definition.locale === catalog.sourceLocale) used.add(definition)
        addReferences(definition, reached)
      }
    }
  }
  for (const { definition } of sourceEntries) {
    if (!used.has(definition))
      reporter.report(problem('unused-message', placeOf(definition), definition, definition.locale))
  }
}

export function reportUnusedArguments(project: Project, { uses }: Survey, locales: string[]): void {
  // The ids of `t(a ? 'x' : 'y', args)` share their list of arguments, and one of them using an argument is enough.
  const calls = new Map<string[], { place: SourceLocation; id: string; requests: MessageRequest[] }>()
  for (const [{ id }, found] of uses) {
    for (const { place, texts } of found) {
      const args = texts[0]?.args
      if (!args?.length) continue
      if (!calls.get(args)?.requests.push(...texts)) calls.set(args, { place, id, requests: [...texts] })
    }
  }
  for (const [args, { place, id, requests }] of calls) {
    for (const name of args) {
      // fluent-vue's <i18n> passes its slots as arguments, the unnamed one too.
      if (name === 'default' && project.settings.compat) continue
      const isRead = locales.some((locale) =>
        requests.some((request) => reads(project, request, locale, name)),
      )
      if (!isRead) project.reporter.report(problem('unused-argument', place, { id, name }))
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
