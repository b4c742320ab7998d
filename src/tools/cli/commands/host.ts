import path from 'node:path'
import { writeFile } from '../../../core/write-file.ts'
import type { Host, HostInput } from '../../../hosting/hosts/host.ts'
import { HOST_NAMES, HOSTS } from '../../../hosting/hosts/index.ts'
import { filesWithBlocks } from '../../../hosting/hosts/managed-block.ts'
import { readManifest } from '../../../hosting/manifest/read.ts'
import { siteWithPages } from '../../../hosting/site.ts'
import { defineCommand, table, unknown, UsageError, type HelpRow } from '../command.ts'
import { SITE_OPTIONS, siteOptions } from '../site-options.ts'

const HOST_LIST = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(HOST_NAMES)

const MODES = HOST_NAMES.flatMap((host) =>
  Object.entries(HOSTS[host].modes ?? {}).map(([flag, mode]) => ({ ...mode, host, flag })),
)

const WRITTEN_FILES = table([
  ...HOST_NAMES.map((host): HelpRow => [host, HOSTS[host].writes]),
  ...MODES.flatMap(({ host, flag, writes }): HelpRow[] => (writes ? [[`${host} --${flag}`, writes]] : [])),
])

export default defineCommand({
  summary: `Write the rules that give each visitor their language on ${HOST_LIST}`,
  positionals: [`<${HOST_NAMES.join('|')}>`, '[folder]'],
  options: {
    ...SITE_OPTIONS,
    out: { value: 'DIR', help: 'Where to write, in place of the folder shown below' },
    ...Object.fromEntries(MODES.map(({ flag, help }) => [flag, { help }])),
  },
  notes: `The folder is the output of a build (default: dist). Your own rules in these files are kept.\n${WRITTEN_FILES}`,

  run(values, [name, folder = 'dist']) {
    const host = HOST_NAMES.find((known) => known === name)
    if (!host) throw unknown('host', name!, HOST_NAMES)
    const chosen = MODES.filter(({ flag }) => flag in values)
    const foreign = chosen.find(({ flag }) => !HOSTS[host].modes?.[flag])
    if (foreign) throw new UsageError(`--${foreign.flag} is only for ${foreign.host}.`)
    const mode = chosen.find((each) => each.host === host)
    const conflict = mode?.conflictWith?.(values)
    if (conflict) throw new UsageError(conflict)

    const options = siteOptions(values)
    const input = { folder, out: values.out, options, manifest: readManifest(folder) }
    for (const [file, text] of mode ? mode.run(input) : ruleFiles(HOSTS[host], input)) {
      writeFile(file, text)
      console.log(`Wrote ${file}`)
    }
  },
})

function ruleFiles(host: Host, { folder, out, manifest, options }: HostInput): Map<string, string> {
  const blocks = host.rules(siteWithPages(manifest, options), manifest, [folder, '.'])
  return filesWithBlocks(out ?? path.join(folder, host.configFolder), blocks)
}
