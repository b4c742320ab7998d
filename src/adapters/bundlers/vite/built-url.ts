// Asks `experimental.renderBuiltUrl` for the URL of a file that we add to a build.

import path from 'node:path'
import type { ResolvedConfig } from 'vite'
import type { FileUrl } from '../../../hosting/root-page/page.ts'

export function builtUrl({ experimental }: Pick<ResolvedConfig, 'experimental'>): FileUrl {
  return (file, page) => {
    const url = experimental.renderBuiltUrl?.(file, {
      type: 'asset',
      hostId: page,
      hostType: 'html',
      ssr: false,
    })
    if (typeof url !== 'object') return url || undefined
    return url.relative ? path.posix.relative(path.posix.dirname(page), file) : undefined
  }
}
