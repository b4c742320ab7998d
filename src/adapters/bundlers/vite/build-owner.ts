// Tools that own the build, such as Astro. They load their server bundle and their chunks by name, and linking renames
// those, so such a tool builds one locale at a time.

import fs from 'node:fs'
import path from 'node:path'
import type { Environment, Plugin, Rollup } from 'vite'
import { displayPath, failSetup } from '../../../core/diagnostics/diagnostic.ts'
import { sha256 } from '../../../core/hash.ts'
import type { Settings } from '../../../project/options/settings.ts'
import { withOneLocale } from '../../build/plan.ts'
import { flatPlugins, NAME } from '../modules.ts'
import type { RollupSession } from '../rollup/session.ts'
import { frameworkAmong } from './framework.ts'

const ONE_LOCALE = 'For one locale, set the option "locale" or FLUENT_INLINE_LOCALE. See docs/frameworks.md.'

const forEachLocale = (command: string): string =>
  `Run its build once for each locale: fluent-inline build --out dist -- ${command}. ${ONE_LOCALE}`

/** These are known by a plugin's name, so that the build stops at once and with the right command. */
const KNOWN_TOOLS: [plugin: RegExp, tool: string, fix: string][] = [
  [/^astro:/, 'Astro', forEachLocale('astro build --outDir "dist/{locale}"')],
  [/^vite-plugin-sveltekit/, 'SvelteKit', forEachLocale('vite build')],
  [/^vitepress$/, 'VitePress', forEachLocale('vitepress build --outDir "dist/{locale}"')],
  [/^react-router$/, 'React Router', `Build and deploy a server for each locale. ${ONE_LOCALE}`],
  // Nuxt UI, which also runs in plain Vue apps, has plugins with the same prefix.
  [
    /^nuxt:(?:client-manifest|ssr-styles|vite-node-server)$/,
    'Nuxt',
    `Take the plugin out, and add 'fluent-inline/nuxt' to "modules". ${ONE_LOCALE}`,
  ],
]

/** Storybook shows components and makes no site, so it gets one locale. `plugins` is the list in a config. */
export function forStorybook(settings: Settings, plugins: unknown): Settings {
  const isStorybook = flatPlugins(plugins).some(({ name }) => name?.startsWith('storybook:'))
  return isStorybook ? withOneLocale(settings) : settings
}

export function buildOwnerPlugin(sessionOf: (context: object) => RollupSession): Plugin {
  const buildsAllLocales = (context: { environment: Environment }): boolean =>
    !sessionOf(context).project.settings.locale && !frameworkAmong(context.environment.config.plugins)

  return {
    name: `${NAME}:build-owner`,
    enforce: 'pre',
    buildStart() {
      lockOutput(sessionOf(this).project.settings, this.environment)
      if (!buildsAllLocales(this)) return
      const { plugins } = this.environment.config
      const known = KNOWN_TOOLS.find(([pattern]) => plugins.some(({ name }) => pattern.test(name)))
      if (known) refuse(`${known[1]} owns this build`, known[2])
      if (process.env.VITE_SSG) refuse('vite-ssg owns this build', ONE_LOCALE)
    },
    // Any other tool shows itself by a server entry that is not the app's. This runs just before linking.
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        if (this.environment.config.consumer !== 'server' || !buildsAllLocales(this)) return
        const { project, run } = sessionOf(this)
        const chunks = Object.values(bundle).filter((item) => item.type === 'chunk')
        const entry = chunks.find(isEntryOfTool)?.facadeModuleId
        const hasMessages = project.compiler.coverage.count(project.locales[0]!).total > 0
        if (!entry || !hasMessages || project.settings.strategy === run.strategy) return
        refuse(
          `Another tool owns this build (the server's entry is its module ${displayPath(entry.replace('\0', ''))})`,
          `${forEachLocale('COMMAND')} If your own server reads the entries from fluent-inline.json, set strategy: '${run.strategy}'.`,
        )
      },
    },
  }
}

/** A virtual module, or one from a package. */
function isEntryOfTool({ isEntry, facadeModuleId: id }: Rollup.OutputChunk): boolean {
  return isEntry && id !== null && (!path.isAbsolute(id) || id.includes('/node_modules/'))
}

function refuse(owner: string, fix: string): never {
  return failSetup(`${owner}, and would not find the files of several locales.`, fix)
}

/** Vite's command keeps a lock in the cache folder, and refuses to start beside another build that holds it. */
export function cacheDirOfRun(settings: Settings, given = 'node_modules/.vite'): string | undefined {
  return settings.joined?.outputLockDir && path.join(given, `run-${settings.locale}`)
}

/** Runs that work in one folder at the same time would mix their locales, and might still succeed. */
function lockOutput({ joined, locale }: Settings, { config }: Environment): void {
  if (!joined?.outputLockDir || !config.build.write) return
  const folder = path.resolve(config.root, config.build.outDir)
  const locks = path.join(joined.outputLockDir, sha256(folder))
  fs.mkdirSync(path.join(locks, locale!), { recursive: true })
  const other = fs.readdirSync(locks).find((name) => name !== locale)
  if (!other) return
  failSetup(
    `The runs for ${other} and ${locale} both write to ${displayPath(folder)}.`,
    'Leave out --jobs, or give each run a folder of its own with FLUENT_INLINE_LOCALE.',
  )
}
