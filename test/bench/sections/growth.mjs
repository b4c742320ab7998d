// How a build of all locales grows with ten times the messages, and with many more locales.
import path from 'node:path'
import { multiplied } from '../catalogue.mjs'
import { median, ratio, timeBuilds } from '../measure.mjs'
import { atMost, count, megabytes, seconds, table, targets, times } from '../tables.mjs'
import { bytesBelow } from '../workspace.mjs'

export async function measure({ workspace, catalogue, wideCatalogue, locale, runs }) {
  async function compare(small, large, rounds) {
    const catalogues = { small, large }
    const apps = { small: workspace.app('all', small, locale), large: workspace.app('all', large, locale) }
    const builds = await timeBuilds(apps, rounds)
    return Object.entries(apps).map(([name, { dir, dist, messages }]) => ({
      ...builds[name],
      label: `${catalogues[name].name}, ${count(messages.length)} messages, ${catalogues[name].locales.length} locales`,
      input: bytesBelow(path.join(dir, 'src')) + bytesBelow(path.join(dir, 'locales')),
      output: bytesBelow(dist),
    }))
  }
  const wide = wideCatalogue()
  const few = [...new Set([wide.source, locale, ...wide.locales.filter((_, at) => at % 10 === 0)])]
  // These builds are long and the margins are wide, so fewer rounds do.
  return {
    messages: await compare(catalogue, multiplied(catalogue, 10), Math.ceil(runs / 5)),
    locales: await compare({ ...wide, locales: few }, wide, Math.ceil(runs / 2)),
  }
}

export function report({ messages, locales }) {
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
    table(['App', 'Input', 'Output', 'Time', 'Peak memory'], [...messages, ...locales].map(row)),
    targets([...growth('Ten times the messages', messages), ...growth('More locales', locales)]),
  ]
}
