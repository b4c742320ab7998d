import { once } from 'node:events'
import { createServer } from 'node:http'
import { isIPv6, type AddressInfo } from 'node:net'
import { failHosting } from '../../../hosting/errors.ts'
import { readManifest } from '../../../hosting/manifest/read.ts'
import { createMiddleware } from '../../../hosting/servers/middleware.ts'
import { basePath, encodePath } from '../../../hosting/urls.ts'
import { defineCommand, UsageError } from '../command.ts'
import { SITE_OPTIONS, siteOptions } from '../site-options.ts'

export default defineCommand({
  summary: 'Serve a build, giving each visitor their language',
  positionals: ['[folder]'],
  options: {
    port: { value: 'N', help: 'The port; 0 takes any free one (default: 4173)' },
    host: { value: 'ADDRESS', help: 'The address to listen on; 0.0.0.0 is all (default: 127.0.0.1)' },
    ...SITE_OPTIONS,
  },
  notes: 'The folder is the output of a build (default: dist).',

  async run({ port = '4173', host = '127.0.0.1', ...values }, [folder = 'dist']) {
    if (!/^\d+$/.test(port) || Number(port) > 65535) {
      throw new UsageError(`--port is ${JSON.stringify(port)}. Use a number from 0 to 65535.`)
    }
    const options = siteOptions(values)
    const server = createServer(createMiddleware(folder, options)).listen(Number(port), host)
    await once(server, 'listening').catch((cause: NodeJS.ErrnoException) => {
      const reason = cause.code === 'EADDRINUSE' ? 'it is in use' : cause.code
      failHosting('cannot-listen', {
        message: `Cannot listen on port ${port} of ${host}: ${reason}.`,
        fix: 'Try another --port or --host.',
      })
    })

    const address = `${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`
    const base = encodePath(basePath(options.base ?? readManifest(folder).base))
    console.log(`Serving ${folder} at http://${address}${base}`)
  },
})
