// Finds the files of a build folder, and gives each an ETag that follows from its content.
import type { Stats } from 'node:fs'
import { PRIVATE_NAME } from '../negotiation/route.ts'
import { nodeModule } from '../node.ts'

export interface FoundFile {
  path: string
  size: number
  etag: string
}

const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EINVAL']

/** A symbolic link is followed only to a file that could also be requested by its own name. */
export function createFileFinder(folder: string): (name: string) => Promise<FoundFile | undefined> {
  const fs = nodeModule('fs').promises
  const path = nodeModule('path')
  const absolute = path.resolve(folder)
  const etags = new Map<string, { version: string; etag: Promise<string> }>()

  function etagOf(name: string, file: string, stats: Stats): Promise<string> {
    // A deploy can keep a file's size and modification time, but not the time at which its inode changed.
    const version = [file, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join()
    if (etags.get(name)?.version !== version) {
      const etag = hashFile(file)
      etag.catch(() => etags.delete(name))
      etags.set(name, { version, etag })
    }
    return etags.get(name)!.etag
  }

  return async (name) => {
    try {
      const root = path.join(await fs.realpath(absolute), path.sep)
      const file = await fs.realpath(path.join(root, name))
      const realName = file.slice(root.length).replaceAll(path.sep, '/')
      if (!file.startsWith(root) || PRIVATE_NAME.test(realName)) return undefined
      const stats = await fs.stat(file)
      if (!stats.isFile()) return undefined
      return { path: file, size: stats.size, etag: await etagOf(realName, file, stats) }
    } catch (error) {
      if (NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined
      throw error
    }
  }
}

async function hashFile(file: string): Promise<string> {
  const hash = nodeModule('crypto').createHash('sha256')
  for await (const chunk of nodeModule('fs').createReadStream(file)) hash.update(chunk as Buffer)
  return `"${hash.digest('base64url').slice(0, 22)}"`
}
