// Finds the locales whose numbers and dates Chromium cannot write, although Node can.

import { problem } from '../../core/diagnostics/diagnostic.ts'
import { locationOf, type Definition } from '../../messages/catalog/entries.ts'
import { languageOf, tagOf } from '../../messages/catalog/locale.ts'
import { expressionsOf, needsNumber, textsOf } from '../../messages/catalog/patterns.ts'
import { isBuiltin } from '../../messages/compiler/builtins.ts'
import type { Project } from '../../project/project.ts'

/** The languages that Chromium 156 has formats for. It also claims a few others, and writes their months as "M09". */
export const CHROMIUM_LANGUAGES =
  `af ak am ar bg bn ca cs da de el en es et fa fi fil fr gu he hi hr hu id it ja kn ko
  lt lv ml mr ms nb nl no pl pt ro ru sk sl sr sv sw ta te th tr uk ur vi zh`.split(/\s+/)

const POLYFILL = /^@formatjs\/intl-(?:number|datetime)format$/

export function reportMissingFormats(project: Project, messages: Definition[], all: string[]): void {
  const { index, reporter, settings } = project
  const locales = all.filter(isOnlyInNode)
  const first = locales.length && !settings.library && messages.find(hasNumberOrDate)
  if (first && !index.dependencies().some((name) => POLYFILL.test(name)))
    reporter.report(problem('no-browser-formats', locationOf(first), { locales, id: first.id }))
}

function isOnlyInNode(locale: string): boolean {
  const [tag] = Intl.DateTimeFormat.supportedLocalesOf(tagOf(locale))
  return tag !== undefined && !CHROMIUM_LANGUAGES.includes(languageOf(tag))
}

function hasNumberOrDate(message: Definition): boolean {
  return textsOf(message)
    .flatMap(({ pattern }) => expressionsOf(pattern))
    .some(
      (each) =>
        (each.type === 'call' && isBuiltin(each.name)) || (each.type === 'select' && needsNumber(each)),
    )
}
