// Generates ES modules of the messages that run without a bundler, a parser or any package.

import fs from 'node:fs'
import path from 'node:path'
import { toPosix } from '../../core/file-system.ts'
import { distFile } from '../../core/lazy.ts'
import { directionOf } from '../../messages/catalog/locale.ts'
import { emitFunction, type Helper } from '../../messages/compiler/emit.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'
import type { MessageRequest } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import { describeMessages, type MessageInfo } from '../typegen/describe.ts'
import { declareIndex, declareMessages } from './declarations.ts'
import { exportNames } from './names.ts'
import { tableCode, tableFile, templateCode } from './table.ts'

/** A locale whose files are generated. */
interface WrittenLocale {
  /** The code of each message's function. */
  functions: string[]
  /** The locale whose table fills the holes in this one's. */
  base: string | undefined
}

/** The code of a module without its imports, and the helpers that it must import. */
interface ModuleBody {
  code: string
  helpers: Set<Helper>
}

/**
 * Returns the code by file name. `out` is the output folder, from which custom functions are imported by relative
 * path.
 */
export async function generateModules(project: Project, out: string): Promise<Map<string, string>> {
  const { catalog, compiler, reporter } = project
  const { sourceLocale } = catalog
  const locales = [...new Set([sourceLocale, ...catalog.locales])]
  await catalog.prepare(locales)
  catalog.requireHeapFor(locales)
  const messages = describeMessages(project)
  const ids = messages.flatMap(({ texts }) => texts.map(({ id }) => id))
  const names = exportNames(ids)
  const requests = ids.map((id): MessageRequest => ({ kind: 'text', id }))

  const files = new Map<string, string>()
  const written = new Map<string, WrittenLocale>()
  const copies = { 'runtime.js': 'runtime', 'runtime-index.js': 'runtime-server' } as Record<string, string>
  // Generate fallbacks first, so that a locale can re-export their messages instead of repeating them.
  for (const locale of locales.toSorted((a, b) => catalog.chain(a).length - catalog.chain(b).length)) {
    const { exports, table, ...rest } = localeModules(project, locale, requests, names, written)
    written.set(locale, rest)
    if (exports.helpers.has('call')) copies['runtime-functions.js'] = 'runtime-functions'
    files.set(`${locale}.js`, importsOf(exports.helpers, project, out) + exports.code)
    files.set(tableFile(locale), importsOf(table.helpers, project, out) + table.code)
    files.set(`${locale}.d.ts`, `export * from './messages.js'\n`)
  }
  compiler.coverage.problems(locales).forEach(reporter.report)

  for (const [name, module] of Object.entries(copies))
    files.set(name, fs.readFileSync(distFile(module), 'utf8'))
  files.set('index.js', indexModule(project, locales, messages, written))
  files.set('index.d.ts', declareIndex(messages, locales))
  files.set('messages.d.ts', declareMessages(messages, names))
  return files
}

/** Returns a locale's messages in two forms: with an export for each, and as the table that the index reads. */
function localeModules(
  { catalog, compiler }: Project,
  locale: string,
  requests: MessageRequest[],
  names: Map<string, string>,
  written: Map<string, WrittenLocale>,
): WrittenLocale & { exports: ModuleBody; table: ModuleBody } {
  const { locales } = compiler.scope(locale)
  const [exportHelpers, tableHelpers] = [new Set<Helper>(), new Set<Helper>()]
  const fallbacks = catalog.chain(locale).filter((other) => written.has(other))
  const [base] = fallbacks
  const reexports = new Map(fallbacks.map((fallback): [string, string[]] => [fallback, []]))
  const lines: string[] = []
  const entries: string[] = []

  const functions = requests.map((request, at) => {
    const needed: Helper[] = []
    const result = compiler.compile(request, locale)
    const helper = (name: Helper): string => (needed.push(name), localOf(name))
    const literal = typeof result === 'string' ? stringLiteral(result) : undefined
    const code = literal ? `()=>${literal}` : emitFunction(result, 'object', { helper })
    const fallback = fallbacks.find((other) => written.get(other)!.functions[at] === code)
    if (fallback) reexports.get(fallback)!.push(names.get(request.id)!)
    else {
      for (const name of needed) exportHelpers.add(name)
      lines.push(`export const ${names.get(request.id)} = ${code};\n`)
    }
    const data = fallback && fallback === base ? '' : (literal ?? templateCode(result, locales))
    if (data === undefined) for (const name of needed) tableHelpers.add(name)
    entries.push(data ?? code)
    return code
  })
  for (const [fallback, exported] of reexports)
    if (exported.length) lines.push(`export { ${exported.join(', ')} } from './${fallback}.js';\n`)
  return {
    functions,
    base,
    exports: { code: lines.join('') || 'export {};\n', helpers: exportHelpers },
    table: { code: tableCode(entries), helpers: tableHelpers },
  }
}

/** Returns the local name of an imported helper. The `$` avoids clashes, since no message export contains one. */
function localOf(helper: Helper): string {
  return `$${helper.replace(/[:-]/g, '$')}`
}

function importsOf(helpers: Set<Helper>, { settings }: Project, out: string): string {
  const statements = [...helpers].sort().map((helper) => {
    const custom = /^function:(.*)/.exec(helper)?.[1]
    const own = helper === 'call' || helper === 'fluentValue' ? './runtime-functions.js' : './runtime.js'
    const from = custom ? specifierOf(settings.functions.get(custom) as string, out) : own
    const name = custom?.includes('-') ? stringLiteral(custom) : (custom ?? helper)
    return `import { ${name} as ${localOf(helper)} } from ${stringLiteral(from, "'")};\n`
  })
  return statements.join('')
}

/** Returns an import specifier for a module. Node parses a relative specifier as a URL. */
function specifierOf(module: string, out: string): string {
  if (!path.isAbsolute(module)) return module
  return `./${toPosix(path.relative(out, module))}`
    .replace(/^\.\/(?=\.\.\/)/, '')
    .replace(/[%#?]/g, encodeURIComponent)
}

function indexModule(
  { catalog, compiler }: Project,
  locales: string[],
  messages: MessageInfo[],
  written: Map<string, WrittenLocale>,
): string {
  const local = (locale: string): string => `$${locale.replaceAll('-', '_')}`
  const list = (rows: unknown[]): string =>
    `[\n${rows.map((row) => `    ${JSON.stringify(row)},\n`).join('')}  ]`
  const localeRows = locales.map((locale) => {
    const settings = {
      dir: directionOf(locale),
      chain: compiler.scope(locale).locales,
      base: written.get(locale)!.base,
      pseudo: catalog.isPseudo(locale) || undefined,
    }
    return `    "${locale}": { table: ${local(locale)}, ...${JSON.stringify(settings)} },\n`
  })
  const texts = messages.flatMap(({ texts }) =>
    texts.map(({ id, signature }) => (signature.size ? [id, [...signature]] : [id])),
  )
  const attributes = messages.flatMap(({ definition: { id, attributes } }) =>
    attributes?.size ? [[id, [...attributes.keys()]]] : [],
  )

  return `import { createIndex } from './runtime-index.js';
${locales.map((locale) => `import ${local(locale)} from './${tableFile(locale)}';\n`).join('')}
export { datetime, number } from './runtime.js';
export const sourceLocale = "${catalog.sourceLocale}";
export const locales = ${JSON.stringify(locales)};
export const { translate, withLocale, setErrorHandler } = createIndex({
  sourceLocale,
  locales: {
${localeRows.join('')}  },
  texts: ${list(texts)},
  attributes: ${list(attributes)},
});
`
}
