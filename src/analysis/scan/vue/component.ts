// Scans a single-file component: its scripts first, since they decide what the names in its template mean.

import type { SFCBlock, SFCDescriptor } from '@vue/compiler-sfc'
import type { Node, Program } from 'oxc-parser'
import { wordPattern } from '../../../core/regexp.ts'
import { Bindings } from '../../values/bindings.ts'
import { enterScope } from '../../values/scopes.ts'
import { FOREIGN, UNKNOWN, type Value } from '../../values/value.ts'
import { addEdit, createContext, unsupported, type ScanContext } from '../context.ts'
import { scanImports } from '../script/imports.ts'
import { mayHaveCalls, parseModule } from '../script/module.ts'
import { walk, withThis } from '../script/walk.ts'
import { scriptOf } from '../scripts.ts'
import { Scan } from '../sites.ts'
import { addForeignTemplate } from '../unparsed.ts'
import { callPattern, elementOf, readSrcFile } from './blocks.ts'
import { vueCompilerOf } from './compiler.ts'
import { scanExternalTemplate } from './external-template.ts'
import { assetsOf, membersOf, optionsOf, propsOf, setupMembers } from './instance.ts'
import { nodesOf, parseComponent } from './parse.ts'
import { vueSyntax } from './syntax.ts'
import { locationOf } from './template-nodes.ts'
import { scanTemplate } from './template.ts'
import { mayBeVapor } from './vapor.ts'

export function scanComponent(context: ScanContext): void {
  const { scan, options } = context
  const descriptor = parseComponent(scan.source, options.root)
  const { bindings, program } = scanScripts(descriptor, context)
  const inTemplate = { ...context, bindings, syntax: vueSyntax, mayBeVapor: mayBeVapor(descriptor, options) }
  scan.templateBindings = bindings

  const { template, styles, cssVars, customBlocks } = descriptor
  if (template?.src) scanExternalTemplate(template, inTemplate)
  else if ((template?.lang ?? 'html') === 'html') scanTemplate(nodesOf(descriptor), inTemplate)
  else addForeignTemplate({ ...locationOf(template!), language: template!.lang }, inTemplate)
  options.compat?.vue?.finishComponent(descriptor, program, context)
  if (cssVars.some((css) => callPattern(bindings).test(css)))
    for (const style of styles) reportCallInStyle(style, inTemplate)
  for (const block of customBlocks) if (block.type === 'fluent') scanBlock(block, context)
}

function reportCallInStyle({ content, loc }: SFCBlock, context: ScanContext): void {
  const at = content.search(callPattern(context.bindings))
  if (at < 0) return
  const message = 'A call cannot stand in a style sheet.'
  unsupported(context, { start: loc.start.offset + at }, message, 'Bind a computed value of the script.')
}

interface ScriptBlock {
  program: Program
  context: ScanContext
}

interface Instance {
  members: Map<string, Value>
  skip: Set<Node>
}

