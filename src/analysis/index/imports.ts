// The imports that a file has written in it.

import type { Node } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import { oxcParser } from '../../core/lazy.ts'
import { scriptsOf } from '../scan/scripts.ts'
import { forEachNode, pathOf, stringOf, unwrap } from '../syntax/ast.ts'
import { emptyEnvironment } from '../values/environment.ts'
import { textPatterns } from '../values/strings.ts'

export interface WrittenImport {
  /** A glob has `*` where the path is only known to the bundler or at run time. */
  specifier: string
  /** A `static` import loads with its importer, a `lazy` one after it, and a `worker` in another thread. */
  kind: 'static' | 'lazy' | 'worker'
  isGlob?: boolean
  /** The globs that limit this one. */
  except?: string[]
}

/** A script that does not match this has only static imports, which the parser lists without making a syntax tree. */
const MAY_IMPORT_IN_EXPRESSION = /\bimport\s*[(./]|\brequire\b/

/** With these queries, a specifier asks for a file's text or address, and not for its code. */
const ASSET_QUERY = /[?&](?:raw|url|inline)\b/
const WORKER_QUERY = /[?&](?:shared)?worker\b/

export function writtenImports(source: Source, root: string): WrittenImport[] {
  const imports = scriptsOf(source, root).flatMap(({ code, language, src }): WrittenImport[] => {
    if (src !== undefined) return [{ specifier: src, kind: 'static' }]
    const parsed = oxcParser().parseSync('', code, { lang: language, sourceType: 'unambiguous' })
    const { staticImports, staticExports } = parsed.module
    const requests = [
      ...staticImports.filter(({ entries }) => !entries.length || entries.some(({ isType }) => !isType)),
      ...staticExports.flatMap(({ entries }) => entries.filter(({ isType }) => !isType)),
    ]
    const found = requests.flatMap(({ moduleRequest }): WrittenImport[] =>
      moduleRequest ? [{ specifier: moduleRequest.value, kind: 'static' }] : [],
    )
    if (MAY_IMPORT_IN_EXPRESSION.test(code))
      forEachNode(parsed.program, (node) => found.push(...importsIn(node, source)))
    return found
  })
  return imports.flatMap(({ specifier, kind, ...rest }) => {
    const isWorker = WORKER_QUERY.test(specifier)
    if (!isWorker && ASSET_QUERY.test(specifier)) return []
    return { ...rest, specifier: specifier.replace(/\?.*/, ''), kind: isWorker ? 'worker' : kind }
  })
}

function importsIn(node: Node, source: Source): WrittenImport[] {
  const importsOf = (path: Node | undefined, kind: WrittenImport['kind']): WrittenImport[] => {
    const patterns = path ? textPatterns(path, emptyEnvironment(source)) : []
    // A bundler cannot follow a path that does not start with text.
    return patterns.flatMap((pieces) =>
      pieces[0] ? { specifier: pieces.join('*'), kind, isGlob: pieces.length > 1 } : [],
    )
  }
  if (node.type === 'ImportExpression') return importsOf(node.source, 'lazy')
  if (node.type === 'TSExternalModuleReference') return importsOf(node.expression, 'static')
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return []

  const [first, second] = node.arguments
  const isOnMeta = (each: Node | undefined): boolean =>
    each?.type === 'MemberExpression' && each.object.type === 'MetaProperty'
  const callee = `${isOnMeta(node.callee) ? 'import.meta.' : ''}${pathOf(node.callee).join('.')}`
  switch (callee) {
    case 'require':
      return importsOf(first, 'static')
    case 'URL':
      return isOnMeta(second) ? importsOf(first, 'worker') : []
    case 'require.context':
    case 'import.meta.webpackContext':
      return importsOf(first, 'lazy').map((each) => ({
        ...each,
        specifier: each.specifier.replace(/\/?$/, '/**'),
        isGlob: true,
      }))
    case 'import.meta.glob': {
      const list = first && unwrap(first)
      const globs = (list?.type === 'ArrayExpression' ? list.elements : [list]).flatMap(
        (each) => (each && stringOf(each)) ?? [],
      )
      const except = globs.filter((glob) => glob[0] === '!').map((glob) => glob.slice(1))
      return globs.flatMap((specifier) =>
        specifier[0] === '!' ? [] : { specifier, kind: 'lazy', isGlob: true, except },
      )
    }
    default:
      return []
  }
}
