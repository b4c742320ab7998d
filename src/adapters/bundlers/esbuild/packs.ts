// Packs under esbuild, which shows a plugin no chunk before it is named, and whose server ignores later changes. A
// first pass that writes nothing collects the calls, and the real one imports each pack as an asset.

import path from 'node:path'
import type { Plugin, PluginBuild } from 'esbuild'
import { toPosix } from '../../../core/file-system.ts'
import { packLoader, packsUrlCode, type Packs } from '../../../emit/inline/in-place/packs.ts'
import { switchingWriter } from '../../../emit/inline/in-place/writers.ts'
import { fillWriter } from '../../../emit/inline/writers.ts'
import { stringLiteral } from '../../../messages/compiler/escape.ts'
import type { Project } from '../../../project/project.ts'
import { NAME, type Session } from '../modules.ts'

const NAMESPACE = `${NAME}-pack`
const PACK_FILE = `${NAMESPACE}:`

/** Adds each call to the packs. Only the real pass has their loader, since that names the finished packs. */
export function packsWriter(project: Project, packs: Packs, isFirstPass: boolean): Session['writer'] {
  return (id, scan) => {
    const name = scan ? toPosix(path.relative(project.settings.root, id)) : id
    const group = JSON.stringify([name, scan?.sites.map(({ request }) => request)])
    return switchingWriter(project, fillWriter(project, project.locales[0]!), {
      key: (call) => stringLiteral(packs.addCall(group, call).join('')),
      loader: (context) => {
        if (isFirstPass) return 'null'
        const urls = packs.locales.map((locale) => `"${locale}": require("${PACK_FILE}${locale}")`)
        const [asset, folder] = [`{${urls.join(', ')}}[locale]`, packsUrlCode(project)]
        const url = folder ? `${folder} + ${asset}.split("/").pop()` : asset
        return packLoader(project, context, packs.hashes(), url, 'addScript(url) || import(url)')
      },
    })
  }
}

/** Runs the first pass. `setup` adds our hooks for modules. */
export async function collectCalls(
  { esbuild, initialOptions }: PluginBuild,
  setup: Plugin['setup'],
): Promise<void> {
  const plugins = initialOptions.plugins!.map((plugin): Plugin =>
    plugin.name.endsWith(NAME)
      ? { name: NAME, setup }
      : // What another plugin does with the output must happen only once.
        { name: plugin.name, setup: (build) => plugin.setup({ ...build, onEnd() {} }) },
  )
  const options = { ...initialOptions, plugins, write: false, logLevel: 'silent' as const }
  // The real pass reports any errors.
  await esbuild.build(options).catch(() => {})
}

export function addPackHooks(build: PluginBuild, packsOf: () => Packs): void {
  build.onResolve({ filter: new RegExp(`^${PACK_FILE}`) }, ({ path: id }) => {
    const { locale, hash, code } = packsOf().of(id.slice(PACK_FILE.length))
    return { path: `${locale}-${hash}.js`, namespace: NAMESPACE, pluginData: code }
  })
  build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ pluginData }) => ({
    contents: pluginData as string,
    loader: 'file',
  }))
}
