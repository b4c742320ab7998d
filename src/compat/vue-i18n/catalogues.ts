// Replaces an app's imports of its catalogues, whose messages the build has compiled already. Each import gives an empty
// object, and a lazy one first loads that locale's pack.

import path from 'node:path'
import type { Node } from 'oxc-parser'
import { importsIn, type WrittenImport } from '../../analysis/index/imports.ts'
import { addEdit, importFromShim, type ScanContext } from '../../analysis/scan/context.ts'
import {
  isNamed,
  keyOf,
  literalOf,
  nameOf,
  pathOf,
  propertyOf,
  someNode,
  stringOf,
} from '../../analysis/syntax/ast.ts'
import { toPosix } from '../../core/file-system.ts'

/** The module in which the library's own plugin gathers all catalogues. */
const ALL_MESSAGES = /^@intlify\/(?:unplugin|vite-plugin)-vue-i18n\/messages$/

const MODULE = '{default:{}}'

/** Returns an empty list if it has replaced the node. */
export function scanCatalogueImports(node: Node, context: ScanContext): Node[] | undefined {
  if (node.type === 'Program') for (const statement of node.body) scanDeclaration(statement, node, context)
  if (node.type !== 'ImportExpression' && node.type !== 'CallExpression') return undefined
  const replace = (text: string): Node[] => {
    addEdit(node, text, context)
    return []
  }
  if (node.type === 'ImportExpression' && ALL_MESSAGES.test(stringOf(node.source) ?? ''))
    return replace(`Promise.resolve({default:${allMessages(context)}})`)

  const imports = importsIn(node, context.scan.source)
  const files = imports.flatMap((each) => filesTakenBy(each, context))
  if (!files.length || !files.every((file) => isCatalogue(file, context))) return undefined
  if (node.type === 'ImportExpression') {
    importFromShim('importCatalogue', { start: node.start, end: node.start + 'import'.length }, context)
    return [node.source]
  }
  if (isNamed(node.callee, 'require')) return replace('({})')

  const { specifier } = imports[0]!
  const from = path.dirname(context.scan.source.file)
  const keysFrom = (folder: string, start: string): string =>
    JSON.stringify(files.map((file) => toPosix(path.relative(folder, file)).replace(/^(?!\.\.\/)/, start)))
  if (nameOf(node.callee) !== 'glob')
    return replace(
      `Object.assign(()=>({}),{keys:()=>${keysFrom(path.resolve(from, specifier, '..'), './')}})`,
    )

  const option = (name: string): unknown => literalOf(propertyOf(node.arguments[1], name)?.value ?? node)
  if (option('base') || (option('import') ?? 'default') !== 'default') return undefined
  const keys = specifier.startsWith('.') ? keysFrom(from, './') : keysFrom(context.options.root, '/')
  const start = `Object.fromEntries(${keys}.map(key=>[key,`
  if (option('eager')) return replace(`${start}${option('import') ? '{}' : MODULE}]))`)
  const after = `(key)${option('import') ? '.then(()=>({}))' : ''}]))`
  importFromShim('importCatalogue', node, context, { text: `${start}()=>`, after })
  return []
}

function filesTakenBy({ specifier, glob }: WrittenImport, { options, scan }: ScanContext): string[] {
  const importer = scan.source.file
  const excluded = (glob?.except ?? []).flatMap((each) => options.filesOf(importer, each, true))
  return options
    .filesOf(importer, specifier.replace(/\?$/, ''), Boolean(glob))
    .filter((file) => file !== importer && !excluded.includes(file))
    .filter((file) => glob?.only?.test(`./${path.basename(file)}`) ?? true)
}

/** Whether a node is a static import of a catalogue, or of all. */
export function isCatalogueImport(node: Node, context: ScanContext): boolean {
  const specifier = 'source' in node && node.source ? stringOf(node.source) : undefined
  const [file] = specifier ? context.options.filesOf(context.scan.source.file, specifier, false) : []
  return ALL_MESSAGES.test(specifier ?? '') || (file !== undefined && isCatalogue(file, context))
}

function isCatalogue(file: string, { options }: ScanContext): boolean {
  const { layers } = options.catalog()
  return layers.some(({ files }) => [...files.values()].some((paths) => paths.includes(file)))
}

/** An import whose content the script reads itself is left as it is, and so that catalogue ships. */
function scanDeclaration(node: Node, program: Node, context: ScanContext): void {
  if ((node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') || !node.source) return
  if (!isCatalogueImport(node, context)) return
  const isAll = ALL_MESSAGES.test(node.source.value)
  const content = isAll ? allMessages(context) : '{}'

  const statements = node.specifiers.map((specifier) => {
    if (specifier.type === 'ExportSpecifier') {
      // A re-export declares no variable, so the module may have one of that name.
      const local = `__catalogue${specifier.start}`
      const name = keyOf(specifier.exported, false)
      const isDefault = keyOf(specifier.local, false) === 'default'
      return isDefault ? `const ${local}=${content};export{${local} as ${name}};` : undefined
    }
    const { name } = specifier.local
    const isRead = (each: Node): boolean => isNamed(objectReadBy(each) ?? program, name)
    if (specifier.type === 'ImportSpecifier' || (!isAll && someNode(program, isRead))) return undefined
    return `const ${name}=${specifier.type === 'ImportDefaultSpecifier' ? content : `{default:${content}}`};`
  })
  if (!statements.includes(undefined)) addEdit(node, statements.join(''), context)
}

/** The object whose keys or messages a node reads, if any. */
function objectReadBy(node: Node): Node | null | undefined {
  if (node.type === 'MemberExpression') return keyOf(node.property, false) === 'default' ? null : node.object
  if (node.type === 'VariableDeclarator') return node.id.type === 'ObjectPattern' ? node.init : null
  if (node.type === 'CallExpression')
    return /^Object,(keys|values|entries)$/.test(`${pathOf(node.callee)}`) ? node.arguments[0] : null
  return node.type === 'ForInStatement' || ('operator' in node && node.operator === 'in') ? node.right : null
}

/** An object with a key for each locale, as its files spell it. */
function allMessages({ options }: ScanContext): string {
  const catalog = options.catalog()
  const spellingOf = ([locale, [file = '']]: [string, string[]]): string =>
    file.split(/[\\/.]/).findLast((part) => catalog.find(part) === locale) ?? locale
  const spellings = catalog.layers.flatMap(({ files }) => [...files].map(spellingOf))
  return JSON.stringify(Object.fromEntries(spellings.map((spelling) => [spelling, {}])))
}