/** Returns the bindings that the template sees, and the syntax tree of the plain `<script>`. */
function scanScripts(
  descriptor: SFCDescriptor,
  outer: ScanContext,
): { bindings: Bindings; program?: Program } {
  const { compat } = outer.options
  const { script, scriptSetup } = descriptor
  const blocks = [script, scriptSetup].filter((block) => block !== null)
  // A prop may hide one of our names, and a type of props that is not written out does not show which.
  const mayMatter = ({ src, content }: SFCBlock): boolean =>
    Boolean(src || compat) || mayHaveCalls(content, outer.options) || /defineProps\s*<\s*[^{\s]/.test(content)
  if (!blocks.some(mayMatter)) return { bindings: outer.bindings }

  // Vue merges the two scripts into one module, so each sees the other's top level.
  let top = outer.bindings
  const [plain, setup] = [script, scriptSetup].map((block) => {
    const parsed = block ? parseBlock(block, { ...outer, bindings: top }) : undefined
    if (!parsed) return undefined
    const inside = enterScope(parsed.program, parsed.context)
    scanImports(parsed.program, inside)
    top = inside.bindings
    return parsed
  })
  if (!script?.src) outer.scan.importsAt = blocks[0]!.loc.end.offset

  const options = plain && optionsOf(plain.program)
  const inPlain = { ...(plain?.context ?? outer), bindings: top }
  const { members, skip } = instanceOf(options, inPlain)
  if (setup)
    for (const name of propNames(descriptor, setup, plain)) members.set(name, externalValue(name, outer))

  if (plain && !script?.src) {
    if (options) walk(options, withThis({ ...inPlain, skip }, { kind: 'object', members, isInstance: true }))
    walk(plain.program, { ...inPlain, skip: new Set(options && [options]) })
  }
  if (setup) walk(setup.program, { ...setup.context, bindings: top })

  const assets = assetsOf(options, inPlain)
  const declared = setup ? top.entries().filter(([name, value]) => value !== outer.bindings.get(name)) : []
  // A template's expression is parsed only if it mentions one of these, so names that cannot matter are left out.
  const bindings = new Bindings(
    [...members, ...assets, ...declared].flatMap(([name, value]): [string, Value][] => {
      if (isOurs(value) || value === outer.bindings.get(name) || (compat && value !== FOREIGN))
        return [[name, value]]
      return outer.bindings.get(name) ? [[name, FOREIGN]] : []
    }),
  )
  return { bindings, program: plain?.program }
}

/** What the names on a component's instance are, and the properties that need no scan since they only expose one. */
function instanceOf(options: Node | undefined, context: ScanContext): Instance {
  const members = new Map(context.options.globals.entries())
  const skip = new Set<Node>()
  for (const { name, alias, isFunction } of membersOf(options)) {
    const value = alias && context.bindings.get(alias.of)
    members.set(name, isFunction ? FOREIGN : externalValue(name, context))
    if (!alias || value?.kind !== 'function') continue
    members.set(name, value)
    // The calls through this member are compiled, so the function itself need not be there.
    skip.add(alias.node)
    addEdit(alias.node, '...{}', context)
  }
  for (const { name, value, node } of setupMembers(options, context)) {
    members.set(name, value)
    if (node) skip.add(node)
  }
  return { members, skip }
}

/** A member that gets its value from outside the component, as a prop does. */
function externalValue(name: string, { options: { compat } }: ScanContext): Value {
  return compat ? (compat.byName.get(name) ?? UNKNOWN) : FOREIGN
}

function isOurs(value: Value): boolean {
  if (value.kind === 'object') return Boolean(value.isNamespace)
  return ['function', 'component', 'locale'].includes(value.kind)
}

/** A `<script src>` is read only for its names. Its calls are compiled when the bundler passes us that file. */
function parseBlock(block: SFCBlock, outer: ScanContext): ScriptBlock | undefined {
  const external = block.src ? readSrcFile(block.src, outer) : undefined
  const context = external
    ? { ...createContext(new Scan(external), outer.options), bindings: outer.bindings }
    : outer
  const program = parseModule(context, external ? undefined : scriptOf(block))
  return program && { program, context }
}

function propNames(descriptor: SFCDescriptor, setup: ScriptBlock, plain: ScriptBlock | undefined): string[] {
  const { names, isPartial } = propsOf(setup.program, plain?.program)
  const { read, globals, root } = setup.context.options
  const plainNames = globals.functionNames().filter((name) => name[0] !== '$')
  if (!isPartial || !wordPattern(plainNames, '\\(').test(descriptor.template?.content ?? '')) return names
  try {
    // Only Vue's own compiler can follow a type into other files. Given the template, it would cache which names
    // that uses, find none in our unparsed expressions, and later leave the imports out of the app's own component.
    const scripts = { ...descriptor, template: null }
    const { bindings = {} } = vueCompilerOf(root).compileScript(scripts, {
      id: 'props',
      sourceMap: false,
      fs: { fileExists: (file) => read(file) !== undefined, readFile: read },
    })
    return Object.keys(bindings).filter((name) => bindings[name] === 'props')
  } catch {
    return names
  }
}

function scanBlock(block: SFCBlock, context: ScanContext): void {
  const element = elementOf(block, context)
  const { locale } = block.attrs
  if (typeof locale !== 'string') {
    const message = 'A <fluent> block must name its locale.'
    return unsupported(context, element, message, 'Write <fluent locale="en">.')
  }
  for (const each of locale.trim().split(/[\s,]+/))
    context.scan.blocks.push({ locale: each, content: locationOf(block), src: block.src, at: element.start })
  addEdit(element, '', context)
}
