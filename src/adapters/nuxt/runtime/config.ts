/** The `app` key of Nuxt's runtime config. */
export interface AppConfig {
  baseURL: string
  cdnURL?: string
}

/** Nuxt puts `baseURL` before every route, and `cdnURL` before that of a prerendered payload. */
export function withLocale(app: AppConfig, locale: string): AppConfig {
  const append = (url: string): string => `${url.replace(/\/$/, '')}/${locale}/`
  return { ...app, baseURL: append(app.baseURL), cdnURL: app.cdnURL && append(app.cdnURL) }
}
