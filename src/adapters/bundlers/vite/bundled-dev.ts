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
    super(
      { base, isSingleLocale: true, development: true, warn: (text) => logger.warn(`${text}\n`) },
      settings,
    )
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

/** Adds the hooks for a bundled dev server to those of the usual one, and lets only one of the two apply. */
export function withBundledDev(usual: Plugin[], sessionOf: (context: object) => HookSession): Plugin[] {
  const applyIf =
    (isBundled: boolean): Plugin['apply'] =>
    (config, { command, isPreview }) =>
      command === 'serve' && isBundled === (!isPreview && isBundledDev(config))
  const bundled: Plugin = {
    name: `${NAME}:bundled-dev`,
    apply: applyIf(true),
    enforce: 'pre',
    async buildStart() {
      await updateTypes(sessionOf(this).project)
    },
    transform: {
      order: 'pre',
      filter: { id: /\.html$/ },
      async handler(html, id) {
        const session = sessionOf(this)
        const { project } = session
        const [locale] = project.locales as [string]
        const filled = fillPage(project, await markPage(project, path.normalize(id), html, [locale]), locale)
        session.onModuleDone!(id, (file) => this.addWatchFile(file))
        return { code: setLanguage(filled, locale), map: null }
      },
    },
  }
  return [...usual.map((plugin) => ({ ...plugin, apply: applyIf(false) })), bundled]
}
