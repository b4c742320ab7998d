// Writes the packs of an app that switches in place. A pack has all the app's messages in one locale.
//
// Calls are numbered within groups, such as a chunk, and a key is the group's name and that number. The name is a hash
// of the group's requests, so a chunk's keys do not depend on other chunks, and a chunk from another deploy finds its
// own messages in a pack or none.

import { isDeepStrictEqual } from 'node:util'
import { sha256 } from '../../../core/hash.ts'
import { cached, getOrCompute } from '../../../core/objects.ts'
import { emitCall, type Helper } from '../../../messages/compiler/emit.ts'
import { stringLiteral } from '../../../messages/compiler/escape.ts'
import type { Result } from '../../../messages/compiler/ir.ts'
import type { Project } from '../../../project/project.ts'
import { nodeText } from '../page-text.ts'
import type { EmitContext } from '../writers.ts'
import { copiedName, helperDefinitions, isFromApp } from './pack-helpers.ts'
import { messageCode, type Call } from './writers.ts'

/** Returns the code of an entry of the packs in a locale. */
type PackEntry = (locale: string, helper: (name: Helper) => string) => string

type Group = { name: string; entries: Map<string, [index: number, PackEntry]> }
type Table = Extract<Result, { kind: 'table' }>

/** The app joins the two into one string. */
export type Key = [group: string, index: number]

export interface Pack {
  locale: string
  hash: string
  code: string
}

const GROUP_NAME_LENGTH = 4
const HASH_LENGTH = 8

export class Packs {
  readonly #project: Project
  /** A build for one locale has that one inlined in every page. */
  readonly #inlinedLocale: string | undefined
  /** Groups and their entries are by the text that identifies them. */
  readonly #groups = new Map<string, Group>()
  readonly #names = new Set<string>()
  readonly #inlinedCode = new Map<PackEntry, string>()
  #hasPageNodes = false
  #hasPartialTables = false

  constructor(project: Project) {
    this.#project = project
    this.#inlinedLocale = project.settings.locale && project.locales[0]
  }

  /** The locales that need a pack. */
  get locales(): string[] {
    return this.#project.catalog.locales.filter((locale) => locale !== this.#inlinedLocale)
  }

  /** Returns the key of a call, and adds the call if it is new. */
  addCall(group: string, call: Call): Key {
    const message = this.#project.message(call.request)
    const inlined = this.#inlinedLocale
    const isPartial = call.request.kind === 'table' && inlined !== undefined
    this.#hasPartialTables ||= isPartial
    return this.#add(group, JSON.stringify(call), (locale, helper) => {
      const result = message.in(locale)
      // An untranslated message is the very same result, and needs no code.
      if (inlined && locale !== inlined && result === message.in(inlined)) return ''
      return isPartial
        ? partialTable(result as Table, message.in(inlined) as Table, helper)
        : messageCode(result, call.operands, { helper })
    })
  }

  /** The same for a node of an HTML page. `marked` is its value, with page marks. */
  addPageNode(group: string, marked: string): Key {
    this.#hasPageNodes = true
    return this.#add(group, marked, (locale) => stringLiteral(nodeText(this.#project, marked, locale)))
  }

  #add(group: string, identity: string, entry: PackEntry): Key {
    const create = (): Group => ({ name: this.#newName(group), entries: new Map() })
    const { name, entries } = getOrCompute(this.#groups, group, create)
    return [name, getOrCompute(entries, identity, (): [number, PackEntry] => [entries.size, entry])[0]]
  }

  /** Call this once all entries are added. */
  readonly of = cached((locale: string): Pack => {
    const body = this.#body(locale)
    const hash = sha256(body).slice(0, HASH_LENGTH)
    const code = `(globalThis.__fluentPacks=globalThis.__fluentPacks||{})["${locale}-${hash}"]=(function(app){${body}});\n`
    return { locale, hash, code }
  })

  /** The hashes of the packs, joined in the order of all locales, which is far smaller than an object of them. */
  hashes(): string {
    const { locales } = this
    return this.#project.catalog.locales
      .map((locale) => (locales.includes(locale) ? this.of(locale).hash : '0'.repeat(HASH_LENGTH)))
      .join('')
  }

  #body(locale: string): string {
    const inlined = this.#inlinedLocale
    const used = new Set(this.#hasPageNodes ? ['updatePage'] : [])
    const reference = (name: Helper): string =>
      isFromApp(name) ? `app[${stringLiteral(name)}]` : copiedName(name)
    const codeOf = (entry: PackEntry): string => {
      const code = entry(locale, (name) => (used.add(name), reference(name)))
      if (!inlined || !code) return code
      // A message that is the same as the inlined one leaves a hole.
      return code === getOrCompute(this.#inlinedCode, entry, () => entry(inlined, reference)) ? '' : code
    }
    const groups = [...this.#groups]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, { name, entries }]) => {
        const codes = [...entries.values()].map(([, entry]) => codeOf(entry))
        return `\n["${name}",${codes.join(',')}]`
      })
    const find = this.#hasPartialTables ? '(k,i,m=$.get(k))=>m?.pop?d=>m[0](d)??i(d):m' : 'k=>$.get(k)'
    const members = `find:${find}${this.#hasPageNodes ? `,updatePage:u` : ''}`
    // The messages stay outside the scope of these variables, since a helper may have the same name.
    const index = `(s,u,$=new Map)=>{for(let[g,...l]of s)l.forEach((m,i)=>$.set(g+i,m));return{${members}}}`
    const given = `[${groups.join(',')}]${this.#hasPageNodes ? `,${copiedName('updatePage')}` : ''}`
    return `${helperDefinitions([...used])}return(${index})(${given})`
  }

  #newName(identity: string): string {
    const name = sha256(identity, 'base64url').slice(0, GROUP_NAME_LENGTH)
    if (this.#names.has(name)) return this.#newName(`${identity} `)
    this.#names.add(name)
    return name
  }
}

/** A table with only the messages that differ from the inlined ones. It is put in an array, by which `find` knows it. */
function partialTable(table: Table, inlined: Table, helper: (name: Helper) => string): string {
  const byId = new Map(inlined.entries)
  const entries = table.entries.filter(([id, message]) => !isDeepStrictEqual(message, byId.get(id)))
  return entries.length ? `[${emitCall({ kind: 'table', entries }, [], { helper })[0]}]` : ''
}

/** The option `packsUrl`, as a string literal that ends in a slash. */
export function packsUrlCode({ settings: { packsUrl } }: Project): string | undefined {
  return packsUrl && stringLiteral(packsUrl.replace(/\/?$/, '/'))
}

/**
 * Returns a `Delivery`'s loader for packs. `hashes` is the text of `Packs.hashes`. `url` is an expression of the
 * variables `locale` and `id`, and `fetch` is one that fetches the pack, from these and `url`.
 */
export function packLoader(
  project: Project,
  { helper }: EmitContext,
  hashes: string,
  url: string,
  fetch: string,
): string {
  const custom = [...project.settings.functions].flatMap(([name, fn]): Helper[] =>
    typeof fn === 'string' ? [`function:${name}`] : [],
  )
  const shared = custom.length ? ([...custom, 'call', 'fluentValue'] as const) : []
  const functions = shared.map((name) => `${stringLiteral(name)}: ${helper(name)}`).join(', ')
  return `function (locale) {
  var at = locales.indexOf(locale) * ${HASH_LENGTH}, id = locale + "-" + "${hashes}".slice(at, at + ${HASH_LENGTH});
  return loadPack(id, ${url}, function (url) { return ${fetch}; }${functions && `, {${functions}}`});
}`
}
