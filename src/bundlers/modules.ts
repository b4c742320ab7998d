// What happens to a module, in every bundler: our virtual modules are generated, and source files are transformed.

import path from 'node:path'
import { SOURCE_FILE } from '../file-types.ts'
import { generateModule } from '../inline/generated.ts'
import type { BundlerProfile } from '../inline/imports.ts'
import { transformSource, type Transformed } from '../inline/transform.ts'
import type { Writer } from '../inline/writers.ts'
import type { Project } from '../project/project.ts'
import type { Scan } from '../scan/sites.ts'

export const NAME = 'fluent-inline'

/** The start of the ids of our virtual modules. */
export const VIRTUAL = 'virtual:fluent-inline/'

/** For a bundler that lets a plugin resolve virtual ids and see compiled templates. */
export function virtualProfile(base: string): BundlerProfile {
  return { base, specifier: (module) => VIRTUAL + module, templates: 'marks' }
}

/** Makes the current module depend on a file. */
export type Watch = (file: string) => void

/** The state that modules are compiled with: a run of a build, or a dev server. */
export interface Session {
  readonly project: Project
  readonly profile: BundlerProfile
  /** The locales that a module is compiled for, if not all of the project's. */
  readonly locales?: string[]
  /** `scan` is absent for a virtual module. */
  writer(id: string, scan?: Scan): Writer
  /** Called once a module's code is written, while the pending diagnostics are that module's own. */
  onModuleDone?(id: string, watch?: Watch): void
}

/** `module` is the name of a virtual module without the prefix, and `id` is what the bundler calls it. */
export async function loadModule(
  session: Session,
  id: string,
  module: string,
  watch?: Watch,
): Promise<string> {
  const code = await generateModule(session.project, module, session.writer(id), session.profile)
  session.onModuleDone?.(id, watch)
  return code
}

/** Returns nothing for a module that stays as it is. */
export async function transformModule(
  session: Session,
  id: string,
  source: string,
  watch?: Watch,
): Promise<Transformed | undefined> {
  const file = sourceFileOf(id)
  if (!file || !session.project.files.mayHaveCalls(file, source)) return undefined
  return transformSource(session.project, file, source, {
    locales: session.locales ?? session.project.locales,
    profile: session.profile,
    writer: (scan) => session.writer(id, scan),
    done({ dependencies }) {
      for (const dependency of dependencies) watch?.(dependency)
      session.onModuleDone?.(id, watch)
    },
  })
}

/** The file behind an id, if the id asks for that file's code. A component's blocks are transformed with the component. */
export function sourceFileOf(id: string): string | undefined {
  const [file = '', query] = id.split('?', 2)
  if (file.startsWith('\0')) return undefined
  if (query !== undefined) {
    const parameters = new URLSearchParams(query)
    if (['raw', 'url', 'worker', 'sharedworker'].some((name) => parameters.has(name))) return undefined
    if (parameters.has('html-proxy')) return query.endsWith('.js') ? `${file}.js` : undefined
    if (parameters.has('vue') && (file.endsWith('.vue') || parameters.get('type') !== 'script'))
      return undefined
  }
  return SOURCE_FILE.test(file) ? file.replaceAll('/', path.sep) : undefined
}
