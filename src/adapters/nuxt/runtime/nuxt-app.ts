// The parts of the running Nuxt app that our code uses.

import type { AppConfig } from './config.ts'

export type RouteParams = Record<string, string | number | (string | number)[]>

interface Route {
  path: string
  fullPath: string
}

export interface NuxtApp {
  _id: string
  $config: { app: AppConfig }
  $router: {
    currentRoute: { value: Route }
    replace(to: string): unknown
    resolve(to: { params: RouteParams }): Route
  }
  payload: { path?: string; error?: unknown; state: Record<string, unknown> }
  hook(name: 'app:rendered', listener: (context: { renderResult?: { html?: string } }) => void): void
}

/** A plugin sets this. Importing it from Nuxt here would bring Nuxt into workers. */
export const current: { app?(): NuxtApp | null } = {}
