// Debian's nginx and Apache, each with a config of its own and a virtual host for every site.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { makePublicFolder } from './builds.ts'
import { listen, request } from './http.ts'

/** `sites` are `{ name, root, config, own }`: the folder of our two files, and lines for the server block. */
export function startNginx(sites) {
  return start(
    'nginx',
    (file) => ['-e', 'stderr', '-c', file],
    (dir, port) => `
    daemon off;
    pid ${dir}/pid;
    error_log stderr warn;
    events {}
    http {
      include /etc/nginx/mime.types;
      access_log off;
      gzip on;
      server_names_hash_bucket_size 128;
      variables_hash_max_size 8192;
      ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${dir}/${use};`).join('\n')}
      ${sites
        .map(
          ({ name, root, config, own = '' }) => `
        include ${config}/http.conf;
        server {
          listen 127.0.0.1:${port};
          server_name .${name}.localhost;
          root ${root};
          ${own}
          include ${config}/server.conf;
        }`,
        )
        .join('\n')}
    }`,
  )
}

/** With Debian's own settings for types and languages, and MultiViews on, as many shared hosts have it. */
export function startApache(sites, { rewrite = true } = {}) {
  const modules =
    'mpm_event authz_core alias autoindex dir filter deflate headers mime negotiation setenvif'.split(' ')
  return start(
    'apache2',
    (file) => ['-DFOREGROUND', '-f', file],
    (dir, port) => `
    ServerName localhost
    Listen 127.0.0.1:${port}
    PidFile ${dir}/pid
    DefaultRuntimeDir ${dir}
    ErrorLog ${dir}/error.log
    ${process.getuid() === 0 ? 'User www-data\nGroup www-data' : ''}
    ${[...modules, ...(rewrite ? ['rewrite'] : [])].map((name) => `Include /etc/apache2/mods-available/${name}.load`).join('\n')}
    ${['mime', 'dir', 'negotiation', 'deflate'].map((name) => `Include /etc/apache2/mods-available/${name}.conf`).join('\n')}
    ${sites
      .map(
        ({ name, root }) => `
      <VirtualHost *>
        ServerName ${name}.localhost
        ServerAlias *.${name}.localhost
        DocumentRoot ${root}
        <Directory ${root}>
          Options Indexes FollowSymLinks MultiViews
          AllowOverride All
        </Directory>
      </VirtualHost>`,
      )
      .join('\n')}
    `,
  )
}

async function start(program, toArguments, toConfig) {
  const dir = makePublicFolder()
  const { port, stop: release } = await listen()
  const file = path.join(dir, 'config')
  fs.writeFileSync(file, toConfig(dir, port))
  await release()

  // In a group of its own, because Apache signals its whole group when it stops.
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` }
  const child = spawn(program, toArguments(file), {
    env,
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  let output = ''
  child.stderr.on('data', (chunk) => (output += chunk))
  const closed = once(child, 'close')
  const logFile = path.join(dir, 'error.log')
  const log = () => output + (fs.existsSync(logFile) ? fs.readFileSync(logFile, 'utf8') : '')

  await once(child, 'spawn')
  while (!(await request(port, '/').catch(() => false))) {
    if (child.exitCode !== null) throw new Error(`${program} did not start: ${log()}`)
    await setTimeout(20)
  }
  return { port, log, stop: () => (child.kill(), closed) }
}
