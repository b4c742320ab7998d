// How calls read tables. A call imports a look-up, a small module without text that gives messages the form that this
// kind of call needs. The look-up imports the tables, which every kind of call shares.

import { isDeepStrictEqual } from 'node:util'
import { SHIMS } from '../../analysis/scan/compat/libraries.ts'
import { ANY_ID, type CallSite, type Scan } from '../../analysis/scan/sites.ts'
import type { Operands } from '../../messages/compiler/emit.ts'
import { numberLiteral, propertyKey, stringLiteral } from '../../messages/compiler/escape.ts'
import {
  isAnyId,
  type MessageRequest,
  type Request,
  type TableRequest,
} from '../../messages/compiler/request.ts'
import { scansIn, type Project } from '../../project/project.ts'
import { isPlain } from '../../project/tables/tables.ts'
import { messagesImport, tableImport, type ModuleImports } from './imports.ts'
import { wrapOperands, type EmitContext, type Writer } from './writers.ts'

const LOOK_UPS = { text: 'lookUpText', attributes: 'lookUpAttributes', entry: 'lookUpEntry', has: 'lookUpId' }

export function lookUpModule(project: Project, request: TableRequest, imports: ModuleImports): string {
  const { of, as, adapter } = request
  if (adapter === 'bundlesOf') return bundlesModule(project, imports)
  const tables = `[${project.tables.tablesFor(request).map((table) => imports.local(messagesImport(table)))}]`
  const render = as === 'html' ? 'asHtml' : as ? 'asMarkup' : 'asText'
  const flag = (of === 'text' ? as === 'html' : request.camel) ? ',true' : ''

  let code = `/* @__PURE__ */ ${LOOK_UPS[of]}(${tables}${of === 'has' ? '' : `,${render}${flag}`})`
  if (project.isDevelopment && of !== 'has') code = `warnOfUnknownIds(${code},${tables},${of === 'text'})`
  const helpers = [LOOK_UPS[of], render, 'warnOfUnknownIds'].filter((name) => code.includes(name))
  const lines = [`import { ${helpers.join(', ')} } from ${imports.specifier('runtime')};`]
  if (adapter) {
    lines.push(`import { ${adapter} } from ${imports.specifier(SHIMS[project.settings.compat!])};`)
    code = `/* @__PURE__ */ ${adapter}(${code})`
  }
  return [...lines, `export default ${code};${imports.statements()}`].join('\n')
}

function bundlesModule({ catalog, settings }: Project, imports: ModuleImports): string {
  const chains = catalog.locales.map((locale) => [locale, catalog.chain(locale)])
  return `import { bundlesOf } from ${imports.specifier(SHIMS[settings.compat!])};
import { currentLocale } from ${imports.specifier('site')};
export default /* @__PURE__ */ bundlesOf(function () { return ${JSON.stringify(Object.fromEntries(chains))}[currentLocale()]; });`
}

/**
 * Prepares a file's calls for the tables, and returns the writer for them. Where the whole catalogue is loaded anyway,
 * every call reads it, since inlining would ship its messages twice.
 */
export function withTables(project: Project, scan: Scan, writer: Writer): Writer {
  const scans = scansIn(scan)
  const all = scan.sites.concat(scan.template?.scan.sites ?? [])
  for (const site of all) if (site.form === 'table') reportMarkup(project, site.request, writer.locales)
  if (!all.length || !project.tables.hasWholeCatalogue(scan.source.file)) return writer

  // The file must be compiled again once these no longer need the table.
  const [provider] = project.tables.wholeCatalogueUses()
  if (provider) scan.dependencies.push(provider.file)
  const hasOverlay = all.some(({ request }) => request.kind === 'table' && canReadWhole(request))

  /** Returns the look-up that gives this message, if the table has it as the call needs it. */
  const lookUpFor = (request: Request): TableRequest | undefined => {
    if (!('id' in request) || request.kind === 'has' || !isPlain(request)) return undefined
    const { kind, id, as, camel, component } = request
    // Compiling the call itself reports the problems that only its arguments and elements reveal.
    const results = writer.locales.map((locale) => project.message(request).in(locale))
    const shared = hasOverlay ? request : { ...request, component: undefined }
    if (!project.compiler.compile({ kind: 'has', id, component: shared.component }, writer.locales[0]!))
      return undefined
    const isOverlaid =
      component !== shared.component &&
      writer.locales.some((locale, at) => !isDeepStrictEqual(project.message(shared).in(locale), results[at]))
    return isOverlaid
      ? undefined
      : whole({ kind: 'table', of: kind, ids: [], as, camel, component: shared.component })
  }

  for (const { sites } of scans)
    sites.forEach((site, at) => (sites[at] = readingWholeCatalogue(site, lookUpFor)))
  return {
    ...writer,
    call(request, operands, context) {
      const lookUp = lookUpFor(request)
      if (!lookUp) return writer.call(request, operands, context)
      return callOf(lookUp, request as MessageRequest, operands, context)
    },
    function(request, operands, context) {
      const lookUp = lookUpFor(request)
      if (!lookUp) return writer.function(request, operands, context)
      const [first, ...rest] = callOf(lookUp, request as MessageRequest, operands, context)
      const parameters = rest.map((_, at) => `$${at}`)
      const body = first + rest.map((piece, at) => parameters[at] + piece).join('')
      return context.es5
        ? `(function(${parameters.join()}){return ${body}})`
        : `((${parameters.join()})=>${body})`
    },
    constant: (request, syntax) => (lookUpFor(request) ? undefined : writer.constant(request, syntax)),
  }
}

function canReadWhole(request: TableRequest): boolean {
  return isPlain(request) && request.of !== 'has' && request.ids.length > 0
}

function whole(request: TableRequest): TableRequest {
  return { ...request, ids: [ANY_ID], isWhole: true }
}

/** A component has its id as a prop already, so it is given the look-up itself. */
function readingWholeCatalogue(
  site: CallSite,
  lookUpFor: (request: Request) => TableRequest | undefined,
): CallSite {
  if (site.form === 'table') {
    return canReadWhole(site.request) ? { ...site, request: whole(site.request) } : site
  }
  const request = site.form === 'function' && site.tableProp && lookUpFor(site.request)
  return request ? { ...site, ...site.tableProp, form: 'table', end: site.start, request } : site
}

/** Returns the pieces of `lookUp("id", { name: …, count: … })`, which go around the operands. */
function callOf(
  lookUp: TableRequest,
  { id, literals = [] }: MessageRequest,
  operands: Operands,
  { importHelper }: EmitContext,
): string[] {
  const callee = importHelper(tableImport(lookUp))
  if (operands === 'object' || !(operands.length + literals.length))
    return wrapOperands(callee, [stringLiteral(id)], operands)
  const pieces = [`${callee}(${stringLiteral(id)},{`]
  const append = (code: string): void => void pieces.push(pieces.pop()! + code)
  for (const [name, value] of literals)
    append(`${propertyKey(name)}:${typeof value === 'string' ? stringLiteral(value) : numberLiteral(value)},`)
  for (const name of operands) {
    append(`${propertyKey(name)}:`)
    pieces.push(',')
  }
  append('})')
  return pieces
}

/** A table does not know which of its messages are shown as markup, so their tags are checked for each such call. */
function reportMarkup(project: Project, request: TableRequest, locales: string[]): void {
  if (!request.as || request.adapter === 'contextOf' || request.ids.some(isAnyId)) return
  for (const id of project.compiler.idsOf(request))
    for (const locale of locales) project.message({ ...request, kind: request.of, id }).in(locale)
}
