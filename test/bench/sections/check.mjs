// `fluent-inline check` on the app with all its locales.
import { columnsOf, interleave, median, runNode } from '../measure.mjs'
import { atMost, seconds, table, targets } from '../tables.mjs'

export async function measure({ app, workspace, catalogue, runs }) {
  const { dir, clean } = app('all')
  clean()
  const { check } = await interleave({ check: () => runNode([workspace.cli, 'check'], dir) }, runs)
  return { locales: catalogue.locales.length, seconds: columnsOf(check).seconds }
}

export function report(check) {
  const [label, time] = [`\`check\`, ${check.locales} locales`, median(check.seconds)]
  return [
    table(['Command', 'Time'], [[label, seconds(time)]]),
    targets([atMost(label, time, seconds, { must: 3 })]),
  ]
}
