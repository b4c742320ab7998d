// fluent-vue lets only a component's first block override the catalogue. We let every block do so, which changes the
// text of an app that moves over.

import { isDeepStrictEqual } from 'node:util'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import { isTerm } from '../../messages/catalog/definitions.ts'
import { locationOf, type Definition } from '../../messages/catalog/entries.ts'
import type { Project } from '../../project/project.ts'
import type { MessageSet } from './message-set.ts'

export function reportShadowedBlocks(project: Project, messageSets: MessageSet[], locales: string[]): void {
  const { catalog, index, reporter } = project
  if (!index.options.compat?.vue?.blocksOverrideByLocale) return
  for (const { firstBlockLocales: first, entries } of messageSets) {
    const byId = new Map<string, Definition[]>()
    for (const locale of first ? locales.filter((each) => !first.includes(each)) : []) {
      for (const own of entries(locale).definitions.values()) {
        const shared = isTerm(own) ? undefined : catalog.entries(locale).definitions.get(own.id)
        if (shared && !isDeepStrictEqual([own.value, own.attributes], [shared.value, shared.attributes]))
          byId.set(own.id, [...(byId.get(own.id) ?? []), own])
      }
    }
    for (const [id, found] of byId) {
      const details = { id, locales: found.map(({ locale }) => locale) }
      reporter.report(problem('shadowed-block', locationOf(found[0]!), details))
    }
  }
}
