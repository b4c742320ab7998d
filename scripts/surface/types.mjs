// Reads a built package's exports, and every type that they lead to, from its declaration files.
import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'

/** The entry points in package.json, each with the JavaScript file that Node loads for it. */
export function entryPoints(root) {
  const { name, exports } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'))
  const fileOf = (target) =>
    typeof target === 'string'
      ? target
      : fileOf(target.node ?? target.import ?? target.default ?? target.types)
  return Object.entries(exports)
    .map(([subpath, target]) => ({ name: name + subpath.slice(1), file: path.join(root, fileOf(target)) }))
    .filter(({ file }) => file.endsWith('.js'))
}

/** Returns one line for each export, and one for each type alias and each member of an interface or class. */
export function readTypes(root) {
  const entries = entryPoints(root).map(({ name, file }) => ({ name, file: file.replace(/js$/, 'd.ts') }))
  const missing = entries.find(({ file }) => !fs.existsSync(file))
  if (missing) throw new Error(`${missing.file} is missing. Run "npm run build" without NO_DTS.`)

  const program = ownDeclarations(entries.map(({ file }) => file))
  const checker = program.getTypeChecker()
  const reached = new Set()
  const print = createPrinter(checker, reached)

  const exports = entries.flatMap(({ name: entry, file }) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((symbol) => {
      const { declarations = [] } = resolve(checker, symbol)
      if (!declarations.length) return `${entry}: ${symbol.name} = ${importedName(symbol)}`
      return declarations.map((node) => {
        if (ts.isVariableDeclaration(node)) return `${entry}: const ${symbol.name}: ${print(node.type)}`
        if (ts.isFunctionDeclaration(node)) {
          const type = ts.factory.createFunctionTypeNode(node.typeParameters, node.parameters, node.type)
          return `${entry}: function ${symbol.name}: ${print(type, node)}`
        }
        reached.add(node)
        const alias = nameOf(node) === symbol.name ? '' : ` = ${nameOf(node)}`
        return `${entry}: ${ts.isClassDeclaration(node) ? 'class' : 'type'} ${symbol.name}${alias}`
      })
    }),
  )

  // Printing a type adds the types that it names to the set, so this loop reaches all of them.
  const types = []
  for (const node of reached) types.push(...describeType(node, print))
  return { exports, types }
}

/** Other packages are left unresolved: their types are not ours to hold, and loading them takes seconds. */
function ownDeclarations(files) {
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] }
  const host = ts.createCompilerHost(options)
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => (text.startsWith('.') ? ts.resolveModuleName(text, from, options, host) : {}))
  return ts.createProgram(files, options, host)
}

function describeType(node, print) {
  const name = nameOf(node)
  const parameters = node.typeParameters ? `<${node.typeParameters.map((one) => print(one)).join(', ')}>` : ''
  // The codes have a list of their own, and the details that each is worded from are internal.
  if (name === 'Code') return ['Code = a code in diagnostics.txt']
  if (ts.isTypeAliasDeclaration(node)) return [`${name}${parameters} = ${print(node.type)}`]
  if (ts.isVariableDeclaration(node)) return [`${name}: ${print(node.type ?? node.initializer)}`]
  if (!node.members) return [print(node)]
  return [
    ...(node.heritageClauses ?? []).map((clause) => `${name}${parameters} ${print(clause)}`),
    ...node.members.map((member) => `${name}${parameters} { ${print(member).replace(/;$/, '')} }`),
  ]
}

/** Prints a node on one line. It adds our own types that the node names to `reached`, and qualifies the others. */
function createPrinter(checker, reached) {
  const printer = ts.createPrinter({ removeComments: true })
  const visit = (node) => {
    const names = registryNames(checker, node)
    if (names) return ts.factory.createIdentifier(ts.isArrayTypeNode(node.parent) ? `(${names})` : names)
    const isReference =
      ts.isIdentifier(node) &&
      [node.parent.typeName, node.parent.exprName, node.parent.expression].includes(node)
    const symbol = isReference && checker.getSymbolAtLocation(node)
    if (!symbol?.declarations) return ts.visitEachChild(node, visit, undefined)
    const { declarations } = resolve(checker, symbol)
    if (!declarations) return ts.factory.createIdentifier(importedName(symbol))
    for (const found of declarations) {
      if (!ts.isTypeParameterDeclaration(found) && !ts.isParameter(found)) reached.add(found)
    }
    return ts.factory.createIdentifier(nameOf(declarations[0]))
  }
  return (node, origin = node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, visit(node), origin.getSourceFile())
      .replace(/\s+/g, ' ')
      .replaceAll('; }', ' }')
      .trim()
}

/** For `(typeof NAMES)[number]`, or an alias of it, returns the union of the names as one would write it out. */
function registryNames(checker, node) {
  const declaredType = (name) => {
    const symbol = checker.getSymbolAtLocation(name)
    return symbol && resolve(checker, symbol).declarations?.[0].type
  }
  const inner = (type) => (ts.isParenthesizedTypeNode(type) ? type.type : type)

  const type = ts.isTypeReferenceNode(node) ? declaredType(node.typeName) : node
  if (!type || !ts.isIndexedAccessTypeNode(type) || !ts.isTypeQueryNode(inner(type.objectType)))
    return undefined
  const list = declaredType(inner(type.objectType).exprName)
  if (!list || !ts.isArrayTypeNode(list)) return undefined
  // The compiler orders an inferred union by where it first met each name.
  return inner(list.elementType).getText().replaceAll('"', "'").split(' | ').sort().join(' | ')
}

const resolve = (checker, symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

/** The bundler adds `$1` to a name that two source files share. */
const nameOf = (node) => node.name.text.replace(/\$\d+$/, '')

function importedName({ name, declarations: [node] }) {
  const from = ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier.text
  return from ? `import('${from}').${node.propertyName?.text ?? name}` : name
}
