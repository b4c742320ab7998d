// fluent-inline/loader

import path from 'node:path'
import type { LoaderContext } from 'webpack'
import { FluentInlineError } from '../diagnostics/diagnostic.ts'
import { generateModule } from '../inline/generated.ts'
import { sourceMapOf, transformSource } from '../inline/transform.ts'
import type { Options } from '../options/types.ts'
import { sourceFileOf } from './rollup/modules.ts'
import { dependOnMessages, dependOnSettings } from './webpack/cache.ts'
import { generatedModuleOf, hostFor } from './webpack/requests.ts'
import { sessionOf } from './webpack/session.ts'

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
  if (!source.includes('fluent-inline') && !project.files.isOwn(file!)) return undefined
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
  if (isTypeChecked(context)) result.code.prepend('// @ts-nocheck\n')
  return [result.code.toString(), context.sourceMap ? sourceMapOf(result).toString() : undefined]
}

/** vue-loader asks for a component once more for each block, and must get the same source each time. */
function fileToTransform({ loaders, loaderIndex, resourcePath, resourceQuery }: Context): string | undefined {
  // Its plugin also copies each rule for the blocks, which puts this loader into their chains twice.
  const own = loaders[loaderIndex]!.path
  if (loaders.slice(loaderIndex + 1).some((earlier) => earlier.path === own)) return undefined
  return path.extname(resourcePath) === '.vue' ? resourcePath : sourceFileOf(resourcePath + resourceQuery)
}

/** ts-loader would hold the code that we write to the rules of the user's tsconfig.json. */
function isTypeChecked({ loaders, resourcePath }: Context): boolean {
  return (
    !resourcePath.endsWith('.vue') &&
    loaders.some(
      ({ path: file, options }) =>
        /[\\/]ts-loader[\\/]/.test(file) &&
        !(options as { transpileOnly?: boolean } | undefined)?.transpileOnly,
    )
  )
}

export { loader as default, loader as 'module.exports' }
