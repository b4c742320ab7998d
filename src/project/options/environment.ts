// The options that come from environment variables, and what `fluent-inline build` tells each run that it starts.

import { directionOf } from '../../messages/catalog/locale.ts'

/** Set in a run of `fluent-inline build`, whose output becomes one locale's folder of a site. */
export interface JoinedRun {
  /** The path that the whole site is under, with a slash at both ends. */
  siteBase: string
  /** While several run at once: a folder in which each notes the folders that it writes to. */
  outputLockDir?: string
}

export interface EnvironmentOptions {
  locale?: string
  /** The subset of locales to build, from `FLUENT_INLINE_LOCALES`. */
  localeSubset?: string[]
  joined?: JoinedRun
}

export function readEnvironment(): EnvironmentOptions {
  const { FLUENT_INLINE_LOCALE, FLUENT_INLINE_LOCALES, FLUENT_INLINE_BASE, FLUENT_INLINE_CLAIMS } =
    process.env
  const locale = FLUENT_INLINE_LOCALE?.trim() || undefined
  const subset = FLUENT_INLINE_LOCALES?.split(/[\s,]+/).filter(Boolean)
  const siteBase = FLUENT_INLINE_BASE?.endsWith(`/${locale}/`) && FLUENT_INLINE_BASE.replace(/[^/]+\/$/, '')
  return {
    locale,
    localeSubset: subset?.length ? subset : undefined,
    joined: siteBase ? { siteBase, outputLockDir: FLUENT_INLINE_CLAIMS } : undefined,
  }
}

export function environmentOfRun(locale: string, { siteBase, outputLockDir }: JoinedRun): NodeJS.ProcessEnv {
  return {
    FLUENT_INLINE_LOCALE: locale,
    FLUENT_INLINE_BASE: `${siteBase}${locale}/`,
    FLUENT_INLINE_DIR: directionOf(locale),
    FLUENT_INLINE_CLAIMS: outputLockDir,
  }
}

/** Names the setting that chose the locales to build, for an error message. */
export function originOfLocales({ locale }: EnvironmentOptions): string {
  if (!locale) return 'FLUENT_INLINE_LOCALES'
  return locale === readEnvironment().locale ? 'FLUENT_INLINE_LOCALE' : 'the option "locale"'
}
