// The time and the peak memory of `vite build`.
import { median, ratio, timeBuilds } from '../measure.mjs'
import { atMost, megabytes, seconds, table, targets, times } from '../tables.mjs'

export function measure({ app, flavours, runs }) {
  return timeBuilds(Object.fromEntries(flavours.map((name) => [name, app(name)])), runs)
}

export function report(builds) {
  return [
    buildTable('Vite', builds),
    targets([
      buildTarget(builds, 'all', 'seconds', { must: 2.5, aim: 2 }),
      buildTarget(builds, 'one', 'seconds', { must: 1.3, aim: 1.1 }),
      buildTarget(builds, 'two', 'seconds', { must: 1.3, aim: 1.1 }),
      buildTarget(builds, 'all', 'memory', { must: 2, aim: 1.5 }),
    ]),
  ]
}

export function buildTable(bundler, builds) {
  const row = (build) => [
    build.label,
    seconds(median(build.seconds)),
    `${seconds(Math.min(...build.seconds))} to ${seconds(Math.max(...build.seconds))}`,
    times(ratio(build.seconds, builds.plain.seconds)),
    times(ratio(build.cpu, builds.plain.cpu)),
    megabytes(median(build.memory)),
    times(ratio(build.memory, builds.plain.memory)),
  ]
  const head = [bundler, 'Time', 'Range', 'Against plain', 'CPU time', 'Peak memory', 'Against plain']
  return table(head, Object.values(builds).map(row))
}

export function buildTarget(builds, name, key, limits) {
  const label = `${builds[name].label}: ${key === 'seconds' ? 'time' : 'memory'}`
  return atMost(label, ratio(builds[name][key], builds.plain[key]), times, limits)
}
