// fluent-inline/server. Nothing below imports a Node module, so edge hosts can bundle it.
export { createHandler, type FetchFile, type Handler } from './hosting/handler.ts'
export { createMiddleware, type Middleware } from './hosting/middleware.ts'
export { negotiate } from './hosting/negotiate.ts'
export type { SiteOptions } from './hosting/site.ts'
export type { Manifest, Urls } from './manifest.ts'
