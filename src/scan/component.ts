// Scans a single-file component: its scripts first, since they decide what the names in its template mean.

import fs from 'node:fs'
import path from 'node:path'
import type { SFCBlock, SFCDescriptor, SFCScriptBlock } from '@vue/compiler-sfc'
import type { Node, Program } from 'oxc-parser'
import { escapeHtml } from '../compiler/escape.ts'
import { Source } from '../diagnostics/source.ts'
import { vueCompiler } from '../lazy.ts'
import { Bindings, FOREIGN, wordPattern, type Binding } from './bindings.ts'
import { rangeOf, unsupported, type Context } from './context.ts'
import { scanImports } from './imports.ts'
import { membersOf, optionsOf, propsOf } from './instance.ts'
import { languageOf, mayHaveCalls, parseModule } from './module.ts'
import { walk, withThis } from './script.ts'
import { Scan, type Range } from './sites.ts'
import { assetUrlsOf, locationOf, walkTemplate } from './template.ts'

export function parseComponent(text: string, filename: string): SFCDescriptor {
  // Without prefixIdentifiers Vue does not parse the expressions, and most hold no call.
  return vueCompiler().parse(text, {
    filename,
    sourceMap: false,
    templateParseOptions: { prefixIdentifiers: false, comments: true },
  }).descriptor
}

export function scanComponent(context: Context): void {
  const { source } = context.scan
  const descriptor = parseComponent(source.text, source.file)
  const bindings = scanScripts(descriptor, context)
  const inTemplate = { ...context, bindings, inTemplate: true }
  const { template } = descriptor

  if (template?.src) scanExternalTemplate(template, inTemplate)
  else if (template?.ast && (template.lang ?? 'html') === 'html')
    walkTemplate(template.ast.children, inTemplate)
  else if (template)
    refuseCalls(
      template,
      inTemplate,
      `Calls are not found in a ${template.lang} template.`,
      'Write the template in HTML, or move the call to the script.',
    )
  for (const style of descriptor.styles) {
    if (descriptor.cssVars.some((css) => callPattern(bindings).test(css)))
      refuseCalls(
        style,
        inTemplate,
        'A call cannot stand in a style sheet.',
        'Bind a computed value of the script.',
      )
  }
  for (const block of descriptor.customBlocks) if (block.type === 'fluent') scanBlock(block, context)
}

interface Script {
  program: Program
  context: Context
}

