// Projects that can import this folder's packages.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import fluent from '../../../dist/vite.js'
import * as vite from 'vite'
import { recordDiagnostic } from '../../support/diagnostics.ts'
import { makeProject, readFiles } from '../../support/project.ts'

export const MODULES = path.join(import.meta.dirname, '../node_modules')

export function projectWith(packages, files) {
  const root = makeProject(files)
  for (const name of packages) fs.symlinkSync(path.join(MODULES, name), path.join(root, 'node_modules', name))
  return root
}

export const LOCALES = {
  'locales/en.ftl': `hi = Hello
greet = Hello, { $name }
rich = <b>Hello</b>, { $name }
terms = Read the <link>terms</link>, { $name }
state-on = On
marked = Marked
unused = Never shown
`,
  'locales/de.ftl': `hi = Hallo
greet = Hallo, { $name }
rich = <b>Hallo</b>, { $name }
terms = Lies die <link>AGB</link>, { $name }
state-on = An
marked = Markiert
unused = Nie gezeigt
`,
}

export const MODES = [{ strategy: 'link' }, { strategy: 'separate' }, { locale: 'de' }]

export const requireIn = (root) => createRequire(path.join(root, 'package.json'))

/** Builds with Vite. Our plugin comes after those in `config`, and before `plugins`. */
export async function buildWith(root, options, plugins, config = {}) {
  const found = []
  const mode = process.env.NODE_ENV
  process.env.NODE_ENV = 'production'
  try {
    const ours = fluent({ onDiagnostic: (diagnostic) => found.push(diagnostic), ...options })
    await vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      ...config,
      plugins: [config.plugins, ours, plugins],
    })
  } catch (error) {
    throw Object.assign(error, { found })
  } finally {
    process.env.NODE_ENV = mode
    found.filter(({ severity }) => severity === 'warn').forEach(recordDiagnostic)
  }
  const dist = path.join(root, 'dist')
  return { dist, files: readFiles(dist) }
}
