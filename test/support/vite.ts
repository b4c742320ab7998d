// Real Vite builds of throw-away projects, with the built plugin.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
import * as vite from 'vite'
import { recordDiagnostic } from './diagnostics.ts'
import { makeProject, readFiles, ROOT } from './project.ts'

/** Builds a project. `config.plugins` come after ours and Vue's. Gives the output's folder, files and warnings. */
export async function build(root, options = {}, config = {}, bundler = vite) {
  const diagnostics = []
  const mode = process.env.NODE_ENV
  // Vitest sets "test", with which Vue would compile for development.
  process.env.NODE_ENV = 'production'
  try {
    await bundler.build({
      root,
      configFile: false,
      logLevel: 'silent',
      ...config,
      plugins: [
        fluent({ onDiagnostic: (found) => diagnostics.push(found), ...options }),
        vue(),
        config.plugins,
      ],
    })
  } catch (error) {
    throw Object.assign(error, { found: diagnostics })
  } finally {
    process.env.NODE_ENV = mode
    // An error is thrown, so no test can overlook it.
    diagnostics.filter(({ severity }) => severity === 'warn').forEach(recordDiagnostic)
  }
  const dist = path.resolve(root, config.build?.outDir ?? 'dist')
  const files = fs.existsSync(dist) ? readFiles(dist) : {}
  return {
    dist,
    files,
    diagnostics,
    manifest: files['fluent-inline.json'] && JSON.parse(files['fluent-inline.json']),
  }
}

/** Runs Vite's command in a project, with the project's own config file. */
export function runVite(cwd, args, env = {}) {
  const command = [path.join(ROOT, 'node_modules/vite/bin/vite.js'), ...args]
  return promisify(execFile)(process.execPath, command, {
    cwd,
    env: { ...process.env, NODE_ENV: 'production', ...env },
  })
}

/** The error of a build that must fail. Its `found` has the diagnostics. */
export async function failedBuild(root, options, config) {
  const error = await build(root, options, config).then(
    () => undefined,
    (thrown) => thrown,
  )
  if (!error) throw new Error('The build succeeded.')
  return error
}

/** Builds `entry.js` for the server, and gives a function from a locale to that locale's module. */
export async function buildModules(files, options = {}, config = {}) {
  const root = makeProject(files)
  const built = await build(root, options, { ...config, build: { ssr: 'entry.js', ...config.build } })
  const fileOf = (locale) => built.manifest?.locales[locale].entries['entry.js'] ?? 'entry.js'
  return {
    ...built,
    root,
    load: (locale) => import(pathToFileURL(path.join(built.dist, fileOf(locale))).href),
  }
}

export const PAGE = `<!doctype html>
<html><head><meta charset="utf-8"><title>Test</title></head>
<body><div id="app"></div><script type="module" src="/main.js"></script></body></html>`

export const MOUNT = `import { createApp } from 'vue'
import App from './App.vue'
createApp(App).mount('#app')`
