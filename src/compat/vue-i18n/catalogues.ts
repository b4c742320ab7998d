// Replaces an app's imports of its catalogues, whose messages the build has compiled already. Each import gives an empty
// object, and a lazy one first loads that locale's pack.

import path from 'node:path'
import type { Node } from 'oxc-parser'
import { importsIn } from '../../analysis/index/imports.ts'
import { importFromShim, rangeOf, type ScanContext } from '../../analysis/scan/context.ts'
import {
  isNamed,
  keyOf,
  literalOf,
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
  const replace = (text: string): Node[] => (context.scan.edits.push({ ...rangeOf(node, context), text }), [])
  if (node.type === 'ImportExpression' && ALL_MESSAGES.test(stringOf(node.source) ?? ''))
    return replace(`Promise.resolve({default:${allMessages(context)}})`)

  const imports = importsIn(node, context.scan.source)
  const filesOf = (specifier: string, isGlob: boolean): string[] =>
    context.options.filesOf(context.scan.source.file, specifier, isGlob)
  const files = imports.flatMap(({ specifier, glob }) => {
    const excluded = [
      context.scan.source.file,
      ...(glob?.except ?? []).flatMap((each) => filesOf(each, true)),
    ]
    const taken = filesOf(specifier.replace(/\?$/, ''), Boolean(glob))
    return taken.filter(
      (file) => !excluded.includes(file) && (glob?.only?.test(`./${path.basename(file)}`) ?? true),
    )
  })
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
  if (pathOf(node.callee).at(-1) !== 'glob')
    return replace(
      `Object.assign(()=>({}),{keys:()=>${keysFrom(path.resolve(from, specifier, '..'), './')}})`,
    )

  const option = (name: string): unknown => literalOf(propertyOf(node.arguments[1], name)?.value ?? node)
  if (option('base') || (option('import') ?? 'default') !== 'default') return undefined
  const keys = specifier.startsWith('.') ? keysFrom(from, './') : keysFrom(context.options.root, '/')
  const start = `Object.fromEntries(${keys}.map(key=>[key,`
  if (option('eager')) return replace(`${start}${option('import') ? '{}' : MODULE}]))`)
  const after = `(key)${option('import') ? '.then(()=>({}))' : ''}]))`
  importFromShim('importCatalogue', node, context, after, `${start}()=>`)
  return []
}

/** Whether a node is a static import of a catalogue, or of all. */
export function isCatalogueImport(node: Node, context: ScanContext): boolean {
  const specifier = 'source' in node && node.source ? stringOf(node.source) : undefined
  const [file] = specifier ? context.options.filesOf(context.scan.source.file, specifier, false) : []
  return ALL_MESSAGES.test(specifier ?? '') || (file !== undefined && isCatalogue(file, context))
}

function isCatalogue(file: string, { options }: ScanContext): boolean {
  return options
    .catalog()
    .layers.some(({ files }) => [...files.values()].some((paths) => paths.includes(file)))
}

/** An import whose content the script reads itself is left as it is, and so that catalogue ships. */
function scanDeclaration(node: Node, program: Node, context: ScanContext): void {
  if ((node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') || !node.source) return
  if (!isCatalogueImport(node, context)) return
  const { scan } = context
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
  if (!statements.includes(undefined))
    scan.edits.push({ ...rangeOf(node, context), text: statements.join('') })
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
  const spellings = options
    .catalog()
    .layers.flatMap(({ files }) => [...files])
    .map(
      ([locale, [file = '']]) =>
        file.split(/[\\/.]/).findLast((part) => options.findLocale(part) === locale) ?? locale,
    )
  return JSON.stringify(Object.fromEntries(spellings.map((spelling) => [spelling, {}])))
}
