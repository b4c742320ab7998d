// The checks in the build of a library that brings its own catalogues. They find what an app would not get from it.

import path from 'node:path'
import type { Scan } from '../../analysis/scan/sites.ts'
import { problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { toPosix } from '../../core/file-system.ts'
import { picomatch } from '../../core/lazy.ts'
import { declarationIn, readPackageJson } from '../../project/options/package-json.ts'
import type { Project } from '../../project/project.ts'

export function unpublishableBlock({ blocks: [block], source }: Scan): Problem | undefined {
  if (!block) return undefined
  return problem('unsupported-setup', source.at(block.at), {
    message: 'A built library cannot carry a <fluent> block.',
    fix: 'Move its messages to the catalogues, or publish the components as source.',
  })
}

/** If package.json lists the `files` to publish, the catalogues must be among them. */
export function unpublishedCatalogues({ catalog, settings: { root } }: Project): Problem[] {
  const json = readPackageJson(root)!
  const listed = json.fields.files
    ?.filter((glob) => glob[0] !== '!')
    .map((glob) => glob.replace(/^\.?\/|\/$/g, ''))
  if (!listed) return []
  const isListed = picomatch()(listed.flatMap((glob) => [glob, `${glob}/**`]))
  const files = catalog.files(catalog.locales).map((file) => toPosix(path.relative(root, file)))
  const missed = files.find((file) => !isListed(file))
  if (!missed) return []
  const details = {
    message: `"files" leaves out ${missed}, so apps would not get the library's messages.`,
    fix: `Add "${missed.split('/')[0]}" to "files".`,
  }
  return [problem('unsupported-setup', declarationIn(json), details)]
}
