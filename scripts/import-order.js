// An ESLint rule that keeps the imports in src pointing one way. docs/architecture.md says what each folder is for.
import path from 'node:path'

/** A file belongs to the longest of these that contains it, and imports only from there and from the ones before. */
const ORDER = [
  'core',
  'analysis/syntax',
  'messages/formats',
  'messages/catalog',
  'messages/compiler',
  'hosting',
  'analysis/values',
  'analysis/scan',
  'analysis/index',
  'analysis/queries',
  'analysis',
  'compat',
  'project/options',
  'project',
  'emit/inline',
  'emit/output',
  'tools/typegen',
  'tools/check',
  'tools/review',
  'tools/standalone',
  'tools/join',
  'tools/cli',
  'adapters/build',
  'adapters/bundlers',
  'adapters/jest',
  'adapters/nuxt',
  'entries',
]

/** The code that ships in an app. It imports nothing else, and the rest of src imports only its types. */
const RUNTIME = /^(browser\/|compat\/[^/]+\/shim)/
const MAY_CALL_RUNTIME = ['tools/standalone', 'entries']

const SRC = path.join(import.meta.dirname, '../src')
const nameOf = (file) => path.relative(SRC, file).replaceAll(path.sep, '/')
const folderOf = (name) =>
  ORDER.filter((folder) => name.startsWith(`${folder}/`))
    .sort()
    .at(-1)

function objection(from, to, isType) {
  if (RUNTIME.test(from))
    return !RUNTIME.test(to) && 'Code that ships in an app imports no code of the build.'
  const [own, other] = [folderOf(from), folderOf(to)]
  if (!own) return 'Give this folder its place in scripts/import-order.js.'
  if (RUNTIME.test(to))
    return !isType && !MAY_CALL_RUNTIME.includes(own) && 'The build imports only types from the runtime.'
  return ORDER.indexOf(other) > ORDER.indexOf(own) && `Imports point one way: ${own} comes before ${other}.`
}

export default {
  create(context) {
    const check = ({ source, importKind, exportKind }) => {
      if (!source?.value?.startsWith('.')) return
      const target = path.resolve(path.dirname(context.filename), source.value)
      const message = objection(
        nameOf(context.filename),
        nameOf(target),
        (importKind ?? exportKind) === 'type',
      )
      if (message) context.report({ node: source, message })
    }
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check }
  },
}
