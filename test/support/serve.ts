// A build, served on loopback by our own middleware.
import http from 'node:http'
import { createMiddleware } from 'fluent-inline/server'
import { lookup } from 'mrmime'
import { afterAll } from 'vitest'

const servers = []
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections()
})

/** Gives the origin of a server that is closed with the test file. */
export async function listen(handler) {
  const server = http.createServer(handler)
  servers.push(server)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return `http://127.0.0.1:${server.address().port}`
}

export function serve(dist, options, headers = {}) {
  const middleware = createMiddleware(dist, options)
  return listen((request, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
    middleware(request, response, () => response.writeHead(404).end())
  })
}

/** Gives the address of a locale's page, in a build of all locales or of that one. */
export async function servePage({ dist, files }, locale) {
  if (files['fluent-inline.json']) return `${await serve(dist)}/${locale}/`
  return listen(({ url }, response) => {
    const name = url.slice(1) || 'index.html'
    response.setHeader('content-type', `${lookup(name)};charset=utf-8`).end(files[name])
  })
}
