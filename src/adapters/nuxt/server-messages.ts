// `useTranslation(event)` for the code in `server/`, which Nitro bundles once for all locales. It has the modules that
// `fluent-inline compile` writes. They are only made when some file uses the function.

import path from 'node:path'
import * as kit from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin } from 'rollup'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import { toPosix } from '../../core/file-system.ts'
import { SCRIPT_FILE } from '../../core/file-types.ts'
import type { Settings } from '../../project/options/settings.ts'
import { Project } from '../../project/project.ts'
import { writeModules } from '../../tools/standalone/index.ts'
import { NAME } from '../bundlers/modules.ts'
import { SERVER_RUNTIME } from './server.ts'

const MESSAGES = '#fluent-inline/messages'

const DECLARATION = `import type { H3Event } from 'h3'

/** The messages in the locale of a request, or in the best one for a language tag. */
export declare function useTranslation(requested: H3Event | string): Pick<
  typeof import('fluent-inline'),
  't' | 'ta' | 'hasMessage' | 'locale' | 'dir' | 'formatNumber' | 'formatDate' | 'formatList' | 'formatRelativeTime'
>
`

/** Returns a function that compiles the messages again. */
export function addServerMessages(nuxt: Nuxt, settings: Settings): () => Promise<void> {
  const folder = toPosix(path.join(nuxt.options.buildDir, 'fluent-inline'))
  // The app's build reports the problems in the messages that it uses, and `check` reports the rest.
  const open = (): Project => new Project({ ...settings, onDiagnostic: undefined })
  let compiled: Promise<unknown> | undefined
  const compile = (): Promise<unknown> => (compiled = writeModules(open(), path.join(folder, 'messages')))

  const code = `import { withLocale } from '${MESSAGES}'
import { requestedLocale } from ${SERVER_RUNTIME}
export const useTranslation = (requested) => withLocale(requestedLocale(requested))
`
  const { dst } = kit.addTemplate({
    filename: 'fluent-inline/server.js',
    write: true,
    getContents: () => code,
  })
  kit.addTemplate({ filename: 'fluent-inline/server.d.ts', write: true, getContents: () => DECLARATION })
  kit.addServerImports([{ name: 'useTranslation', from: dst }])

  nuxt.hook('nitro:config', (config) => {
    config.externals.inline.push(folder)
    config.virtual[MESSAGES] = async () => {
      await (compiled ?? compile())
      return `export { withLocale } from ${JSON.stringify(`${folder}/messages/index.js`)}`
    }
    config.rollupConfig.plugins.push(refuseCalls(open(), toPosix(nuxt.options.buildDir)))
  })
  return async () => void (compiled && (await compile()))
}

/** A call that Nitro bundled as it is written would throw on the first request. */
function refuseCalls(project: Project, buildDir: string): Plugin {
  return {
    name: `${NAME}:server-calls`,
    transform: {
      order: 'pre',
      handler(code, file) {
        if (!path.isAbsolute(file) || file.startsWith(`${buildDir}/`) || !SCRIPT_FILE.test(file)) return
        if (!project.index.selection.isOwn(file)) return
        const { sites, source } = project.scan(path.normalize(file), code)
        if (!sites[0]) return
        fail('unsupported-setup', source.at(sites[0].at), {
          message:
            'Nitro bundles the code in server/ and shared/ once for all locales, so this call has no locale.',
          fix: 'In server/, write "const { t } = useTranslation(event)". From shared/, move the call into the app.',
        })
      },
    },
  }
}
