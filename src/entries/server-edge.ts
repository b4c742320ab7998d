// fluent-inline/server for edge hosts. It has the same exports as server.ts, and imports no Node module.
import { failHosting } from '../hosting/errors.ts'
import type { createMiddleware as createNodeMiddleware } from '../hosting/servers/middleware.ts'

export { createHandler, type FetchFile, type Handler } from '../hosting/servers/handler.ts'
export type { Middleware } from '../hosting/servers/middleware.ts'
export { negotiate } from '../hosting/negotiation/negotiate.ts'
export type { SiteOptions } from '../hosting/site.ts'
export type { Manifest, Urls } from '../manifest.ts'

/** Serves a build folder under Node. On any other platform it throws. */
export const createMiddleware: typeof createNodeMiddleware = () =>
  failHosting('needs-node', {
    message: 'createMiddleware() reads a build folder, which needs Node.',
    fix: 'On an edge host, use createHandler(). In a bundle for Node, turn on the export condition "node".',
  })
