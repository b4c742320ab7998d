// Servers on loopback, and requests to them that are sent exactly as written.
import { once } from 'node:events'
import http from 'node:http'
import { text } from 'node:stream/consumers'

export async function listen(listener) {
  const server = http.createServer(listener).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    port: server.address().port,
    async stop() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}

export async function request(port, path, headers = {}, method = 'GET') {
  const sent = Object.fromEntries(Object.entries(headers).filter(([, value]) => value !== undefined))
  const call = http.request({ host: '127.0.0.1', port, path, method, headers: sent, agent: false }).end()
  const [response] = await once(call, 'response')
  const body = await text(response)
  return {
    status: response.statusCode,
    headers: response.headers,
    body,
    title: /<title>(.*)<\/title>/.exec(body)?.[1],
  }
}

/** A Node listener for a function from `Request` to `Response`. */
export function toListener(handle) {
  return async ({ url, method, headers }, response) => {
    const answer = await handle(new Request(`http://${headers.host}${url}`, { method, headers }))
    response.writeHead(answer.status, Object.fromEntries(answer.headers))
    response.end(Buffer.from(await answer.arrayBuffer()))
  }
}
