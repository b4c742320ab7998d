// The marks of a build with packs. What the packs hold, and so their names, is only known once the bundler has finished,
// and modules from its caches never reach us. So a call's key and the packs' hashes are marks, which linking fills.

import type { Project } from '../../../project/project.ts'
import { decode, encode } from '../marks.ts'
import { packLoader, packsUrlCode } from './packs.ts'
import type { Call, Delivery } from './writers.ts'

/** A node of an HTML page that has messages: an attribute's name or `#text`, and its value with page marks. */
export type PageNode = [nodeName: string, marked: string]

export type PackMark =
  /** In a string: the key of a call. */
  | Call
  /** In a string: the hashes of the packs. */
  | { hashes: true }
  /** In a string: the packs' folder, as a path from the output folder or from the chunk. */
  | { folderFrom: 'output' | 'chunk' }
  /** In a page: an attribute's value, which lists the nodes of its element that a switch changes. */
  | { nodes: PageNode[] }

/** This name alone stands for `import`. A bundler would take a real one for an import of its own chunks. */
const IMPORT_STAND_IN = '__fluent_pack_'

/** A page's mark includes its quotes, if a minifier has left them. */
export const PACK_MARK = /"__fluent_pack_a([\w-]+)\."|__fluent_pack_(?:[ak]([\w-]+)\.)?/g

export function packMark(mark: PackMark): string {
  return `${IMPORT_STAND_IN}${'nodes' in mark ? 'a' : 'k'}${encode(mark, 'base64url')}.`
}

/** Decodes a match of `PACK_MARK`. Returns undefined for the stand-in for `import`. */
export function readPackMark([, quoted, bare]: (string | undefined)[]): PackMark | undefined {
  const payload = quoted ?? bare
  return payload ? decode(payload, 'base64url') : undefined
}

/** What decides how a pack is fetched. */
export interface ScriptLoading {
  /** Set if the chunks are known to be ES modules. */
  isModule?: boolean
  /** The bundler's expression for the output folder's URL at run time, if it has one. */
  publicPathCode?: string
}

export function markedDelivery(project: Project, { isModule, publicPathCode }: ScriptLoading): Delivery {
  const urlFrom = (folderFrom: 'output' | 'chunk'): string => `"${packMark({ folderFrom })}" + id + ".js"`
  const folder = packsUrlCode(project)
  const publicUrl = folder ? ', url' : publicPathCode ? `, ${publicPathCode} + ${urlFrom('output')}` : ''
  const url = folder ? `${folder} + id + ".js"` : urlFrom('chunk')
  return {
    key: (call) => `"${packMark(call)}"`,
    loader(context) {
      const ways = [
        ...(isModule ? [] : [`addScript(url${publicUrl})`]),
        ...(context.es5 ? [] : [`${IMPORT_STAND_IN}(url)`]),
      ]
      return packLoader(project, context, packMark({ hashes: true }), url, ways.join(' || '))
    },
  }
}