/** Gives the bindings that the template sees. */
function scanScripts(descriptor: SFCDescriptor, outer: Context): Bindings {
  const { script, scriptSetup } = descriptor
  const blocks = [script, scriptSetup].filter((block) => block !== null)
  if (
    !blocks.some(
      (block) =>
        block.src ||
        mayHaveCalls(block.content, outer.options) ||
        /defineProps\s*<\s*[^{\s]/.test(block.content),
    )
  )
    return outer.bindings

  // Vue merges the two scripts into one module, so each sees the other's top level.
  let top = outer.bindings
  const [plain, setup] = [script, scriptSetup].map((block) => {
    const parsed = block ? parseBlock(block, { ...outer, bindings: top }) : undefined
    if (parsed) top = scanImports(parsed.program, parsed.context)
    return parsed
  })
  outer.scan.importsAt = blocks[0]!.loc.end.offset

  const options = plain && optionsOf(plain.program)
  const skip = new Set<Node>()
  const members = new Map(
    outer.bindings.names().map((name): [string, Binding] => [name, outer.bindings.get(name)!]),
  )
  for (const { name, alias } of membersOf(options)) {
    const binding = alias && top.get(alias.of)
    members.set(name, binding?.kind === 'function' ? binding : FOREIGN)
    if (!alias || binding?.kind !== 'function') continue
    // The calls through this member are compiled, so the function itself need not be there.
    skip.add(alias.node)
    plain!.context.scan.edits.push({ ...rangeOf(alias.node, plain!.context), text: '...{}' })
  }
  if (setup) for (const name of propNames(descriptor, setup, plain)) members.set(name, FOREIGN)

  if (plain && !script?.src) {
    const context = { ...plain.context, bindings: top, skip }
    if (options) walk(options, withThis(context, { kind: 'object', members }))
    walk(plain.program, { ...context, skip: new Set(options && [options]) })
  }
  if (setup) walk(setup.program, { ...setup.context, bindings: top })

  const visible = setup ? top.names().filter((name) => top.get(name) !== outer.bindings.get(name)) : []
  const components = top.names().filter((name) => top.get(name)?.kind === 'localized')
  const tracked = [...members].filter(([name, binding]) => binding !== FOREIGN || outer.bindings.get(name))
  return new Bindings([
    ...tracked,
    ...[...visible, ...components].map((name): [string, Binding] => [name, top.get(name)!]),
  ])
}

/** A script in a file of its own is only read for its names here; the bundler brings it for its calls. */
function parseBlock(block: SFCScriptBlock, outer: Context): Script | undefined {
  const external = block.src ? readBeside(block.src, outer) : undefined
  const start = block.loc.start.offset
  const context = external
    ? { ...outer, scan: new Scan(external) }
    : { ...outer, offset: (at: number) => start + at }
  const program = parseModule(
    external?.text ?? block.content,
    languageOf(external?.file ?? `.${block.lang ?? 'js'}`),
    context,
  )
  return program && { program, context }
}

function propNames(descriptor: SFCDescriptor, setup: Script, plain: Script | undefined): string[] {
  const { names, isPartial } = propsOf(
    setup.program,
    plain ? [plain.program, setup.program] : [setup.program],
  )
  const usesPlainName = callPattern(setup.context.options.globals, (name) => name[0] !== '$').test(
    descriptor.template?.content ?? '',
  )
  if (!isPartial || !usesPlainName) return names
  try {
    // Only Vue's own compiler can follow a type into other files.
    const { bindings = {} } = vueCompiler().compileScript(descriptor, {
      id: 'props',
      sourceMap: false,
      fs: TYPE_FILES,
    })
    return Object.keys(bindings).filter((name) => bindings[name] === 'props')
  } catch {
    return names
  }
}

const TYPE_FILES = {
  fileExists: (file: string) => fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false,
  readFile: (file: string) => fs.readFileSync(file, 'utf8'),
}

/** The template moves into the component, where its names have their meaning and every bundler brings it to us. */
function scanExternalTemplate(block: SFCBlock, context: Context): void {
  const src = block.src!
  const external = readBeside(src, context)
  if (!external) {
    return unsupported(
      context,
      elementOf(block, context),
      `The template "${src}" cannot be read, so its calls cannot be found.`,
      'Give a path that is relative to the component.',
    )
  }
  const scan = new Scan(external)
  if ((block.lang ?? 'html') !== 'html') {
    const whole = { content: external.text, loc: { start: { offset: 0 } } }
    refuseCalls(
      whole,
      { ...context, scan },
      `Calls are not found in a ${block.lang} template.`,
      'Write the template in HTML.',
    )
  } else {
    const children = parseFragment(external)
    walkTemplate(children, { ...context, scan })
    for (const { url, ...range } of path.posix.dirname(src) === '.' ? [] : assetUrlsOf(children)) {
      const moved = url.replace(
        /(?<=^|,\s*)\.\.?\/[^\s,]*/g,
        (relative) => `./${path.posix.join(path.posix.dirname(src), relative)}`,
      )
      scan.edits.push({ ...range, text: `"${escapeHtml(moved)}"` })
    }
  }
  context.scan.problems.push(...scan.problems)
  if (scan.sites.length || scan.marked.length) context.scan.template = { ...elementOf(block, context), scan }
}

/** The nodes of a bare template, at their own positions. */
function parseFragment({ text, file }: Source): Parameters<typeof walkTemplate>[0] {
  const open = '<template>'
  // A copy, because Vue caches what it parses.
  const children = structuredClone(
    parseComponent(`${open}${text}</template>`, file).template?.ast?.children ?? [],
  )
  const shifted = new Set<object>()
  const shift = (node: unknown): void => {
    if (typeof node !== 'object' || !node || shifted.has(node)) return
    shifted.add(node)
    if ('offset' in node && 'line' in node) (node.offset as number) -= open.length
    else Object.values(node).forEach(shift)
  }
  shift(children)
  return children
}

function scanBlock(block: SFCBlock, context: Context): void {
  const element = elementOf(block, context)
  const { locale } = block.attrs
  if (typeof locale !== 'string')
    return unsupported(
      context,
      element,
      'A <fluent> block must name its locale.',
      'Write <fluent locale="en">.',
    )
  context.scan.blocks.push({ locale, content: locationOf(block), src: block.src, at: element.start })
  context.scan.edits.push({ ...element, text: '' })
}

/** A block with its tags. */
function elementOf(block: SFCBlock, { scan: { source } }: Context): Range {
  const { start, end } = locationOf(block)
  const closing = new RegExp(`</${block.type}\\s*>`, 'y')
  closing.lastIndex = end
  if (closing.test(source.text))
    return { start: source.text.lastIndexOf(`<${block.type}`, start), end: closing.lastIndex }
  const open = source.text.lastIndexOf(`<${block.type}`, start + block.type.length)
  return { start: open, end: source.text.indexOf('>', open) + 1 }
}

function readBeside(src: string, { scan }: Context): Source | undefined {
  const file = ['', '.ts', '.js']
    .map((extension) => path.resolve(path.dirname(scan.source.file), src + extension))
    .find(TYPE_FILES.fileExists)
  if (!file) return undefined
  scan.dependencies.push(file)
  return new Source(file, TYPE_FILES.readFile(file).replace(/^\uFEFF/, ''))
}

function callPattern(bindings: Bindings, keep: (name: string) => boolean = () => true): RegExp {
  return wordPattern(
    bindings.names().filter((name) => bindings.get(name)?.kind === 'function' && keep(name)),
    '\\(',
  )
}

function refuseCalls(
  block: { content: string; loc: { start: { offset: number } } },
  context: Context,
  message: string,
  fix: string,
): void {
  const at = block.content.search(callPattern(context.bindings))
  if (at >= 0) unsupported(context, { start: block.loc.start.offset + at }, message, fix)
}
