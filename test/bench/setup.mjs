// Says what was measured, on what, and with which versions.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { count } from './tables.mjs'
import { ROOT } from './workspace.mjs'

const TOOLS = ['vite', 'webpack', 'vue', '@fluent/bundle']
const PEERS = ['@inlang/paraglide-js', 'fluent-vue', 'vue-i18n']

export function describeSetup({ catalogue, messages, locale, flavours }) {
  const memory = Math.round(os.totalmem() / 2 ** 30)
  return [
    `Machine: ${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${memory} GiB, ${os.type()}, Node ${process.versions.node}`,
    `Tools: ${versions(ROOT, TOOLS)}`,
    `Peers: ${flavours.includes('paraglide') ? versions(import.meta.dirname, PEERS) : 'none'}`,
    `Catalogue: ${catalogue.name}, ${catalogue.locales.length} locales; the app shows ${count(messages.length)} messages in \`${locale}\``,
  ]
}

function versions(folder, names) {
  const { packages } = JSON.parse(fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8'))
  return names.map((name) => `${name} ${packages[`node_modules/${name}`].version}`).join(', ')
}
