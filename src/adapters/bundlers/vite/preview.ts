// Serves a build of several locales in `vite preview`, with the negotiation that a host would do.

import fs from 'node:fs'
import path from 'node:path'
import type { Connect, PreviewServer } from 'vite'
import { MANIFEST_FILE } from '../../../core/manifest.ts'

/** The first of Vite's middleware that changes the URL or sends a file. */
const VITE_FILE_MIDDLEWARE = ['viteBaseMiddleware', 'viteAssetMiddleware']

/** Returns a hook that Vite calls once it has added its own middleware. */
export async function previewBuild(server: PreviewServer): Promise<(() => void) | undefined> {
  const { config, middlewares } = server
  const folder = path.resolve(config.root, config.environments.client!.build.outDir)
  if (!fs.existsSync(path.join(folder, MANIFEST_FILE))) return undefined
  const { createMiddleware } = await import('../../../hosting/servers/middleware.ts')
  const serve = createMiddleware(folder)
  const handle: Connect.NextHandleFunction = (request, response, next) => {
    for (const [name, value] of Object.entries(config.preview.headers ?? {})) response.setHeader(name, value!)
    serve(request, response, next)
  }

  // Ours must come after the check of `allowedHosts`, CORS and the proxy, and before the files. No hook runs there.
  return () => {
    const { stack } = middlewares
    const at = stack.findIndex((layer) => VITE_FILE_MIDDLEWARE.includes((layer.handle as typeof handle).name))
    stack.splice(at < 0 ? stack.length : at, 0, { route: '', handle })
  }
}
