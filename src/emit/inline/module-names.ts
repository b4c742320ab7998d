// The names of the modules that are generated for tables, such as `of=text;ids=state-*/table`. A name holds its whole
// request, so a module from a bundler's cache needs no record of it, and people can read it in a bundle analyser.

import type { IdPattern, TableRequest } from '../../messages/compiler/request.ts'

/** A look-up, a table of stored messages, and the three modules of `dynamicIds: 'auto'`. */
export type TableModule = 'table' | 'messages' | 'held' | 'auto' | 'locales'

const NAME = /^(of=[^/]*)\/(\w+)$/

const PATTERN_LISTS = ['ids', 'except']

export function moduleName(request: TableRequest, type: TableModule): string {
  const { of, ...others } = request
  const fields = Object.entries({ of, ...others, kind: undefined }).flatMap(([key, value]) => {
    if (!PATTERN_LISTS.includes(key)) return value === undefined ? [] : `${key}=${escape(`${value}`)}`
    const patterns = ((value ?? []) as IdPattern[]).map((pieces) => pieces.map(escape).join('*'))
    return patterns.length ? `${key}=${patterns.join(',')}` : []
  })
  return `${fields.join(';')}/${type}`
}

/** Returns undefined for any other module. */
export function readModuleName(name: string): { request: TableRequest; type: TableModule } | undefined {
  const [, fields, type] = NAME.exec(name) ?? []
  if (!fields) return undefined
  const entries = fields.split(';').map((field) => {
    const [key, value] = field.split('=') as [string, string]
    if (PATTERN_LISTS.includes(key)) return [key, value.split(',').map((id) => id.split('*').map(unescape))]
    return [key, /^(?:true|false)$/.test(value) ? value === 'true' : unescape(value)]
  })
  return { request: { kind: 'table', ids: [], ...Object.fromEntries(entries) }, type: type as TableModule }
}

export function hasSideEffect(module: string): boolean {
  return module.endsWith('/held')
}

/** Leaves only characters that mean nothing in a path, a URL or webpack's requests. */
function escape(text: string): string {
  return text.replace(/[^\w.-]/g, (char) => (char === '/' ? '+' : `~${char.charCodeAt(0).toString(16)}~`))
}

function unescape(text: string): string {
  return text.replace(/\+|~(\w+)~/g, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : '/',
  )
}
