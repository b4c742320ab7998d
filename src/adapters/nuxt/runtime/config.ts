/** The `app` key of Nuxt's runtime config. */
export interface AppConfig {
  baseURL: string
  cdnURL?: string
  [ORIGINAL]?: AppConfig
}

/** The server's code and the app's are bundled apart, and must agree on this. */
const ORIGINAL = Symbol.for('fluent-inline:original')

/** Nuxt puts `baseURL` before every route, and `cdnURL` before that of a prerendered payload. */
export function withLocale(app: AppConfig, locale: string): AppConfig {
  const append = (url: string): string => `${url.replace(/\/$/, '')}/${locale}/`
  return { ...app, baseURL: append(app.baseURL), cdnURL: app.cdnURL && append(app.cdnURL), [ORIGINAL]: app }
}

export function withoutLocale<Config extends { app?: AppConfig } | undefined>(config: Config): Config {
  const original = config?.app?.[ORIGINAL]
  if (!original) return config
  return new Proxy(config, { get: (target, name) => (name === 'app' ? original : Reflect.get(target, name)) })
}
