// The set-ups under which a page would show the wrong language or load a missing script.

import * as kit from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { failSetup } from '../../core/diagnostics/diagnostic.ts'
import type { Settings } from '../../project/options/settings.ts'

/** Nuxt's experiments that work with one locale and not with several, each with the reason. */
const EXPERIMENTS = {
  writeEarlyHints: "names scripts before the page's locale is applied to them",
  early404: 'answers 404 for every path that starts with a locale',
  inlineRouteRules: 'adds its rules too late for them to apply under each locale',
}

export function refuseUnsupported(nuxt: Nuxt, settings: Settings): void {
  const { builder, server, experimental, app } = nuxt.options
  const isOneOf = (name: unknown, ...names: string[]): boolean => names.includes(name as string)
  if (!nuxt.buildOutputs) {
    failSetup(
      `The module needs Nuxt 4.7 or later, and this is ${kit.getNuxtVersion(nuxt)}.`,
      `Update Nuxt, or build one locale at a time with 'fluent-inline/vite' and its option "locale".`,
    )
  }
  if (!isOneOf(builder, 'vite', '@nuxt/vite-builder'))
    failSetup("The module works only with Nuxt's Vite builder.", 'Remove "builder" from nuxt.config.')
  if (!isOneOf(server?.builder ?? 'nitro', 'nitro', '@nuxt/nitro-server'))
    failSetup(
      "The module works only with Nuxt's default server, Nitro 2.",
      'Remove "server.builder" from nuxt.config.',
    )
  if (experimental.buildCache) refuseExperiment('buildCache', 'does not see changed messages')
  if (settings.switching === 'in-place')
    failSetup('Under Nuxt, a change of locale loads a page.', 'Remove the option "switching".')
  if (settings.locale) return

  for (const [name, reason] of Object.entries(EXPERIMENTS))
    if (experimental[name]) refuseExperiment(name, reason)
  if (settings.urls !== 'path')
    failSetup(
      'Under Nuxt, every locale is served under its own path, such as /de/.',
      'Remove the option "urls".',
    )
  if (!app.baseURL.startsWith('/'))
    failSetup(
      `A relative "app.baseURL" does not tell where the locale is in a path.`,
      'Write a path, such as "/shop/".',
    )
}

function refuseExperiment(name: string, reason: string): never {
  return failSetup(`Nuxt's "experimental.${name}" ${reason}.`, 'Turn it off in nuxt.config.')
}
