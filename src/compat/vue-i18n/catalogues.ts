// Replaces an app's imports of its catalogues, whose messages the build has compiled already. Each import gives a
// stand-in that only names its locale, and a lazy one first loads that locale's pack.

import path from 'node:path'
import type { Node } from 'oxc-parser'
import { importsIn, type WrittenImport } from '../../analysis/index/imports.ts'
import { addEdit, importFromShim, insert, type ScanContext } from '../../analysis/scan/context.ts'
import {
  isNamed,
  keyOf,
  literalOf,
  nameOf,
  propertyOf,
  someNode,
  stringOf,
} from '../../analysis/syntax/ast.ts'
import { toPosix } from '../../core/file-system.ts'

/** The module in which the library's own plugin gathers all catalogues. */
const ALL_MESSAGES = /^@intlify\/(?:unplugin|vite-plugin)-vue-i18n\/messages$/

/** The functions that only pass a catalogue's messages on. */
const MERGES = /LocaleMessage$|assign|merge|defu|extend|clone|freeze/i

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

  const files = cataloguesTakenBy(node, context)
  if (!files.length) return undefined
  if (node.type === 'ImportExpression') {
    importFromShim('importCatalogue', { start: node.start, end: node.start + 'import'.length }, context)
    return [node.source]
  }
  if (isNamed(node.callee, 'require')) return replace(`Object(${standInFor(files[0]!, context)})`)

  const { specifier } = importsIn(node, context.scan.source)[0]!
  const from = path.dirname(context.scan.source.file)
  const isGlob = nameOf(node.callee) === 'glob'
  const option = (name: string): unknown => literalOf(propertyOf(node.arguments[1], name)?.value ?? node)
  if (option('base') || (option('import') ?? 'default') !== 'default') return undefined
  const isFromRoot = isGlob && !specifier.startsWith('.')
  const folder = isFromRoot ? context.options.root : path.resolve(from, isGlob ? '.' : `${specifier}/..`)
  const keys = files.map((file) =>
    JSON.stringify(toPosix(path.relative(folder, file)).replace(/^(?!\.\.\/)/, isFromRoot ? '/' : './')),
  )
  const moduleOf = (content: string): string =>
    isGlob && !option('import') ? `{default:${content}}` : content
  const all = `Object({${files.map((file, at) => `${keys[at]}:${moduleOf(standInFor(file, context)!)}`)}})`
  if (!isGlob) return replace(`Object(all=>Object.assign(key=>all[key],{keys:()=>Object.keys(all)}))(${all})`)
  if (option('eager')) return replace(all)
  const text = `Object.fromEntries([${keys}].map(key=>[key,()=>`
  const after = `(key)${option('import') ? '.then(module=>module.default)' : ''}]))`
  importFromShim('importCatalogue', node, context, { text, after })
  return []
}

/** The files that an expression imports. There are none unless all are catalogues. */
export function cataloguesTakenBy(node: Node, context: ScanContext): string[] {
  const files = importsIn(node, context.scan.source).flatMap((each) => filesTakenBy(each, context))
  return files.every((file) => standInFor(file, context)) ? files : []
}

function filesTakenBy({ specifier, glob }: WrittenImport, { options, scan }: ScanContext): string[] {
  const importer = scan.source.file
  const excluded = (glob?.except ?? []).flatMap((each) => options.filesOf(importer, each, true))
  return options
    .filesOf(importer, specifier.replace(/\?$/, ''), Boolean(glob))
    .filter((file) => file !== importer && !excluded.includes(file))
    .filter((file) => glob?.only?.test(`./${path.basename(file)}`) ?? true)
}

/** The code that stands for what a node imports statically, if that is a catalogue or all of them. */
export function staticStandIn(node: Node, context: ScanContext): string | undefined {
  const specifier = 'source' in node && node.source ? stringOf(node.source) : undefined
  if (ALL_MESSAGES.test(specifier ?? '')) return allMessages(context)
  const [file] = specifier ? context.options.filesOf(context.scan.source.file, specifier, false) : []
  return file && standInFor(file, context)
}

/** The code of a catalogue's stand-in, or undefined for any other file. An app may register it under any name. */
function standInFor(file: string, { options }: ScanContext): string | undefined {
  const byLocale = options.catalog().layers.flatMap(({ files }) => [...files])
  const [locale] = byLocale.find(([, paths]) => paths.includes(file)) ?? []
  return locale && `{__locale:${JSON.stringify(locale)}}`
}

/** An import whose content the script reads itself is left as it is, and so that catalogue ships. */
function scanDeclaration(node: Node, program: Node, context: ScanContext): void {
  if ((node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') || !node.source) return
  const content = staticStandIn(node, context)
  if (!content) return
  const isAll = ALL_MESSAGES.test(node.source.value)

  const statements = node.specifiers.map((specifier) => {
    if (specifier.type === 'ExportSpecifier') {
      // A re-export declares no variable, so the module may have one of that name.
      const local = `__catalogue${specifier.start}`
      const name = keyOf(specifier.exported, false)
      const isDefault = keyOf(specifier.local, false) === 'default'
      return isDefault ? `const ${local}=${content};export{${local} as ${name}};` : undefined
    }
    const { name } = specifier.local
    const isRead = (each: Node): boolean => objectsReadBy(each).some((object) => isNamed(object, name))
    if (specifier.type === 'ImportSpecifier' || (!isAll && someNode(program, isRead))) return undefined
    return `const ${name}=${specifier.type === 'ImportDefaultSpecifier' ? content : `{default:${content}}`};`
  })
  if (!statements.includes(undefined)) return addEdit(node, statements.join(''), context)
  // The real object tells its locale too, without a key that the app would find.
  const kept = node.specifiers.find(({ type }) => type === 'ImportDefaultSpecifier')
  if (!kept) return
  const name = nameOf(kept.local)
  insert(node.end, `;Reflect.defineProperty(${name},'__locale',{value:${content}.__locale});`, context)
}

/** The objects whose keys or messages a node may read. */
function objectsReadBy(node: Node): Node[] {
  if (node.type === 'MemberExpression') return keyOf(node.property, false) === 'default' ? [] : [node.object]
  if (node.type === 'VariableDeclarator')
    return node.id.type === 'ObjectPattern' && node.init ? [node.init] : []
  if (node.type === 'CallExpression') return MERGES.test(nameOf(node.callee) ?? '') ? [] : node.arguments
  return node.type === 'ForInStatement' || ('operator' in node && node.operator === 'in') ? [node.right] : []
}

/** An object with a key for each locale, as its files spell it. */
function allMessages({ options }: ScanContext): string {
  const catalog = options.catalog()
  const spellingOf = ([locale, [file = '']]: [string, string[]]): string =>
    file.split(/[\\/.]/).findLast((part) => catalog.find(part) === locale) ?? locale
  const spellings = catalog.layers.flatMap(({ files }) => [...files].map(spellingOf))
  return JSON.stringify(Object.fromEntries(spellings.map((spelling) => [spelling, {}])))
}
