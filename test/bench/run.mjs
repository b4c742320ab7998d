// The benchmark. docs/performance.md has the method, and --help the options.
import fs from 'node:fs'
import path from 'node:path'
import { createContext } from './context.mjs'
import { readFlags, USAGE } from './flags.mjs'
import { writePage } from './page.mjs'
import { SECTIONS } from './sections/index.mjs'
import { describeSetup } from './setup.mjs'
import { seconds } from './tables.mjs'
import { ROOT, Workspace } from './workspace.mjs'

async function measure(flags) {
  const workspace = new Workspace()
  try {
    const context = createContext(workspace, flags)
    const results = { setup: describeSetup(context), sections: {} }
    console.log(results.setup.join('\n'))
    fs.mkdirSync(path.dirname(flags.json), { recursive: true })
    for (const name of flags.only) {
      console.log(`\n## ${name}`)
      const start = performance.now()
      results.sections[name] = await SECTIONS[name].measure(context)
      console.log(`\n${SECTIONS[name].report(results.sections[name]).join('\n\n')}`)
      console.log(`\nThe section took ${seconds((performance.now() - start) / 1000)}.`)
      // After each section, so that a later failure loses nothing.
      fs.writeFileSync(flags.json, `${JSON.stringify(results, null, 2)}\n`)
    }
    console.log(`\nThe results are in ${flags.json}.`)
    return results
  } finally {
    if (flags.keep) console.log(`The apps are in ${workspace.dir}.`)
    else workspace.remove()
  }
}

let flags
try {
  flags = readFlags(process.argv.slice(2))
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`)
  process.exit(2)
}

if (flags.help) console.log(USAGE)
else {
  const results = flags.from ? JSON.parse(fs.readFileSync(flags.from, 'utf8')) : await measure(flags)
  if (flags.write) writePage(path.join(ROOT, 'docs'), results)
}
