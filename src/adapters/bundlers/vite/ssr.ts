// `ssrLoadModule('/src/entry-server.ts?locale=de')`. Each locale runs the modules in a runner of its own, so a
// message at the top of a module is right, and requests in different locales share no state.

import type { ViteDevServer } from 'vite'
import type { ModuleRunner } from 'vite/module-runner'
import type { page } from '../../../browser/runtime/live.ts'
import { VIRTUAL } from '../modules.ts'
import type { DevSession } from './dev.ts'

/** Returns a function that clears the runners' modules. */
export function loadModulesByLocale(server: ViteDevServer, session: DevSession): () => void {
  const runners = new Map<string, Promise<ModuleRunner>>()
  const load = server.ssrLoadModule.bind(server)

  const createRunner = async (locale: string): Promise<ModuleRunner> => {
    await session.open(locale)
    const { createServerModuleRunner } = await import('vite')
    const options = { hmr: false, sourcemapInterceptor: false } as const
    const runner = createServerModuleRunner(server.environments.ssr, options)
    const live = await runner.import<{ page: typeof page }>(`${VIRTUAL}runtime-live`)
    live.page.locale = locale
    return runner
  }

  server.ssrLoadModule = async (url, options) => {
    const [, entry, spelling] = /^(.*)\?locale=([\w-]+)$/.exec(url) ?? []
    if (!entry) return load(url, options)
    const locale = session.project.catalog.require(spelling!, url)
    if (!runners.has(locale)) runners.set(locale, createRunner(locale))
    return (await runners.get(locale)!).import(entry)
  }
  return () => runners.clear()
}
