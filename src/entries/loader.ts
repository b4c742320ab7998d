// fluent-inline/loader

import type { LoaderContext } from 'webpack'
import { fail, FluentInlineError } from '../diagnostics/diagnostic.ts'
import { generateModule } from '../inline/generated.ts'
import { sourceMapOf, transformSource, type Transformed } from '../inline/transform.ts'
import type { Options } from '../options/types.ts'
import { sourceFileOf } from '../bundlers/rollup/modules.ts'
import { dependOnMessages, dependOnSettings } from '../bundlers/webpack/cache.ts'
import { generatedModuleOf, hostFor } from '../bundlers/webpack/requests.ts'
import { sessionOf } from '../bundlers/webpack/session.ts'

export type { Options }

type Context = LoaderContext<Options>
type Result = Parameters<Context['callback']> extends [unknown?, ...infer Rest] ? Rest : never

function loader(this: Context, ...given: Result): void {
  const callback = this.async()
  run(this, given[0] as string).then(
    (result) => callback(null, ...(result ?? given)),
    (error: Error) =>
      callback(Object.assign(error, error instanceof FluentInlineError && { hideStack: true })),
  )
}

async function run(context: Context, source: string): Promise<Result | undefined> {
  const generated = generatedModuleOf(context)
  const file = generated ? undefined : fileToTransform(context)
  if (!generated && !file) return undefined

  const session = sessionOf(context)
  // Before anything can fail, so that watch mode sees the cure.
  const project = await session
    .open()
    .finally(() => session.configFiles().forEach((name) => context.addDependency(name)))
  const host = hostFor(context, session, project.settings)
  if (generated) {
    // A table depends on every file that marks an id, or comes to.
    context.cacheable(false)
    dependOnMessages(context, session, project)
    const code = await generateModule(project, generated, session.writer(project), host)
    session.flush(context, project)
    return [code]
  }

  dependOnSettings(context, session, project)
  if (!project.files.mayHaveCalls(file!, source)) return undefined
  const result = await transformSource(project, file!, source, {
    locales: project.locales,
    host,
    writer: () => session.writer(project),
    done({ dependencies }) {
      for (const dependency of dependencies) context.addDependency(dependency)
      dependOnMessages(context, session, project)
      session.flush(context, project)
    },
  })
  if (!result) return undefined
  if (isTypeChecked(context)) hideFromTypeChecker(context, result)
  // babel-loader takes a map only as a plain object.
  return [result.code.toString(), context.sourceMap ? JSON.parse(sourceMapOf(result).toString()) : undefined]
}

/** vue-loader asks for a component once more for each block, and must get the same source each time. */
function fileToTransform({ loaders, loaderIndex, resourcePath, resourceQuery }: Context): string | undefined {
  // Its plugin also copies each rule for the blocks, which puts this loader into their chains twice.
  const own = loaders[loaderIndex]!.path
  if (loaders.slice(loaderIndex + 1).some((earlier) => earlier.path === own)) return undefined
  const isBlock = resourcePath.endsWith('.vue') && resourceQuery.startsWith('?vue&')
  return sourceFileOf(isBlock ? resourcePath : resourcePath + resourceQuery)
}

function isTypeChecked({ loaders }: Context): boolean {
  return loaders.some(
    ({ path: file, options }) =>
      /[\\/]ts-loader[\\/]/.test(file) &&
      !(options as { transpileOnly?: boolean } | undefined)?.transpileOnly,
  )
}

/** ts-loader would hold the code that we write to the rules of the user's tsconfig.json. */
function hideFromTypeChecker(context: Context, { scan, code }: Transformed): void {
  if (!context.resourcePath.endsWith('.vue')) code.prepend('// @ts-nocheck\n')
  // Vue puts its own code first, and the comment counts only at the top.
  else if (/__fluent_|require\(|\?fluent-inline=/.test(code.toString())) {
    fail('unsupported-setup', scan.source.at(scan.sites[0]?.at ?? 0), {
      message: 'ts-loader would check the types of the code that this component is compiled to.',
      fix: 'Set its option transpileOnly: true, and check types with vue-tsc.',
    })
  }
}

export { loader as default, loader as 'module.exports' }
