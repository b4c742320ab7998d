// The hooks for Rsbuild. Rspack does the bundling; Rsbuild itself copies public files and serves the preview.

import fs from 'node:fs'
import path from 'node:path'
import type { RsbuildPluginAPI } from '@rsbuild/core'
import { MANIFEST_FILE } from '../../../core/manifest.ts'
import type { Options } from '../../../project/options/types.ts'
import { requireVersion } from '../misuse.ts'
import { setUpWebpack } from '../webpack/adapter.ts'

export function setUpRsbuild(api: RsbuildPluginAPI, options: Options): void {
  requireVersion('Rsbuild', api.context.version)
  api.modifyRspackConfig((config, { environment }) => {
    const [publicDir] = api.getNormalizedConfig().server.publicDir
    const more = {
      publicDir: publicDir && path.resolve(api.context.rootPath, publicDir.name),
      // Rsbuild inlines scripts without an Rspack plugin, so this name stands in for one.
      pluginNames: environment.config.output.inlineScripts ? ['inlineScripts'] : [],
      isSingleLocale: api.context.action === 'dev',
    }
    config.plugins.push({ apply: (compiler: unknown) => setUpWebpack(compiler as never, options, more) })
  })

  api.onBeforeStartPreviewServer(async ({ server }) => {
    const { distPath } = api.context
    if (!fs.existsSync(path.join(distPath, MANIFEST_FILE))) return
    const { createMiddleware } = await import('../../../hosting/servers/middleware.ts')
    server.middlewares.use(createMiddleware(distPath))
  })
}
