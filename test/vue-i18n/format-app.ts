import fs from 'node:fs'
import path from 'node:path'
import { makeProject } from '../support/project.ts'

/** A project that has vue-i18n as pnpm installs it: a link, with none of its dependencies beside it. */
export function makeApp(files = {}) {
  const root = makeProject(files)
  fs.symlinkSync(
    path.join(import.meta.dirname, 'node_modules/vue-i18n'),
    path.join(root, 'node_modules/vue-i18n'),
  )
  return root
}
