import path from 'node:path'
import type { Host, HostInput } from '../host.ts'
import { filesWithoutBlocks } from '../managed-block.ts'
import { edgeFunction } from './edge.ts'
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

function switchToEdgeFunction({
  folder,
  out = EDGE_FOLDER,
  manifest,
  options,
}: HostInput): Map<string, string> {
  const code = edgeFunction(manifest, options)
  // The function fetches files through the rules, which would redirect it.
  return filesWithoutBlocks(folder, ['_redirects', '_headers']).set(path.join(out, EDGE_FILE), code)
}
