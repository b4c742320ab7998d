import type { Settings } from '../options/settings.ts'
import { Project } from '../project/project.ts'

/** For a set-up that can only build one locale: the one in `locale`, else the first of the part, else the source. */
export function projectForOne(settings: Settings, development: boolean): Project {
  const project = new Project(settings, development)
  if (settings.locale) return project
  const locale = settings.part ? project.locales[0] : project.catalog.sourceLocale
  return new Project({ ...settings, locale, part: undefined }, development)
}
