// The dev server with `experimental.bundledDev`. It bundles the app and its pages once for all tabs, so it serves one
// locale, and modules are filled as in a build.

import path from 'node:path'
import type { Plugin, ResolvedConfig, UserConfig } from 'vite'
import { fillPage, markPage } from '../../../emit/inline/page.ts'
import { setLanguage } from '../../../emit/output/pages/page.ts'
import type { Settings } from '../../../project/options/settings.ts'
import { updateTypes } from '../../../tools/typegen/index.ts'
import { Compilation } from '../compilation.ts'
import type { HookSession } from '../hooks.ts'
import { NAME, type Watch } from '../modules.ts'

export function isBundledDev({ experimental, environments }: UserConfig | ResolvedConfig): boolean {
  return Boolean(experimental?.bundledDev || environments?.client?.isBundled)
}

export class BundledDevSession extends Compilation implements HookSession {
  constructor({ base, logger }: ResolvedConfig, settings: Settings) {
    const warn = (text: string): void => logger.warn(`${text}\n`)
    super({ base, isSingleLocale: true, development: true, warn }, settings)
  }

  onWatchChange(): void {
    this.invalidateAll()
  }

  /** A module depends on the catalogues, so that an edit to a message compiles it again. */
  onModuleDone(_: string, watch?: Watch): void {
    const { catalog, locales } = this.project
    for (const file of catalog.files([catalog.sourceLocale, ...locales])) watch?.(file)
    this.flush()
  }
}

/** The `apply` of a plugin for the bundled dev server, or else for the usual one and the preview. */
export function applyToServer(isBundled: boolean): Plugin['apply'] {
  return (config, { command, isPreview }) =>
    command === 'serve' && isBundled === (!isPreview && isBundledDev(config))
}

export function bundledDevPlugin(sessionOf: (config: ResolvedConfig) => BundledDevSession): Plugin {
  return {
    name: `${NAME}:bundled-dev`,
    apply: applyToServer(true),
    enforce: 'pre',
    async buildStart() {
      await updateTypes(sessionOf(this.environment.getTopLevelConfig()).project)
    },
    transform: {
      order: 'pre',
      filter: { id: /\.html$/ },
      async handler(html, id) {
        const session = sessionOf(this.environment.getTopLevelConfig())
        const { project } = session
        const [locale] = project.locales as [string]
        const filled = fillPage(project, await markPage(project, path.normalize(id), html, [locale]), locale)
        session.onModuleDone(id, (file) => this.addWatchFile(file))
        return { code: setLanguage(filled, locale), map: null }
      },
    },
  }
}
