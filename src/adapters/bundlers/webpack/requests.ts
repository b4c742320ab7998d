// The requests by which code imports our modules under webpack. The loader may run without the plugin, so nothing
// can resolve a virtual id. A request is therefore a relative path, which is also the same on every machine.

import path from 'node:path'
import type { LoaderContext } from 'webpack'
import { toPosix } from '../../../core/file-system.ts'
import { distFile } from '../../../core/lazy.ts'
import { resolveVirtualModule, type BundlerProfile } from '../../../emit/inline/imports.ts'
import { hasSideEffect } from '../../../emit/inline/module-names.ts'
import type { Compilation } from '../compilation.ts'
import { NAME } from '../modules.ts'

/** The name under which webpack keeps the options of the rule for the late pass. */
export const LATE_IDENT = `${NAME}-late`

const QUERY = '?fluent-inline='

export function virtualModuleOf({ resourceQuery }: LoaderContext<unknown>): string | undefined {
  return resourceQuery.startsWith(QUERY) ? resourceQuery.slice(QUERY.length) : undefined
}

export function profileFor(context: LoaderContext<unknown>, session: Compilation): BundlerProfile {
  const { options, settings } = session
  const relative = (file: string): string => {
    if (!path.isAbsolute(file)) return file
    const request = toPosix(path.relative(path.dirname(context.resourcePath), file))
    return request.startsWith('../') || path.isAbsolute(request) ? request : `./${request}`
  }
  // The name under which webpack keeps this rule's options. Both passes must ask for a module by the same request.
  const { ident, query } = context.loaders[context.loaderIndex]!
  const loader =
    relative(distFile('loader')) + (ident ? `??${ident === LATE_IDENT ? NAME : ident}` : (query ?? ''))
  return {
    base: options.base,
    templates: 'require',
    isServer: /node|worker|electron-main/.test(context.target ?? ''),
    // A component's source must be the same for the server and for the browser, or its scope ids would differ.
    es5: context.environment?.arrowFunction === false && !context.resourcePath.endsWith('.vue'),
    specifier(module) {
      const file = resolveVirtualModule(module, settings)
      if (file) return relative(file)
      // A virtual module needs a real file as its resource, whose text the loader replaces. Its match resource is in
      // the project, because otherwise it would join a vendor chunk and make that differ by locale.
      const name = relative(path.join(settings.root, 'fluent-inline.generated.js'))
      const resource = distFile(hasSideEffect(module) ? 'held' : 'index')
      return `${name}!=!!!${loader}!${relative(resource)}${QUERY}${module}`
    },
  }
}
