// The loader, which users put into a rule and which the plugin adds for them.

import type { LoaderContext } from 'webpack'
import { fail, FluentInlineError } from '../../../core/diagnostics/diagnostic.ts'
import { remapping } from '../../../core/lazy.ts'
import { sourceMapOf, type Transformed } from '../../../emit/inline/transform.ts'
import type { Options } from '../../../project/options/types.ts'
import { requireCompiler } from '../misuse.ts'
import {
  loadModule,
  sourceFileOf,
  transformCompiledModule,
  transformModule,
  type Session,
} from '../modules.ts'
import { dependOnAnswers, dependOnMessages, dependOnSettings } from './cache.ts'
import { findSession } from './find-session.ts'
import { LATE_IDENT, profileFor, virtualModuleOf } from './requests.ts'

type FluentLoaderContext = LoaderContext<Options>
type LoaderResult =
  Parameters<FluentLoaderContext['callback']> extends [unknown?, ...infer Rest] ? Rest : never

export function loader(this: FluentLoaderContext, ...given: LoaderResult): void {
  const callback = this.async()
  compileModule(this, given).then(
    (result) => callback(null, ...(result ?? given)),
    (error: Error) =>
      callback(Object.assign(error, error instanceof FluentInlineError && { hideStack: true })),
  )
}

async function compileModule(
  context: FluentLoaderContext,
  [content, givenMap]: LoaderResult,
): Promise<LoaderResult | undefined> {
  // In a worker, the compiler is a stand-in that does not tell its version.
  if (context._compiler?.hooks) requireCompiler(context._compiler)
  const source = content as string
  const virtual = virtualModuleOf(context)
  const isLate = context.loaders[context.loaderIndex]!.ident === LATE_IDENT
  const id = virtual ?? (isLate ? compiledId(context) : idToTransform(context))
  if (!id) return undefined

  const shared = await findSession(context)
  // The config file is a dependency even if loading it fails, so that a fix triggers a rebuild.
  await shared.open().finally(() => shared.configFiles().forEach((name) => context.addDependency(name)))
  const { project, writer } = shared
  const session: Session = {
    project,
    profile: profileFor(context, shared),
    writer,
    lacksLatePass: !('session' in context.getOptions()),
    onRead: (_, { answers }) => dependOnAnswers(context, answers),
    onModuleDone() {
      dependOnMessages(context, shared)
      shared.finishModule(context)
    },
  }

  if (virtual) {
    // A table depends on every file that marks an id, and any file may start to do so.
    context.cacheable(false)
    return [await loadModule(session, id, virtual)]
  }
  dependOnSettings(context, shared)
  const transform = isLate ? transformCompiledModule : transformModule
  const result = await transform(session, id, source, (file) => context.addDependency(file))
  if (!result) return undefined
  if (!isLate && isTypeChecked(context)) hideFromTypeChecker(context, result)
  if (!context.sourceMap) return [result.code.toString()]
  const own = (await sourceMapOf(result)).toString()
  const map = isLate && givenMap ? remapping()([own, givenMap as string], () => null).toString() : own
  // babel-loader takes a map only as a plain object.
  return [result.code.toString(), JSON.parse(map)]
}

/** vue-loader copies this loader to a place before its template compiler, so only the last one to run counts. */
function compiledId({ loaders, loaderIndex, resource, _module }: FluentLoaderContext): string | undefined {
  const isLast = !loaders.slice(0, loaderIndex).some(({ ident }) => ident === LATE_IDENT)
  return isLast && (_module?.type ?? 'javascript').startsWith('javascript') ? resource : undefined
}

/** vue-loader asks for a component once more for each block, and must get the same source each time. */
function idToTransform(context: FluentLoaderContext): string | undefined {
  const { loaders, loaderIndex, resourcePath, resourceQuery } = context
  // Its plugin also copies each rule for the blocks, which puts this loader into their chains twice.
  const own = loaders[loaderIndex]!.path
  if (loaders.slice(loaderIndex + 1).some((earlier) => earlier.path === own)) return undefined
  const isBlock = resourcePath.endsWith('.vue') && resourceQuery.startsWith('?vue&')
  const id = isBlock ? resourcePath : resourcePath + resourceQuery
  return sourceFileOf(id) && id
}

function isTypeChecked({ loaders }: FluentLoaderContext): boolean {
  return loaders.some(
    ({ path: file, options }) =>
      /[\\/]ts-loader[\\/]/.test(file) &&
      !(options as { transpileOnly?: boolean } | undefined)?.transpileOnly,
  )
}

/** ts-loader would hold the code that we write to the rules of the user's tsconfig.json. */
function hideFromTypeChecker(context: FluentLoaderContext, { scan, code }: Transformed): void {
  if (!context.resourcePath.endsWith('.vue')) code.prepend('// @ts-nocheck\n')
  // Vue puts its own code first, and the comment counts only at the top.
  else if (/__fluent_|require\(|\?fluent-inline=/.test(code.toString())) {
    fail('unsupported-setup', scan.source.at(scan.sites[0]?.at ?? 0), {
      message: 'ts-loader would check the types of the code that this component is compiled to.',
      fix: 'Set its option transpileOnly: true, and check types with vue-tsc.',
    })
  }
}
