// How a build of all locales grows with ten times the messages, with many more locales, and with many prefixes.
import path from 'node:path'
import { multiplied } from '../catalogue.mjs'
import { manyFiles } from '../many-files.mjs'
import { median, ratio, runNode, timeBuilds } from '../measure.mjs'
import { atMost, count, megabytes, seconds, table, targets, times } from '../tables.mjs'
import { bytesBelow, VITE } from '../workspace.mjs'

export async function measure({ workspace, catalogue, wideCatalogue, locale, runs }) {
  async function compare(apps, rounds) {
    const builds = await timeBuilds(apps, rounds)
    return Object.entries(apps).map(([name, { dir }]) => ({
      ...builds[name],
      input: bytesBelow(path.join(dir, 'src')) + bytesBelow(path.join(dir, 'locales')),
      output: bytesBelow(path.join(dir, 'dist')),
    }))
  }
  function appOf(catalogue) {
    const app = workspace.app('all', catalogue, locale)
    const label = `${catalogue.name}, ${count(app.messages.length)} messages, ${catalogue.locales.length} locales`
    return { ...app, label }
  }
  function manyFilesApp(label, hasPrefixes) {
    const dir = workspace.write('many-files', manyFiles(hasPrefixes))
    return { label: `2,000 modules, ${label}`, dir, build: () => runNode([VITE, 'build'], dir) }
  }
  const wide = wideCatalogue()
  const few = [...new Set([wide.source, locale, ...wide.locales.filter((_, at) => at % 10 === 0)])]
  // These builds are long and the margins are wide, so fewer rounds do.
  return {
    messages: await compare([appOf(catalogue), appOf(multiplied(catalogue, 10))], Math.ceil(runs / 5)),
    locales: await compare([appOf({ ...wide, locales: few }), appOf(wide)], Math.ceil(runs / 2)),
    prefixes: await compare(
      [manyFilesApp('literal ids', false), manyFilesApp('a prefix in every fifth', true)],
      runs,
    ),
  }
}

export function report({ messages, locales, prefixes }) {
  const row = (build) => [
    build.label,
    megabytes(build.input),
    megabytes(build.output),
    seconds(median(build.seconds)),
    megabytes(median(build.memory)),
  ]
  const growth = (label, [small, large]) => {
    const must = (large.input + large.output) / (small.input + small.output)
    return [
      atMost(`${label}: growth of time`, ratio(large.seconds, small.seconds), times, { must }),
      atMost(`${label}: growth of memory`, ratio(large.memory, small.memory), times, { must }),
    ]
  }
  return [
    table(['App', 'Input', 'Output', 'Time', 'Peak memory'], [...messages, ...locales, ...prefixes].map(row)),
    targets([
      ...growth('Ten times the messages', messages),
      ...growth('More locales', locales),
      atMost('Prefixes against literal ids', ratio(prefixes[1].seconds, prefixes[0].seconds), times, {
        must: 2,
      }),
    ]),
  ]
}
