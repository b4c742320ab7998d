// Decides whether an app that switches in place gets Vue's reactivity. That must be known before its first module runs.

import fs from 'node:fs'
import path from 'node:path'
import { canResolve } from '../../core/file-system.ts'
import type { Project } from '../project.ts'
import { isTestFile } from '../test-files.ts'

const IMPORTS_VUE = /\b(?:from|require\()\s*['"]vue['"]/

/** Whether Vue is installed, and any of the app's files is a Vue component or imports Vue. */
export function usesVue({ settings: { root, compat }, files }: Project): boolean {
  if (compat === 'fluent-vue') return true
  if (!canResolve('vue', path.join(root, 'package.json'))) return false
  const own = files.list().filter((file) => !isTestFile(root, file))
  return (
    own.some((file) => file.endsWith('.vue')) ||
    own.some((file) => IMPORTS_VUE.test(fs.readFileSync(file, 'utf8')))
  )
}
