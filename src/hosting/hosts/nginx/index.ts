import type { Host } from '../host.ts'
import { CONFIG_FOLDER, nginxBlocks } from './rules.ts'

export const nginx: Host = {
  configFolder: CONFIG_FOLDER,
  writes: `<folder>/${CONFIG_FOLDER}/http.conf and server.conf`,
  rules: nginxBlocks,
}
