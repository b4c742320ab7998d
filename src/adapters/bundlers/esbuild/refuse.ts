// esbuild gives each file to one plugin only. A call in a file that another plugin took would ship as it is.

import fs from 'node:fs'
import path from 'node:path'
import type { BuildOptions, Metafile } from 'esbuild'
import { scansIn, type Scan } from '../../../analysis/scan/sites.ts'
import { setupProblem } from '../../../core/diagnostics/diagnostic.ts'
import { COMPILED_FILE, SOURCE_FILE } from '../../../core/file-types.ts'
import type { Project } from '../../../project/project.ts'

/** `seen` has the files that came to our plugin. */
export function refuseMissed(
  project: Project,
  { inputs }: Metafile,
  seen: Set<string>,
  { stdin, loader }: BuildOptions,
): void {
  const { root } = project.settings
  const refuse = (file: string, code: string, message: string, fix: string): void => {
    const scan = project.scan(file, code)
    if (!scansIn(scan).some(({ sites, edits, unparsed }) => sites.length || edits.length || unparsed.length))
      return
    project.reporter.report(setupProblem(message, fix, firstLocation(scan)))
  }

  // Plugins put a namespace before a path, and a query after it.
  const files = Object.keys(inputs).map((input) =>
    path.resolve(root, input.replace(/^[\w-]{2,}:|[?#].*$/g, '')),
  )
  for (const file of new Set(files)) {
    const isComponent = COMPILED_FILE.test(file) && !loader?.[path.extname(file)]
    if (seen.has(file) || !(isComponent || SOURCE_FILE.test(file)) || !fs.existsSync(file)) continue
    refuse(
      file,
      fs.readFileSync(file, 'utf8'),
      'Another plugin loaded this file, so its calls were not compiled.',
      isComponent
        ? 'Build components with Vite, Rollup, Rolldown, webpack or Rspack.'
        : 'Put fluent-inline first among the plugins.',
    )
  }
  if (stdin) {
    const file = path.join(root, `stdin.${stdin.loader ?? 'js'}`)
    const message = 'esbuild shows "stdin" to no plugin, so its calls were not compiled.'
    refuse(file, Buffer.from(stdin.contents).toString(), message, 'Move them to a file.')
  }
}

export function refuseUnbundled({ reporter }: Project, scan: Scan): void {
  const message = 'This file needs a module that exists only in the build, and esbuild is not bundling.'
  const fix = `Set bundle: true. With packages: 'external', other packages stay imports.`
  reporter.report(setupProblem(message, fix, firstLocation(scan)))
}

/** esbuild has written its files before `onEnd` runs, so a build that fails there has to remove them. */
export function removeOutput({ outputs }: Metafile, root: string): void {
  for (const output of Object.keys(outputs)) fs.rmSync(path.resolve(root, output), { force: true })
}

function firstLocation({ source, sites, edits, unparsed }: Scan): ReturnType<Scan['source']['at']> {
  return source.at(sites[0]?.at ?? edits[0]?.start ?? unparsed[0]?.start ?? 0)
}
