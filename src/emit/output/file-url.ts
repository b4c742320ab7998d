// Finds the output file that a URL leads to.

import path from 'node:path'
import { decodePath, isRelativeBase } from '../../hosting/urls.ts'

/**
 * Returns the name below the output folder, whether or not there is such a file, or undefined if the URL leads
 * elsewhere. `from` names the file that holds the URL, and `base` is the bundler's public path.
 */
export function fileAt(url: string, from: string, base: string): string | undefined {
  const [address, root] = [url.trim().replace(/[?#][^]*/, ''), base.replace(/\/?$/, '/')].map(
    (text) => decodePath(text) ?? text,
  ) as [string, string]
  if (!address) return undefined
  if (isRelativeUrl(address)) {
    const name = path.posix.join(path.posix.dirname(from), address)
    return name.startsWith('../') ? undefined : name
  }
  const name = !isRelativeBase(base) && address.startsWith(root) ? address.slice(root.length) : undefined
  // With the base `/`, the URL of another host may start like one of ours.
  return name?.startsWith('/') ? undefined : name
}

export function isRelativeUrl(url: string): boolean {
  return !/^\s*(\/|[a-z][\w+.-]*:)/i.test(url)
}
