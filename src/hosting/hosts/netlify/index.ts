import path from 'node:path'
import { readText } from '../../../core/file-system.ts'
import { failForeignFile, hasHeader } from '../../../core/write-file.ts'
import type { Host, HostInput } from '../host.ts'
import { filesWithoutBlocks } from '../managed-block.ts'
import { EDGE_HEADER, edgeFunction } from './edge.ts'
import { netlifyBlocks } from './rules.ts'

const EDGE_FOLDER = 'netlify/edge-functions'
const EDGE_FILE = 'fluent-inline.js'

export const netlify: Host = {
  configFolder: '',
  writes: '<folder>/_redirects and _headers',
  rules: netlifyBlocks,
  modes: {
    edge: {
      help: 'Netlify: write an edge function in place of the rules',
      writes: `${EDGE_FOLDER}/${EDGE_FILE}`,
      run: switchToEdgeFunction,
    },
  },
}

function switchToEdgeFunction(input: HostInput): Map<string, string> {
  const { folder, out = EDGE_FOLDER, manifest, options } = input
  const code = edgeFunction(manifest, options)
  const file = path.join(out, EDGE_FILE)
  if (!hasHeader(readText(file) ?? '', EDGE_HEADER)) failForeignFile(file, 'Give your function another name.')
  // The function fetches files through the rules, which would redirect it.
  return filesWithoutBlocks(folder, ['_redirects', '_headers']).set(file, code)
}
