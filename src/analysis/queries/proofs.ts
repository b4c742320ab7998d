// Proves which strings an expression can be. The evaluator does that with whole modules, which this gives it: the one
// that has the expression, those that it imports from, and those that may change what it imports.

import type { Node, Program } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import { fileTypeOf, parserLanguageOf, SCRIPT_FILE, type Language } from '../../core/file-types.ts'
import { sha256 } from '../../core/hash.ts'
import { cached } from '../../core/objects.ts'
import type { Range } from '../../core/range.ts'
import { wordPattern } from '../../core/regexp.ts'
import type { FileIndex, Import } from '../index/file-index.ts'
import { componentAsScript } from '../scan/vue/as-script.ts'
import { childrenOf } from '../syntax/ast.ts'
import { parseIn, parseScript } from '../syntax/parse.ts'
import { link, occurrencesOf, programOf } from '../syntax/references.ts'
import { Bindings } from '../values/bindings.ts'
import { evaluateData } from '../values/data.ts'
import { emptyEnvironment, type Environment } from '../values/environment.ts'
import { evaluate } from '../values/evaluate.ts'
import { findExport } from '../values/exports.ts'
import { provedIds, type ProvedIds } from '../values/strings.ts'
import { force, memoize, UNKNOWN, type Value } from '../values/value.ts'
import { valueInScope } from '../values/variables.ts'
import { allFiles, canBeFollowed, hasAutoImporter, loadableFiles } from './app-files.ts'

interface ParsedModule {
  program: Program
  /** Maps an offset in the file to the program. */
  offsetOf(at: number): number | undefined
}

const modules = new WeakMap<Source, ParsedModule | undefined>()
const sources = new WeakMap<Program, Source>()

/**
 * Returns undefined if the expression in this range is not in code that can be read as a whole. `compiledTo` is set if
 * the source is what a framework has compiled the file to.
 */
export function proveIds(
  index: FileIndex,
  source: Source,
  range: Range,
  compiledTo?: Language,
): ProvedIds | undefined {
  const module = parse(source, index.root, compiledTo)
  const start = module?.offsetOf(range.start)
  const node =
    start === undefined ? undefined : nodeAt(module!.program, start, start + range.end - range.start)
  if (!node) return undefined
  const prove = (): ProvedIds => provedIds(evaluate(node, proofEnvironment(index, source)))
  const [, { files, answers }] = index.record(prove)
  // A bundler's cache must follow a proof that has read other files. Any other may still depend on a file's absence.
  return files.length || answers.length
    ? index.ask(`ids at ${source.file}:${start} of ${sha256(source.text)}`, prove)
    : prove()
}

function parse(source: Source, root: string, compiledTo?: Language): ParsedModule | undefined {
  if (modules.has(source)) return modules.get(source)
  const kind = compiledTo ? 'script' : fileTypeOf(source.file)?.kind
  if (kind !== 'script' && kind !== 'vue') return undefined
  const component = kind === 'vue' ? componentAsScript(source, root) : undefined
  const language = component?.language ?? compiledTo ?? parserLanguageOf(source.file)
  const offsetOf = component?.offsetOf ?? ((at: number) => at)
  const { program, error } = component ? parseScript(component.code, language) : parseIn(source, language)
  sources.set(program, source)
  modules.set(source, error || link(program).includes('eval') ? undefined : { program, offsetOf })
  return modules.get(source)
}

function nodeAt(node: Node, start: number, end: number): Node | undefined {
  // In a shorthand property, the value comes after the key.
  const inner = childrenOf(node).findLast((child) => child.start <= start && end <= child.end)
  return (inner && nodeAt(inner, start, end)) ?? (node.start === start && node.end === end ? node : undefined)
}

/** Each proof starts afresh. A value that depends on itself is unknown, and which one that is must not depend on earlier proofs. */
function proofEnvironment(index: FileIndex, source: Source): Environment {
  const exportsIn = cached((file: string) => memoize((name: string) => exportOf(file, name)))
  const exportOf = (file: string, name: string): Value => {
    const program = SCRIPT_FILE.test(file) && index.selection.isOwn(file) && programIn(index, file)
    if (!program) return UNKNOWN
    const bindings = new Bindings([[name, () => valueInScope(name, program, environment)]])
    const module = { source, exportOf: (from: string, inner: string) => importOf(file, from, inner) }
    return force(findExport(program, name, { ...environment, bindings, module }))
  }
  const importOf = (importer: string, specifier: string, name: string): Value => {
    const file = !specifier.includes('?') && index.resolve(specifier, importer).file
    return file ? exportsIn(file)(name) : UNKNOWN
  }
  const fileOf = (node: Node): string => sources.get(programOf(node))!.file
  const environment: Environment = {
    ...emptyEnvironment(source),
    proof: {
      valueOf: memoize((node) => evaluateData(node, environment)),
      importedBy: (declaration, name) => importOf(fileOf(declaration), declaration.source.value, name),
      usersOf: (program, name) =>
        index.query(`users of ${name} in ${fileOf(program)}`, () => usersOf(index, fileOf(program), name)),
    },
  }
  return environment
}

function programIn(index: FileIndex, file: string): Program | undefined {
  return index.query(`linked ${file}`, () => parse(index.sourceOf(file), index.root))?.program
}

function usersOf(index: FileIndex, file: string, name: string): Node[] | undefined {
  const { library, runsTests } = index.options
  // A library's exports go to apps that the index does not have.
  const isPublic = library !== undefined || index.entries().some((entry) => entry.file === file)
  const isImplicit = hasAutoImporter(index)
  // An auto-importer names a default export after its file.
  if (isPublic || !SCRIPT_FILE.test(file) || (isImplicit && name === 'default')) return undefined
  const mention = wordPattern([name])
  const users: Node[] = []
  for (const other of new Set([...loadableFiles(index), ...(runsTests ? allFiles(index) : [])])) {
    // An import that cannot be followed may be one of this file.
    const imports = index.importsOf(other).filter((each) => each.file === file || !canBeFollowed(each))
    const mayName = (isImplicit || imports.length > 0) && mention.test(index.read(other) ?? '')
    if (!imports.length && !mayName) continue
    const user = programIn(index, other)
    const declarationsOf = ({ specifier }: Import): Node[] =>
      (user?.body ?? []).filter((node) => 'source' in node && node.source?.value === specifier)
    const isUnseen = (each: Import): boolean =>
      (mayName || each.file === file) && (each.kind !== 'static' || !declarationsOf(each).length)
    if (imports.some(isUnseen) || (mayName && !user)) return undefined
    users.push(...imports.flatMap(declarationsOf))
    if (isImplicit && user) users.push(...occurrencesOf(name, undefined, user))
  }
  return users
}
