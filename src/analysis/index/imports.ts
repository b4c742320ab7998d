// The imports that a file has written in it.

import type { Node } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import { oxcParser } from '../../core/lazy.ts'
import { scriptsOf } from '../scan/scripts.ts'
import { nodesIn, pathOf, propertiesOf, stringOf, unwrap } from '../syntax/ast.ts'
import { parseIn } from '../syntax/parse.ts'
import { emptyEnvironment } from '../values/environment.ts'
import { textPatterns } from '../values/strings.ts'

export interface WrittenImport {
  /** A glob has `*` where the path is only known to the bundler or at run time. */
  specifier: string
  /** A `static` import loads with its importer, a `lazy` one after it, and a `worker` in another thread. */
  kind: 'static' | 'lazy' | 'worker'
  glob?: GlobOptions
}

export interface GlobOptions {
  /** The globs that limit this one. */
  except?: string[]
  /** Must match a file's path from the glob's folder, which starts with `./`. */
  only?: RegExp
  /** A glob for what webpack takes too and Vite does not, since a variable in a path may hold a slash. */
  deeper?: string
}

/** A script that does not match this has only static imports, which the parser lists without making a syntax tree. */
const MAY_IMPORT_IN_EXPRESSION = /\bimport\s*[(./]|\brequire\b/

/** With these queries, a specifier asks for a file's text or address, and not for its code. */
const ASSET_QUERY = /[?&](?:raw|url|inline)\b/
const WORKER_QUERY = /[?&](?:shared)?worker\b/

export function writtenImports(source: Source, root: string): WrittenImport[] {
  const imports = scriptsOf(source, root).flatMap(({ code, offset, language, src }): WrittenImport[] => {
    if (src !== undefined) return [{ specifier: src, kind: 'static' }]
    const tree = MAY_IMPORT_IN_EXPRESSION.test(code) ? parseIn(source, language, code, offset) : undefined
    const { module } = tree ?? oxcParser().parseSync('', code, { lang: language, sourceType: 'unambiguous' })
    const { staticImports, staticExports } = module
    const requests = [
      ...staticImports.filter(({ entries }) => !entries.length || entries.some(({ isType }) => !isType)),
      ...staticExports.flatMap(({ entries }) => entries.filter(({ isType }) => !isType)),
    ]
    const found = requests.flatMap(({ moduleRequest }): WrittenImport[] =>
      moduleRequest ? [{ specifier: moduleRequest.value, kind: 'static' }] : [],
    )
    return tree ? found.concat(nodesIn(tree.program).flatMap((node) => importsIn(node, source))) : found
  })
  return imports.flatMap(({ specifier, kind, ...rest }) => {
    const isWorker = WORKER_QUERY.test(specifier)
    if (!isWorker && ASSET_QUERY.test(specifier)) return []
    return { ...rest, specifier: specifier.replace(/\?[^/]*$/, ''), kind: isWorker ? 'worker' : kind }
  })
}

/** The imports that one expression makes. */
export function importsIn(node: Node, source: Source): WrittenImport[] {
  const importsOf = (path: Node | undefined, kind: WrittenImport['kind']): WrittenImport[] => {
    const patterns = path ? textPatterns(path, emptyEnvironment(source)) : []
    // A bundler cannot follow a path that does not start with text.
    return patterns
      .filter(([start]) => start)
      .map((pieces) => ({
        specifier: pieces.join('*'),
        kind,
        glob: pieces.length > 1 ? { deeper: pieces.join('*/**/*') } : undefined,
      }))
  }
  if (node.type === 'ImportExpression') return importsOf(node.source, 'lazy')
  if (node.type === 'TSExternalModuleReference') return importsOf(node.expression, 'static')
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return []

  const [first, second, third] = node.arguments
  const options = new Map((second ? propertiesOf(second) : []).map(({ name, value }) => [name, value]))
  switch (`${isOnMeta(node.callee) ? 'import.meta.' : ''}${pathOf(node.callee).join('.')}`) {
    case 'require':
      return importsOf(first, 'static')
    case 'require.context':
      return contextImports(first, second, third)
    case 'import.meta.webpackContext':
      return contextImports(first, options.get('recursive'), options.get('regExp'))
    case 'import.meta.glob':
      return globImports(first, options)
    default: {
      // A URL is bundled as code only where it is handed straight to a worker.
      const isUrl = first?.type === 'NewExpression' && pathOf(first.callee)[0] === 'URL'
      return isUrl && isOnMeta(first.arguments[1]) ? importsOf(first.arguments[0], 'worker') : []
    }
  }
}

function isOnMeta(node: Node | undefined): boolean {
  return node?.type === 'MemberExpression' && node.object.type === 'MetaProperty'
}

/** webpack's context of a folder. */
function contextImports(folderNode?: Node, recursive?: Node, filter?: Node): WrittenImport[] {
  const folder = folderNode && stringOf(folderNode)?.replace(/\/$/, '')
  if (!folder) return []
  const isFlat = recursive?.type === 'Literal' && !recursive.value
  const only = filter?.type === 'Literal' && filter.value instanceof RegExp ? filter.value : undefined
  return [{ specifier: `${folder}/${isFlat ? '*' : '**'}`, kind: 'lazy', glob: { only } }]
}

/** Vite's globs. */
function globImports(globsNode: Node | undefined, options: Map<string, Node>): WrittenImport[] {
  const option = (name: string): string => (options.has(name) && stringOf(options.get(name)!)) || ''
  const query = (option('query') || option('as')).replace(/^\??/, '?')
  const base = option('base')
  const fromBase = (glob: string): string => (base && glob[0] === '.' ? `${base}/${glob}` : glob)

  const list = globsNode && unwrap(globsNode)
  const globs = (list?.type === 'ArrayExpression' ? list.elements : [list]).flatMap(
    (each) => (each && stringOf(each)) ?? [],
  )
  const except = globs.filter((glob) => glob[0] === '!').map((glob) => fromBase(glob.slice(1)))
  return globs
    .filter((glob) => glob[0] !== '!')
    .map((glob) => ({ specifier: fromBase(glob) + query, kind: 'lazy', glob: { except } }))
}
