// Where the bundler's base does not tell the app where the site is, the page does, in attributes of its `<html>`.

import { baseElement } from '../../../hosting/head.ts'
import { basePath, encodePath, hasPlaceholder, isRelativeBase, urlOfRoot } from '../../../hosting/urls.ts'
import { loadsByAbsoluteUrl, urlOfOriginalFolder } from './relative-urls.ts'

/** The URL of the build's root. `findRoot` in the runtime reads it. */
const ROOT_ATTRIBUTE = 'data-site-root'

/** The URL of the folder that the bundler put the page in. Scripts resolve relative URLs against it. */
export const FOLDER_ATTRIBUTE = 'data-base-url'

export interface PagePlacement {
  /** The page's name as the bundler gave it. */
  page: string
  /** The locale's folder, if the page moves into one. */
  movesTo?: string
  /** The names of the build's scripts. */
  scripts: string[]
  /** The bundler's base as it was configured, and with its placeholders filled in. */
  base: string
  resolvedBase: string
}

export function locationAttributes(html: string, placement: PagePlacement): Record<string, string> {
  const { page, movesTo, scripts, base, resolvedBase } = placement
  if (hasPlaceholder(basePath(base))) return { [ROOT_ATTRIBUTE]: encodePath(basePath(resolvedBase)) }
  if (!isRelativeBase(base)) return {}
  // A `<base>` stays with the original folder.
  const hasMoved = movesTo !== undefined && !baseElement(html)
  return {
    ...(!loadsByAbsoluteUrl(html, scripts) && {
      [ROOT_ATTRIBUTE]: urlOfRoot(hasMoved ? `${movesTo}/${page}` : page),
    }),
    ...(hasMoved && { [FOLDER_ATTRIBUTE]: urlOfOriginalFolder(page) }),
  }
}
