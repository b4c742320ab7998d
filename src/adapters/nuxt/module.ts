// The Nuxt module. Nuxt builds once, with marks, and each locale's browser and server code is linked from that.
// A page's locale is a part of the app's base URL, so Nuxt's router, links and payloads stay in it by themselves.

import path from 'node:path'
import * as kit from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { DiagnosticLog } from '../../core/diagnostics/log.ts'
import { toPosix } from '../../core/file-system.ts'
import { traitsOf } from '../../emit/output/site-layout.ts'
import { tagOf } from '../../messages/catalog/locale.ts'
import { CONFIG_FILES } from '../../project/options/config-file.ts'
import { optionsOfLayers } from '../../project/options/nuxt-layers.ts'
import { loadSettings, type Settings } from '../../project/options/settings.ts'
import type { Options } from '../../project/options/types.ts'
import { Project } from '../../project/project.ts'
import { plugin } from '../bundlers/plugin.ts'
import { frameworkPlugin } from '../bundlers/vite/framework.ts'
import { addAppCode, currentRoutePlugin } from './app.ts'
import { NuxtBuild } from './build.ts'
import { devPlugin } from './dev.ts'
import { otherModulesPlugin } from './other-modules.ts'
import { setUpPrerendering } from './prerender.ts'
import { refuseUnsupported } from './refuse.ts'
import { localizeRouteRules } from './route-rules.ts'
import type { NuxtSite } from './runtime/paths.ts'
import { addServerMessages } from './server-messages.ts'
import { addServerCode } from './server.ts'
import { addTypes } from './types.ts'

export async function setUpNuxt(merged: Options, nuxt: Nuxt): Promise<void> {
  const { options, extendedRoots } = await optionsOfLayers(merged, nuxt.options._layers)
  const given = await loadSettings(nuxt.options.rootDir, options)
  refuseUnsupported(nuxt, given)
  // Nuxt includes the declarations that are written into its own folder.
  const types = typeof given.types === 'string' && given.types
  const settings: Settings = { ...given, types, extendedRoots }
  const site = describeNuxtSite(new Project(settings), nuxt.options.dev)
  const build = new NuxtBuild(nuxt)

  addAppCode(nuxt, site, settings.origin)
  addServerCode(nuxt, site, build)
  const updateMessages = addServerMessages(nuxt, settings)
  const updateTypes = given.types !== false && !types ? addTypes(settings) : undefined

  kit.addVitePlugin([
    frameworkPlugin({
      settings,
      base: nuxt.options.app.baseURL,
      log: new DiagnosticLog(),
      plan: (resolved, pluginNames) => build.plan(resolved, pluginNames),
      devSessions: new WeakMap(),
    }),
    currentRoutePlugin(),
    devPlugin(nuxt, site, () => updateMessages().then(updateTypes)),
    ...plugin.vite(options),
  ])
  // Vite must compile our runtime for the server too, since it holds the messages during development.
  nuxt.options.build.transpile.push('fluent-inline')
  nuxt.options.watch.push(...CONFIG_FILES.map((name) => toPosix(path.join(settings.root, name))))

  if (!site.isPrefixed) return
  kit.addVitePlugin([otherModulesPlugin(nuxt)])
  localizeRouteRules(nuxt, site)
  setUpPrerendering(nuxt, site, build)
}

/** The dev server serves every locale, whatever `FLUENT_INLINE_LOCALES` says. */
function describeNuxtSite({ catalog, settings, locales: built }: Project, isDev: boolean): NuxtSite {
  const locales = isDev && !settings.locale ? catalog.locales : built
  const records = locales.map((locale) => [locale, { lang: tagOf(locale), ...traitsOf(locale, catalog) }])
  return {
    sourceLocale: locales.includes(catalog.defaultLocale) ? catalog.defaultLocale : locales[0]!,
    isPrefixed: !settings.locale,
    locales: Object.fromEntries(records),
  }
}
