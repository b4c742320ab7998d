// The benchmark. docs/performance.md has the method.
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { createContext } from './context.mjs'
import { SECTIONS } from './sections/index.mjs'
import { ROOT, Workspace } from './workspace.mjs'

const { values: flags } = parseArgs({
  options: {
    corpus: { type: 'string' },
    'wide-corpus': { type: 'string' },
    messages: { type: 'string', default: '3000' },
    locale: { type: 'string', default: 'de' },
    only: { type: 'string', default: Object.keys(SECTIONS).join() },
    runs: { type: 'string', default: '5' },
    'no-peers': { type: 'boolean' },
    keep: { type: 'boolean' },
    json: { type: 'string', default: path.join(ROOT, '.tmp/bench.json') },
  },
})
const workspace = new Workspace()
try {
  const context = createContext(workspace, {
    ...flags,
    wideCorpus: flags['wide-corpus'],
    messages: Number(flags.messages),
    runs: Number(flags.runs),
    peers: !flags['no-peers'],
  })
  console.log(`${context.messages.length} messages, in ${workspace.dir}`)
  const sections = {}
  for (const name of flags.only.split(',')) {
    sections[name] = await SECTIONS[name].measure(context)
    console.log(`\n${SECTIONS[name].report(sections[name]).join('\n\n')}`)
    fs.writeFileSync(flags.json, JSON.stringify({ sections }, null, 2))
  }
} finally {
  if (!flags.keep) workspace.remove()
}
