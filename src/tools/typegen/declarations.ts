// Generates an app's declaration file, which augments the interfaces in src/browser/call-types.ts.

import path from 'node:path'
import { canResolve } from '../../core/file-system.ts'
import { isTerm, type Definition } from '../../messages/catalog/definitions.ts'
import { propertyKey, stringLiteral } from '../../messages/compiler/escape.ts'
import { messagesOf, textIdsOf } from '../../messages/compiler/ids.ts'
import { readBlocks } from '../../project/blocks.ts'
import type { Project } from '../../project/project.ts'
import { argumentsType, describeMessages, docComment, namesType, showPattern } from './describe.ts'
import type { Signature } from './signature.ts'

export const HEADER =
  '// Written by fluent-inline from the source locale. Edit the catalogues, not this file.'

/** An editor cuts a longer hover short anyway. */
const MAX_HOVER_LENGTH = 240

export async function declareApp(project: Project): Promise<string> {
  await project.catalog.prepare([project.catalog.sourceLocale])
  const texts = new Map<string, string>()
  const attributes = new Map<string, string>()
  const args = (signature: Signature): string => (signature.size ? `; args: ${argumentsType(signature)}` : '')
  const row = (id: string, type: string): string => `      ${propertyKey(id)}: ${type}\n`

  for (const { definition, comment, texts: own, attributesSignature: all } of describeMessages(project)) {
    for (const { id, pattern, signature } of own) {
      const text = showPattern(pattern)
      const hover = stringLiteral(shorten(comment ? `${text} — ${comment.replace(/\s+/g, ' ')}` : text))
      texts.set(id, docComment(text, comment, '      ') + row(id, `{ text: ${hover}${args(signature)} }`))
    }
    if (all)
      attributes.set(definition.id, row(definition.id, `{ names: ${namesType(definition)}${args(all)} }`))
  }
  // Messages in `<fluent>` blocks and in libraries get loose types, because an id can differ between them. The build
  // checks their calls.
  for (const definition of [...blockMessages(project), ...libraryMessages(project)]) {
    for (const id of textIdsOf(definition)) texts.set(id, row(id, '{ text: string }'))
    if (definition.attributes?.size) attributes.set(definition.id, row(definition.id, '{ names: string }'))
  }

  return `${HEADER}
/* eslint-disable */
import type { Argument, DateArgument, NumberArgument, PlainArgument } from 'fluent-inline'

// prettier-ignore
declare global {
${declareNames(project, '  var ')}  namespace FluentInline {
    interface Texts {
${[...texts.values()].join('')}    }
    interface Attributes {
${[...attributes.values()].join('')}    }
  }
}
${hasVue(project.settings.root) ? declareVueProperties(project) : ''}`
}

function shorten(text: string): string {
  return text.length > MAX_HOVER_LENGTH
    ? `${text.slice(0, MAX_HOVER_LENGTH).replace(/[\uD800-\uDBFF]$/, '')}…`
    : text
}

/** Returns a line for each name of `t` and `ta`. */
function declareNames({ settings }: Project, prefix: string, except: readonly string[] = []): string {
  const lines = Object.entries(settings.names).flatMap(([exported, aliases]) =>
    aliases
      .filter((name) => !except.includes(name))
      .map((name) => `${prefix}${name}: typeof import('fluent-inline').${exported}\n`),
  )
  return lines.join('')
}

/** A compat library may declare some of the names itself. */
function declareVueProperties(project: Project): string {
  return `
// prettier-ignore
declare module 'vue' {
  interface ComponentCustomProperties {
${declareNames(project, '    ', project.index.options.compat?.vue?.declaredProperties)}  }
}
`
}

function hasVue(root: string): boolean {
  return canResolve('vue/package.json', path.join(root, 'package.json'))
}

function blockMessages(project: Project): Definition[] {
  const { catalog, index, settings } = project
  if (!hasVue(settings.root)) return []
  return index
    .listed()
    .filter(
      (file) => file.endsWith('.vue') && index.selection.isOwn(file) && index.read(file)?.includes('<fluent'),
    )
    .map((file) => readBlocks(index.scan(file), catalog))
    .flatMap((blocks) => blocks.get(catalog.sourceLocale)?.definitions.values() ?? [])
    .filter((definition) => !isTerm(definition))
}

/** The app's type checker reads the calls of a library whose entry is source, and knows only this one set of ids. */
function libraryMessages({ libraries }: Project): Definition[] {
  return libraries
    .installed()
    .filter(({ fields: { exports, main, module, types } }) => {
      const entries = JSON.stringify([exports, main, module, types])
      return /(?<!\.d)\.(?:[cm]?tsx?|vue|svelte)"|\bsrc\//.test(entries)
    })
    .flatMap((json) => {
      const library = libraries.open(json)
      return [...messagesOf(library.compiler.sourceScope()), ...blockMessages(library)]
    })
}
