// How calls read tables. A call imports a look-up, a small module without text that gives messages the form that this
// kind of call needs. The look-up imports the tables, which every kind of call shares.

import { wrapOperands, type Operands } from '../../messages/compiler/emit.ts'
import { numberLiteral, propertyKey, stringLiteral } from '../../messages/compiler/escape.ts'
import type { MessageRequest, TableRequest } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import { messagesImport, tableImport, type ModuleImports } from './imports.ts'
import type { EmitContext } from './writers.ts'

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
    lines.push(`import { ${adapter} } from ${imports.specifier(project.index.options.compat!.shim)};`)
    code = `/* @__PURE__ */ ${adapter}(${code})`
  }
  return [...lines, `export default ${code};${imports.statements()}`].join('\n')
}

function bundlesModule({ catalog, index }: Project, imports: ModuleImports): string {
  const chains = catalog.locales.map((locale) => [locale, catalog.chain(locale)])
  return `import { bundlesOf } from ${imports.specifier(index.options.compat!.shim)};
import { currentLocale } from ${imports.specifier('site')};
export default /* @__PURE__ */ bundlesOf(function () { return ${JSON.stringify(Object.fromEntries(chains))}[currentLocale()]; });`
}

/** Returns a function expression that takes the operands, and reads the message through a look-up. */
export function lookUpFunction(
  lookUp: TableRequest,
  request: MessageRequest,
  operands: Operands,
  context: EmitContext,
): string {
  const [first, ...rest] = lookUpCall(lookUp, request, operands, context)
  const parameters = rest.map((_, at) => `$${at}`)
  const body = first + rest.map((piece, at) => parameters[at] + piece).join('')
  return context.es5
    ? `(function(${parameters.join()}){return ${body}})`
    : `((${parameters.join()})=>${body})`
}

/** Returns the pieces of `lookUp("id", { name: …, count: … })`, which go around the operands. */
export function lookUpCall(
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
