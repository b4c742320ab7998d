// Generates ES modules of the messages that run without a bundler, a parser or any package.

import fs from 'node:fs'
import path from 'node:path'
import { directionOf } from '../catalog/locale.ts'
import { emitFunction, type Helper } from '../compiler/emit.ts'
import { stringLiteral } from '../compiler/escape.ts'
import type { MessageRequest } from '../compiler/request.ts'
import { distFile } from '../lazy.ts'
import { toPosix } from '../project/files.ts'
import type { Project } from '../project/project.ts'
import { describeMessages, type MessageInfo } from '../typegen/describe.ts'
import { declareIndex, declareMessages } from './declarations.ts'
import { exportNames } from './names.ts'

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
  const written = new Map<string, string[]>()
  const copies = { 'runtime.js': 'runtime', 'runtime-index.js': 'runtime-server' } as Record<string, string>
  // Generate fallbacks first, so that a locale can re-export their messages instead of repeating them.
  for (const locale of locales.toSorted((a, b) => catalog.chain(a).length - catalog.chain(b).length)) {
    const { code, helpers, functions } = localeModule(project, locale, requests, names, written)
    written.set(locale, functions)
    if (helpers.has('call')) copies['runtime-functions.js'] = 'runtime-functions'
    files.set(`${locale}.js`, importsOf(helpers, project, out) + code)
    files.set(`${locale}.d.ts`, `export * from './messages.js'\n`)
  }
  compiler.coverage.problems(locales).forEach(reporter.report)

  for (const [name, module] of Object.entries(copies))
    files.set(name, fs.readFileSync(distFile(module), 'utf8'))
  files.set('index.js', indexModule(project, locales, messages, names))
  files.set('index.d.ts', declareIndex(messages, locales, compiler.sourceScope()))
  files.set('messages.d.ts', declareMessages(messages, names))
  return files
}

/** `written` holds the code of each message for the locales that are already generated. */
function localeModule(
  { catalog, compiler }: Project,
  locale: string,
  requests: MessageRequest[],
  names: Map<string, string>,
  written: Map<string, string[]>,
): { code: string; helpers: Set<Helper>; functions: string[] } {
  const helpers = new Set<Helper>()
  const fallbacks = catalog.chain(locale).filter((other) => written.has(other))
  const reexports = new Map(fallbacks.map((fallback): [string, string[]] => [fallback, []]))
  const lines: string[] = []

  const functions = requests.map((request, at) => {
    const needed: Helper[] = []
    const result = compiler.compile(request, locale)
    const helper = (name: Helper): string => (needed.push(name), localOf(name))
    const code =
      typeof result === 'string' ? `()=>${stringLiteral(result)}` : emitFunction(result, 'object', { helper })
    const fallback = fallbacks.find((other) => written.get(other)![at] === code)
    if (fallback) reexports.get(fallback)!.push(names.get(request.id)!)
    else {
      for (const name of needed) helpers.add(name)
      lines.push(`export const ${names.get(request.id)} = ${code};\n`)
    }
    return code
  })
  for (const [fallback, exported] of reexports)
    if (exported.length) lines.push(`export { ${exported.join(', ')} } from './${fallback}.js';\n`)
  return { code: lines.join('') || 'export {};\n', helpers, functions }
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

/**
 * Returns an import specifier for a module. Node requires the extension, and parses a relative specifier as a URL.
 */
function specifierOf(module: string, out: string): string {
  if (!path.isAbsolute(module)) return module
  const isFile = (file: string): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false
  const file = ['', '.js', '.ts', '/index.js', '/index.ts'].map((end) => module + end).find(isFile) ?? module
  return `./${toPosix(path.relative(out, file))}`
    .replace(/^\.\/(?=\.\.\/)/, '')
    .replace(/[%#?]/g, encodeURIComponent)
}

function indexModule(
  { catalog }: Project,
  locales: string[],
  messages: MessageInfo[],
  names: Map<string, string>,
): string {
  const local = (locale: string): string => `$${locale.replaceAll('-', '_')}`
  const list = (rows: unknown[]): string =>
    `[\n${rows.map((row) => `    ${JSON.stringify(row)},\n`).join('')}  ]`
  const localeRows = locales.map((locale) => {
    const pseudo = catalog.isPseudo(locale) ? ', pseudo: true' : ''
    return `    "${locale}": { messages: ${local(locale)}, dir: "${directionOf(locale)}"${pseudo} },\n`
  })
  const texts = messages.flatMap(({ texts }) =>
    texts.map(({ id, signature }) => [id, names.get(id), ...(signature.size ? [[...signature]] : [])]),
  )
  const attributes = messages.flatMap(({ definition: { id, attributes } }) =>
    attributes?.size ? [[id, [...attributes.keys()]]] : [],
  )

  return `import { createIndex } from './runtime-index.js';
${locales.map((locale) => `import * as ${local(locale)} from './${locale}.js';\n`).join('')}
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
