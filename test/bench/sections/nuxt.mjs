// `nuxt build` with the module, for five locales, against one build of the plain app.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { appFiles } from '../app.mjs'
import { FLAVOURS } from '../flavours.mjs'
import { runNode, spawnNode, timeBuilds } from '../measure.mjs'
import { targets } from '../tables.mjs'
import { installPackages, ROOT } from '../workspace.mjs'
import { buildTable, buildTarget } from './build.mjs'

const PACKAGES = path.join(ROOT, 'test/frameworks/node_modules')
const NODE = path.join(PACKAGES, '.bin/node')
const LOCALES = 5

export async function measure({ workspace, catalogue, locale, messages, runs }) {
  installPackages(path.dirname(PACKAGES))
  // The module imports Nuxt's kit.
  fs.symlinkSync(path.join(PACKAGES, 'nuxt'), path.join(workspace.dir, 'node_modules/nuxt'), 'junction')
  const locales = [...new Set([catalogue.source, locale, ...catalogue.locales])].slice(0, LOCALES)
  const input = { catalogue: { ...catalogue, locales }, locale, messages }
  const apps = {
    plain: nuxtApp(workspace, 'plain', input, { route: '/page0' }),
    all: nuxtApp(workspace, 'all', input, { route: `/${locale}/page0`, modules: ['fluent-inline/nuxt'] }),
  }
  const builds = await timeBuilds(apps, Math.ceil(runs / 2))
  // Typed-in text has no isolation marks.
  const texts = (await apps.all.renderedTexts()).map((text) => text.replace(/[\u2068\u2069]/g, ''))
  assert.deepEqual(texts, await apps.plain.renderedTexts())
  return builds
}

export function report(builds) {
  return [buildTable('Nuxt', builds), targets([buildTarget(builds, 'all', 'seconds', { must: 1.5 })])]
}

/** The benchmark's app, with its pages as Nuxt's routes. */
function nuxtApp(workspace, name, input, { route, modules = [] }) {
  const flavour = FLAVOURS[name].make(input)
  const components = Object.entries(appFiles(input.messages, flavour)).filter(([file]) =>
    file.endsWith('.vue'),
  )
  const config = { modules, telemetry: false, compatibilityDate: '2025-07-15' }
  const files = {
    ...flavour.files,
    ...Object.fromEntries(
      components.map(([file, code]) => [file.replace('src/', 'app/').replace('/Page', '/page'), code]),
    ),
    'app/app.vue':
      '<template><NuxtPage v-slot="{ Component }"><component :is="Component" name="Anna" /></NuxtPage></template>\n',
    'nuxt.config.js': `export default ${JSON.stringify(config)}\n`,
    'package.json': '{ "private": true, "type": "module" }\n',
  }
  const parent = workspace.write(
    `nuxt-${name}`,
    Object.fromEntries(Object.entries(files).map(([file, text]) => [`site/${file}`, text])),
  )
  fs.symlinkSync(PACKAGES, path.join(parent, 'node_modules'), 'junction')
  const dir = path.join(parent, 'site')

  return {
    label: FLAVOURS[name].label(input.catalogue.locales.length),
    build() {
      for (const made of ['.nuxt', '.output', 'node_modules'])
        fs.rmSync(path.join(dir, made), { recursive: true, force: true })
      return runNode([path.join(PACKAGES, 'nuxt/bin/nuxt.mjs'), 'build'], dir, NODE)
    },
    renderedTexts: () => renderedTexts(dir, route),
  }
}

/** Starts the built server, and gives the paragraphs of a page. */
async function renderedTexts(dir, route) {
  const start = "process.env.HOST = '127.0.0.1'; process.env.PORT = '0'; import('./.output/server/index.mjs')"
  const server = spawnNode(['--eval', start], dir, NODE)
  try {
    const [line] = await once(server.stdout, 'data')
    const html = await (await fetch(/http:\S+/.exec(line)[0] + route)).text()
    const texts = [...html.matchAll(/<p class="row\d">(.*?)<\/p>/gs)].map(([, text]) =>
      text.replace(/\s+/g, ' ').trim(),
    )
    assert.ok(texts.length, `${route} shows no message.`)
    return texts
  } finally {
    server.kill()
  }
}
