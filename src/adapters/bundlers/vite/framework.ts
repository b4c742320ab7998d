// A framework's module, such as the one for Nuxt, runs our Vite plugin and tells it what Vite's config does not.

import type { Plugin, ResolvedConfig } from 'vite'
import type { DiagnosticLog } from '../../../core/diagnostics/log.ts'
import type { Settings } from '../../../project/options/settings.ts'
import type { Run } from '../../build/plan.ts'
import { flatPlugins, NAME } from '../modules.ts'
import type { DevSession } from './dev.ts'

export interface Framework {
  /** The settings at the app's root, which need not be Vite's. */
  settings: Settings
  /** The path that the app's pages are under. Vite's `base` may be only that of its scripts. */
  base: string
  /** The framework's dev servers share this, so that between them they show a warning once. */
  log: DiagnosticLog
  /** Returns the run for one of the framework's builds. `settings` has the bundler's aliases. */
  plan(settings: Settings, pluginNames: string[]): Run
  /** Our plugin adds each dev server's session before that server starts. */
  devSessions: WeakMap<ResolvedConfig, DevSession>
}

const FRAMEWORK = `${NAME}:framework`

/** List this beside our plugin. */
export function frameworkPlugin(framework: Framework): Plugin {
  return { name: FRAMEWORK, api: framework }
}

/** `plugins` is the list in a config, resolved or not. */
export function frameworkAmong(plugins: unknown): Framework | undefined {
  return flatPlugins(plugins).find(({ name }) => name === FRAMEWORK)?.api
}
