import { directionOf, tagOf } from '../../messages/catalog/locale.ts'
import type { Project } from '../../project/project.ts'
import type { NuxtSite } from './runtime/paths.ts'

/** The dev server serves every locale, whatever `FLUENT_INLINE_LOCALES` says. */
export function describeNuxtSite({ catalog, settings, locales: built }: Project, isDev: boolean): NuxtSite {
  const locales = isDev && !settings.locale ? catalog.locales : built
  return {
    sourceLocale: locales.includes(catalog.defaultLocale) ? catalog.defaultLocale : locales[0]!,
    isPrefixed: !settings.locale,
    locales: Object.fromEntries(
      locales.map((locale) => [
        locale,
        { lang: tagOf(locale), dir: directionOf(locale), ...(catalog.isPseudo(locale) && { pseudo: true }) },
      ]),
    ),
  }
}
