import fs from 'node:fs'
import path from 'node:path'
import type { Manifest } from '../../../core/manifest.ts'
import { multiviewsBlock, variantFiles } from '../../../hosting/hosts/apache/multiviews.ts'
import { HOSTS, siteWithPages, type HostName } from '../../../hosting/hosts/index.ts'
import { withBlock, withoutBlock, type ManagedBlock } from '../../../hosting/hosts/managed-block.ts'
import { EDGE_FILE, EDGE_FOLDER, edgeFunction } from '../../../hosting/hosts/netlify/edge.ts'
import { readManifest } from '../../../hosting/manifest/read.ts'
import type { SiteOptions } from '../../../hosting/site.ts'
import { defineCommand, unknown, UsageError } from '../command.ts'
import { SITE_OPTIONS, siteOptions } from '../site-options.ts'

const HOST_NAMES = Object.keys(HOSTS) as HostName[]

export default defineCommand({
  positionals: [`<${HOST_NAMES.join('|')}>`, '[folder]'],
  options: {
    ...SITE_OPTIONS,
    out: { value: 'DIR', help: 'Where to write, in place of the folder shown below' },
    multiviews: { help: 'Apache: negotiate with MultiViews, at one URL for all, without mod_rewrite' },
    edge: { help: 'Netlify: write an edge function in place of the rules' },
  },
  notes: `The folder is the output of a build (default: dist). Your own rules in these files are kept.
  apache          <folder>/.htaccess
  nginx           <folder>/${HOSTS.nginx.configFolder}/http.conf and server.conf
  netlify         <folder>/_redirects and _headers
  netlify --edge  ${EDGE_FOLDER}/${EDGE_FILE}`,

  run({ out, multiviews, edge, ...values }, [name, folder = 'dist']) {
    const host = HOST_NAMES.find((known) => known === name)
    if (!host) throw unknown('host', name!, HOST_NAMES)
    if (multiviews && host !== 'apache') throw new UsageError('--multiviews is only for apache.')
    if (edge && host !== 'netlify') throw new UsageError('--edge is only for netlify.')
    if (multiviews && (values.urls ?? 'same') !== 'same') {
      throw new UsageError('--multiviews serves all languages at one URL. Leave out --urls.')
    }

    const options = siteOptions(values)
    const input = { folder, out, options, manifest: readManifest(folder) }
    if (multiviews) writeMultiviews(input)
    else if (edge) writeEdgeFunction(input)
    else writeRules(host, input)
  },
})

interface HostCommandInput {
  folder: string
  out: string | undefined
  manifest: Manifest
  options: SiteOptions
}

function writeRules(name: HostName, { folder, out, manifest, options }: HostCommandInput): void {
  const host = HOSTS[name]
  const blocks = host.rules(siteWithPages(manifest, options), manifest, [folder, '.'])
  writeBlocks(out ?? path.join(folder, host.configFolder), blocks)
}

function writeMultiviews({ folder, out = folder, manifest, options }: HostCommandInput): void {
  const site = siteWithPages(manifest, { ...options, urls: 'same' })
  const variants = variantFiles(site)
  for (const [variant, page] of variants) fs.cpSync(path.join(folder, page), path.join(folder, variant))
  // MultiViews looks for variants only of a file that is not there.
  for (const page of site.pages) fs.rmSync(path.join(folder, page), { force: true })
  console.log(`Replaced the root pages in ${folder} with ${variants.size} variants`)
  writeBlocks(out, [multiviewsBlock(site)])
}

function writeEdgeFunction({ folder, out = EDGE_FOLDER, manifest, options }: HostCommandInput): void {
  const code = edgeFunction(manifest, options)
  // The function fetches files through the rules, which would redirect it.
  for (const file of ['_redirects', '_headers'].map((name) => path.join(folder, name))) {
    const text = read(file)
    const rest = text && withoutBlock(text, file, path.resolve(file))
    if (rest !== text) write(file, rest!)
  }
  write(path.join(out, EDGE_FILE), code)
}

/** Writes nothing unless every file can be merged. */
function writeBlocks(folder: string, blocks: ManagedBlock[]): void {
  const files = blocks.map((block) => {
    const name = path.join(folder, block.name)
    return [name, withBlock(read(name), { ...block, name }, path.resolve(name))] as const
  })
  for (const [name, text] of files) write(name, text)
}

function read(file: string): string | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined
}

function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, text)
  console.log(`Wrote ${file}`)
}
