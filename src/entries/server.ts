// fluent-inline/server. It imports no Node module, so it can be bundled for any platform; see hosting/node.ts.
export { createHandler, type FetchFile, type Handler } from '../hosting/servers/handler.ts'
export { createMiddleware, type Middleware } from '../hosting/servers/middleware.ts'
export { negotiate } from '../hosting/negotiation/negotiate.ts'
export type { SiteOptions } from '../hosting/site.ts'
export type { Manifest, Urls } from '../core/manifest.ts'
