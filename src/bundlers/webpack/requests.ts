// How code that webpack bundles names our modules. No plugin may be there to resolve them, so a request is a relative
// path, which is also the same on every machine.

import path from 'node:path'
import type { LoaderContext } from 'webpack'
import { resolveVirtualModule, type BundlerProfile } from '../../inline/imports.ts'
import { distFile } from '../../lazy.ts'
import type { Settings } from '../../options/settings.ts'
import { toPosix } from '../../project/files.ts'
import type { Session } from './session.ts'

const QUERY = '?fluent-inline='

export function generatedModuleOf({ resourceQuery }: LoaderContext<unknown>): string | undefined {
  return resourceQuery.startsWith(QUERY) ? resourceQuery.slice(QUERY.length) : undefined
}

export function hostFor(
  context: LoaderContext<unknown>,
  { base }: Session,
  settings: Settings,
): BundlerProfile {
  const relative = (file: string): string => {
    if (!path.isAbsolute(file)) return file
    const request = toPosix(path.relative(path.dirname(context.resourcePath), file))
    return request.startsWith('../') || path.isAbsolute(request) ? request : `./${request}`
  }
  // The name under which webpack keeps this rule's options.
  const { ident, query } = context.loaders[context.loaderIndex]!
  const loader = relative(distFile('loader')) + (ident ? `??${ident}` : (query ?? ''))
  return {
    base,
    templates: 'require',
    // A component's source must be the same for the server and for the browser, or its scoped styles come apart.
    es5: context.environment?.arrowFunction === false && !context.resourcePath.endsWith('.vue'),
    specifier(module) {
      const file = resolveVirtualModule(module, settings)
      if (file) return relative(file)
      // A generated module needs some file to stand on, whose text the loader replaces. It goes by a name in the
      // project, or it would join a chunk of vendors and make that differ by locale.
      const name = relative(path.join(settings.root, 'fluent-inline.generated.js'))
      return `${name}!=!!!${loader}!${relative(distFile('index'))}${QUERY}${module}`
    },
  }
}
