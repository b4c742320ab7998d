// Puts the same sites on each kind of host, the way docs/deploy.md says. A site is reached as <name>.localhost.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import express from 'express'
import { createMiddleware } from '../../../src/entries/server.ts'
import { linkPackage, writeFiles } from '../../support/project.ts'
import { cli, makePublicFolder, writeBuild } from './builds.ts'
import { startApache, startNginx } from './daemons.ts'
import { listen, request, toListener } from './http.ts'
import { netlifyRules } from './netlify.ts'
import { fetchStatic } from './static-host.ts'

async function configure(sites, toArguments) {
  for (const site of sites) {
    const { code, stderr } = await cli(['host', ...toArguments(site)])
    if (code) throw new Error(stderr)
  }
}

async function listenFor(sites, toSiteListener) {
  const listeners = new Map()
  for (const site of sites) listeners.set(site.name, await toSiteListener(site))
  return listen((request, response) =>
    listeners.get(request.headers.host.split('.').at(-2))(request, response),
  )
}

const HOSTS = {
  async nginx(sites) {
    await configure(sites, ({ dist, config }) => ['nginx', dist, '--out', config])
    return startNginx(sites)
  },
  async apache(sites) {
    await configure(sites, ({ dist }) => ['apache', dist])
    return startApache(sites)
  },
  async multiviews(sites) {
    await configure(sites, ({ dist }) => ['apache', dist, '--multiviews'])
    return startApache(sites, { rewrite: false })
  },
  middleware: (sites) => listenFor(sites, ({ dist }) => express().use(createMiddleware(dist))),
  /** Through the edge function that the command writes. */
  async handler(sites) {
    await configure(sites, ({ dist, config }) => ['netlify', dist, '--edge', '--out', config])
    return listenFor(sites, async ({ root, config }) => {
      linkPackage(config)
      const { default: handle } = await import(pathToFileURL(path.join(config, 'fluent-inline.js')).href)
      return toListener((request) => handle(request, { next: (file) => fetchStatic(root, file) }))
    })
  },
  async netlify(sites) {
    await configure(sites, ({ dist, root }) => ['netlify', dist, '--out', root])
    return listenFor(sites, async ({ root }) => toListener(await netlifyRules(root)))
  },
}

export const HOST_NAMES = Object.keys(HOSTS)

/** `builds` maps a site's name to the settings of its build. */
export async function deploy(host, builds) {
  const sites = Object.entries(builds).map(([name, build]) => {
    const dir = makePublicFolder()
    const [root, config] = [path.join(dir, 'www'), path.join(dir, 'config')]
    const dist = path.join(root, decodeURIComponent(build.base ?? '/'))
    writeBuild(dist, build)
    // A deploy often switches releases with a link.
    if (build.base) {
      fs.renameSync(dist, path.join(dir, 'release'))
      fs.symlinkSync(path.join(dir, 'release'), path.resolve(dist))
    }
    writeFiles(dir, { 'outside.txt': 'SECRET', 'config/package.json': '{ "type": "module" }' })
    // Edge hosts keep no links.
    if (!['handler', 'netlify'].includes(host)) {
      fs.mkdirSync(path.join(dist, 'link'))
      fs.symlinkSync(`${dir}/outside.txt`, path.join(dist, 'link.txt'))
      fs.symlinkSync(`${dir}/outside.txt`, path.join(dist, 'link/index.html'))
      fs.symlinkSync('../.env', path.join(dist, 'link/env.txt'))
    }
    return { name, root, dist, config }
  })
  const server = await HOSTS[host](sites)
  return {
    ...server,
    folderOf: (site) => sites.find(({ name }) => name === site).dist,
    async get(site, url, { language, method, ...headers } = {}) {
      const name = `${site}.localhost`
      const answer = await request(
        server.port,
        url,
        { host: name, 'accept-language': language, ...headers },
        method,
      )
      // Apache's redirects are absolute.
      answer.headers.location &&= answer.headers.location.replace(`http://${name}/`, '/')
      return answer
    },
  }
}
