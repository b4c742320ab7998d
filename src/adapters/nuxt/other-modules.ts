// Nuxt and the app find the locale in `app.baseURL`. Other modules join that URL to their server routes and to public
// files, which have no locale. So wherever their code takes the runtime config, it gets the one that has none.

import path from 'node:path'
import type { Nuxt } from 'nuxt/schema'
import type { Node } from 'oxc-parser'
import type { Plugin } from 'vite'
import { isNamed, nodesIn } from '../../analysis/syntax/ast.ts'
import { parseScript } from '../../analysis/syntax/parse.ts'
import { EditedText } from '../../core/edited-text.ts'
import { isWithin } from '../../core/file-system.ts'
import { distFile } from '../../core/lazy.ts'
import { NAME } from '../bundlers/modules.ts'
import { RUNTIME } from './app.ts'

export function otherModulesPlugin({ options }: Nuxt): Plugin {
  const isOwnedBy = (folder: string, file: string): boolean =>
    isWithin(folder, file) && !/(^|[\\/])node_modules[\\/]|^modules[\\/]/.test(path.relative(folder, file))
  const withLocale = [
    path.dirname(options.appDir),
    path.dirname(distFile('nuxt')),
    ...options._layers.map(({ cwd }) => cwd),
  ]
  return {
    name: `${NAME}:nuxt-modules`,
    enforce: 'post',
    transform: {
      filter: { code: /useRuntimeConfig|\$config/ },
      async handler(code, id) {
        if (path.isAbsolute(id) && withLocale.some((folder) => isOwnedBy(folder, id))) return null
        const text = new EditedText(code)
        for (const { start, end } of configsIn(parseScript(code, 'js').program)) {
          text.insert(start, '__withoutLocale(')
          text.insert(end, ')')
        }
        if (!text.hasChanged) return null
        text.prepend(`import { withoutLocale as __withoutLocale } from ${RUNTIME};`)
        return { code: text.toString(), map: await text.sourceMap() }
      },
    },
  }
}

/** Finds `useRuntimeConfig()`, and `$config` where it is kept in a variable or its `app` is read. */
function configsIn(program: Node): Node[] {
  const isConfig = (node: Node | null): node is Node =>
    node !== null &&
    isNamed(node.type === 'MemberExpression' && !node.optional ? node.property : node, '$config')
  return nodesIn(program).flatMap((node): Node[] => {
    if (node.type === 'CallExpression') return isNamed(node.callee, 'useRuntimeConfig') ? [node] : []
    if (node.type === 'VariableDeclarator') return isConfig(node.init) ? [node.init] : []
    const isApp = node.type === 'MemberExpression' && isNamed(node.property, 'app')
    return isApp ? [node.object].filter(isConfig) : []
  })
}
