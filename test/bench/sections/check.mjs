// `fluent-inline check` on the app with all its locales.
import { columnsOf, interleave, median, runNode } from '../measure.mjs'
import { atMost, seconds, targets } from '../tables.mjs'

export async function measure({ app, workspace, catalogue, runs }) {
  const { dir, clean } = app('all')
  clean()
  const { check } = await interleave({ check: () => runNode([workspace.cli, 'check'], dir) }, runs)
  return { locales: catalogue.locales.length, seconds: columnsOf(check).seconds }
}

export function report(check) {
  return [
    targets([atMost(`\`check\`, ${check.locales} locales`, median(check.seconds), seconds, { must: 3 })]),
  ]
}
