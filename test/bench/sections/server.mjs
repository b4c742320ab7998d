// The modules that `fluent-inline compile` writes, against @fluent/bundle, on the app's messages.
import fs from 'node:fs'
import path from 'node:path'
import { median, ratio, runNode, timeSubjects } from '../measure.mjs'
import { atLeast, atMost, faster, milliseconds, nanoseconds, table, targets, times } from '../tables.mjs'

const WORKLOADS = { every: 'Every message in turn', withArguments: 'Those with arguments' }
const AIMS = { withArguments: 10 }

export async function measure({ workspace, catalogue, locale, messages, runs }) {
  const { dir } = workspace.app('all', catalogue, locale, messages)
  const argumentsFor = (variables) => Object.fromEntries(variables.map((name) => [name, 'Anna']))
  const calls = messages.map(({ id, variables }) => [id, variables.length ? argumentsFor(variables) : null])
  fs.writeFileSync(path.join(dir, 'calls.json'), JSON.stringify(Object.fromEntries(calls)))
  await runNode([workspace.cli, 'compile', '--out', 'compiled'], dir)
  const subjects = await timeSubjects(['server.mjs', locale], ['inline', 'bundle'], dir, runs)
  return { locales: catalogue.locales.length, ...subjects }
}

export function report({ locales, inline, bundle }) {
  const workloads = Object.entries(WORKLOADS).filter(([key]) => inline[key])
  const row = (label, key, format) => [label, format(median(inline[key])), format(median(bundle[key]))]
  const startUps = {
    startUp: [`Start-up with ${locales} locales, until the first message`, { must: 1, aim: 0.2 }],
    startUpAll: ['… and until one in each locale', { must: 1 }],
  }
  return [
    table(
      ['On a server', 'fluent-inline', '@fluent/bundle'],
      [
        ...workloads.map(([key, label]) => row(`${label}, one call`, key, nanoseconds)),
        ...Object.entries(startUps).map(([key, [label]]) => row(label, key, milliseconds)),
      ],
    ),
    targets([
      ...workloads.map(([key, label]) =>
        atLeast(label, ratio(bundle[key], inline[key]), faster, { must: 5, aim: AIMS[key] }),
      ),
      ...Object.entries(startUps).map(([key, [label, limits]]) =>
        atMost(label, ratio(inline[key], bundle[key]), times, limits),
      ),
    ]),
  ]
}
