// Writes the declarations of the ids where Nuxt's own are, so that `nuxt prepare` makes them and every tsconfig has them.

import * as kit from 'nuxt/kit'
import type { Settings } from '../../project/options/settings.ts'
import { Project } from '../../project/project.ts'
import { declareApp } from '../../tools/typegen/declarations.ts'

const FILENAME = 'types/fluent-inline.d.ts'

/** Returns a function that writes them again. */
export function addTypes(settings: Settings): () => Promise<void> {
  const getContents = (): Promise<string> => declareApp(new Project(settings))
  kit.addTypeTemplate({ filename: FILENAME, getContents }, { nuxt: true, nitro: true })
  return () => kit.updateTemplates({ filter: ({ filename }) => filename === FILENAME })
}
