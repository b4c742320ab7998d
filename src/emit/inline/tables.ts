// How calls read tables. A call imports a look-up, a small module without text that gives messages the form that this
// kind of call needs. The look-up imports the tables, which every kind of call shares.

import { wrapOperands, type Operands } from '../../messages/compiler/emit.ts'
import { numberLiteral, propertyKey, stringLiteral } from '../../messages/compiler/escape.ts'
import { ANY_ID, isAnyId, type MessageRequest, type TableRequest } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import { partOf } from './auto.ts'
import { messagesImport, tableImport, type ModuleImports } from './imports.ts'
import { moduleName } from './module-names.ts'
import type { Writer } from './writers.ts'

const LOOK_UPS = { text: 'lookUpText', attributes: 'lookUpAttributes', entry: 'lookUpEntry', has: 'lookUpId' }
const RUNTIME_NAME = /\b(?:lookUp|as|find|warnOf|with)[A-Z]\w+/g

export function lookUpModule(
  app: Project,
  request: TableRequest,
  imports: ModuleImports,
  isServer: boolean,
): string {
  const project = app.projectFor(request)
  const { of, as, adapter } = request
  if (adapter === 'bundlesOf') return bundlesModule(project, imports)
  const loaded: string[] = []
  const rests: string[] = []
  for (const wanted of [request, ...requestsToOthers(app, request)]) {
    const owner = app.projectFor(wanted).tables
    const isSplit = !isServer && owner.isSplit(wanted)
    for (const table of isSplit ? owner.splitTablesFor(wanted) : owner.tablesFor(wanted))
      loaded.push(imports.local(messagesImport(table)))
    if (!isSplit) continue
    const module = moduleName(partOf(wanted.library), 'auto')
    loaded.push(imports.local(`held:${module}`))
    rests.push(imports.local(`rest:${module}`))
  }
  const tables = `[${[...loaded, ...rests]}]`
  const render = as === 'html' ? 'asHtml' : as ? 'asMarkup' : 'asText'
  const flag = (of === 'text' ? as === 'html' : request.camel) ? ',true' : ''
  const attributes = request.valueOnly ? '' : `,/* @__PURE__ */ lookUpAttributes(${tables},asText${flag})`
  const settings = of === 'has' ? '' : `,${render}${of === 'entry' ? attributes : flag}`

  let code = `/* @__PURE__ */ ${LOOK_UPS[of]}(${tables}${settings})`
  if (project.isDevelopment && of !== 'has') code = `warnOfUnknownIds(${code},${tables},${of === 'text'})`
  const find = of === 'text' ? 'findText' : 'findMessage'
  if (rests.length) code = `/* @__PURE__ */ withLastResort(${code},${find},${tables},[${rests}])`
  const helpers = [...new Set(code.match(RUNTIME_NAME))]
  const lines = [`import { ${helpers.join(', ')} } from ${imports.specifier('runtime')};`]
  if (adapter) {
    lines.push(`import { ${adapter} } from ${imports.specifier(project.index.options.compat!.shim)};`)
    code = `/* @__PURE__ */ ${adapter}(${code})`
  }
  return [...lines, `export default ${code};${imports.statements()}`].join('\n')
}

/** An id can pass between the app and its libraries, so a call for any id also gets those that the others mark. */
function requestsToOthers(app: Project, request: TableRequest): TableRequest[] {
  if (!request.ids.some(isAnyId)) return []
  const { kind, of, locale, isolate } = request
  return [app, ...app.libraries.imported()].flatMap(({ tables, settings }) => {
    const library = settings.library?.key
    if (library === request.library || !(tables.isNarrowed || settings.dynamicIds === 'auto')) return []
    return { kind, of, locale, isolate, library, ids: of === 'has' ? tables.dynamicIds() : [ANY_ID] }
  })
}

function bundlesModule({ catalog, index }: Project, imports: ModuleImports): string {
  const chains = catalog.locales.map((locale) => [locale, catalog.chain(locale)])
  return `import { bundlesOf } from ${imports.specifier(index.options.compat!.shim)};
import { currentLocale } from ${imports.specifier('site')};
export default /* @__PURE__ */ bundlesOf(function () { return ${JSON.stringify(Object.fromEntries(chains))}[currentLocale()]; });`
}

/** Writes calls with a literal id as calls of a look-up. */
export function lookUpWriter(lookUp: TableRequest): Writer {
  return {
    locales: [],
    call: (request: MessageRequest, operands, { helper }) =>
      lookUpCall(helper(tableImport(lookUp)), request, operands),
    function(request, operands, context) {
      const [first, ...rest] = this.call(request, operands, context)
      const parameters = rest.map((_, at) => `$${at}`)
      const body = first + rest.map((piece, at) => parameters[at] + piece).join('')
      return context.es5 ? `(function(${parameters}){return ${body}})` : `((${parameters})=>${body})`
    },
  }
}

/** Returns the pieces of `lookUp("id", { name: …, count: … })`, which go around the operands. */
function lookUpCall(callee: string, { id, literals = [] }: MessageRequest, operands: Operands): string[] {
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
