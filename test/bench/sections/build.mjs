// The time and the peak memory of `vite build`.
import { bothRatios, median, ratio, ratiosAgree, timeBuilds, TOLERANCE, untilAgreed } from '../measure.mjs'
import { atMost, megabytes, seconds, table, targets, times } from '../tables.mjs'

/** The flavours whose times are our headline figures. */
const HEADLINE = ['one', 'all']

/** A noisy machine gets at most this many times the rounds that were asked for. */
const MAX_ROUNDS_FACTOR = 3

export function measure({ app, flavours, runs }) {
  const apps = Object.fromEntries(flavours.map((name) => [name, app(name)]))
  return timeBuilds(apps, untilAgreed(HEADLINE, runs, runs * MAX_ROUNDS_FACTOR))
}

export function report(builds) {
  const unsure = HEADLINE.filter((name) => !ratiosAgree(builds[name].seconds, builds.plain.seconds))
  return [
    buildTable('Vite', builds),
    ...unsure.map(
      (name) =>
        `The two ratios of "${builds[name].label}" differ by more than ${TOLERANCE * 100}%: the machine was noisy.`,
    ),
    targets([
      buildTarget(builds, 'all', 'seconds', { must: 2 }),
      buildTarget(builds, 'one', 'seconds', { must: 1.3 }),
      buildTarget(builds, 'all', 'memory', { must: 1.6 }),
      buildTarget(builds, 'one', 'memory', { must: 1.6 }),
    ]),
  ]
}

export function buildTable(bundler, builds) {
  const { plain } = builds
  const row = (build) => [
    build.label,
    seconds(median(build.seconds)),
    `${seconds(Math.min(...build.seconds))} to ${seconds(Math.max(...build.seconds))}`,
    ...bothRatios(build.seconds, plain.seconds).map(times),
    times(ratio(build.cpu, plain.cpu)),
    megabytes(median(build.memory)),
    times(Math.max(...bothRatios(build.memory, plain.memory))),
  ]
  const { length } = plain.seconds
  const title = `${bundler}, ${length} ${length === 1 ? 'round' : 'rounds'}`
  const head = [
    title,
    'Time',
    'Range',
    'Paired ratio',
    'Ratio of medians',
    'CPU time',
    'Peak memory',
    'Against plain',
  ]
  return table(head, Object.values(builds).map(row))
}

/** A target holds only if it does in both ways of counting. */
export function buildTarget(builds, name, key, limits) {
  const label = `${builds[name].label}: ${key === 'seconds' ? 'time' : 'memory'}`
  return atMost(label, Math.max(...bothRatios(builds[name][key], builds.plain[key])), times, limits)
}
