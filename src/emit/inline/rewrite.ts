// Rewrites a scanned file: replaces each call site with a writer's code, and applies the scanner's other edits.

import type { ExpressionSite, FunctionSite, Scan, TableSite } from '../../analysis/scan/sites.ts'
import type { TemplateSyntax } from '../../analysis/scan/template-syntax.ts'
import { EditedText } from '../../core/edited-text.ts'
import { gapsOf, type Range } from '../../core/range.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'
import { ModuleImports, tableImport, type BundlerProfile } from './imports.ts'
import { dependOnMessages } from './in-place/react-compiler.ts'
import { MARK_PREFIX, STRING_MARK } from './marks.ts'
import type { Routed } from './route-to-tables.ts'
import { lookUpCall, lookUpFunction } from './tables.ts'
import { wrap, type EmitContext, type Wrapper, type Writer } from './writers.ts'

export function needsRewrite({ sites, edits, templateImports, msgIds, template, problems }: Scan): boolean {
  return (
    [sites, edits, templateImports, msgIds, problems].some((found) => found.length > 0) ||
    template !== undefined
  )
}

/** What the sites of one file are rewritten with. */
interface Rewriting {
  code: EditedText
  writer: Writer
  bundler: BundlerProfile
}

export function rewrite(
  scan: Scan,
  writer: Writer,
  bundler: BundlerProfile,
  followers?: Set<number>,
): EditedText {
  const code = new EditedText(scan.source.text)
  // A compiled module may have the early pass's imports already.
  const imports = new ModuleImports(bundler, scan.isCompiled ? '__fluent_late_' : undefined)
  const rewriting = { code, writer, bundler }
  const importInScript: EmitContext['importHelper'] = (name) =>
    scan.isCommonJs || bundler.usesRequire ? imports.required(name) : imports.local(name)
  if (writer.loader || followers)
    dependOnMessages(code, scan, {
      importHelper: importInScript,
      switches: Boolean(writer.loader),
      followers,
    })

  for (const site of scan.sites) {
    if (site.form === 'call' && replaceByConstant(site, rewriting)) continue
    const { syntax } = site
    const importHelper: EmitContext['importHelper'] = (name) =>
      syntax ? referToMark(imports.templateReference(name), syntax) : importInScript(name)
    const context = { syntax, es5: bundler.es5, importHelper }
    if (site.form === 'call') replaceCall(site, context, rewriting)
    else replaceByFunction(site, context, rewriting)
  }
  for (const edit of scan.edits)
    code.replace(
      edit,
      edit.text + (edit.module ? imports.specifier(edit.module) : '') + lineBreaksIn(code, edit),
    )
  for (const { name, syntax, before, after, ...range } of scan.templateImports) {
    const reference = syntax
      ? syntax.escapeCode(referToMark(imports.templateReference(name), syntax))
      : importInScript(name)
    code.replace(range, before + reference + after + lineBreaksIn(code, range))
  }
  const { template } = scan
  if (template) {
    const content = rewrite(template.scan, writer, bundler).toString()
    code.replace(template, template.before + content + template.after)
  }
  code.insert(scan.importsAt, imports.statements())
  return code
}

/** Returns false unless the call is a whole expression of a template, and its message is a constant there. */
function replaceByConstant(site: Routed<ExpressionSite>, { code, writer }: Rewriting): boolean {
  const { syntax, wholeText, wholeAttribute } = site
  const constant =
    syntax && site.isWholeExpression && !site.lookUp ? writer.constant(site.request, syntax) : undefined
  if (!syntax || constant === undefined) return false
  if (!(wholeText ?? wholeAttribute) || !syntax.canBeStatic(constant)) {
    replaceGaps(code, site, [syntax.escapeCode(stringLiteral(constant))])
    return true
  }
  if (wholeText)
    code.replace(wholeText, syntax.staticText(constant, code.original.charAt(wholeText.start - 1)))
  else code.replace(wholeAttribute!, syntax.staticAttribute(wholeAttribute!.name, constant))
  return true
}

function replaceCall(site: Routed<ExpressionSite>, context: EmitContext, rewriting: Rewriting): void {
  const { code, writer, bundler } = rewriting
  const { syntax, lookUp, request, operands } = site
  const written = lookUp
    ? lookUpCall(lookUp, request, operands, context)
    : writer.call(request, operands, context)
  if (!syntax) return replaceGaps(code, site, written)
  const wrapper = wrapperOf(site, syntax, written, code.original, bundler)
  const pieces = written.with(0, referToMark(written[0]!, syntax))
  replaceGaps(code, site, wrap(pieces.map(syntax.escapeCode), wrapper))
}

function replaceByFunction(
  site: FunctionSite | TableSite,
  context: EmitContext,
  { code, writer }: Rewriting,
): void {
  const { syntax, before = '', after = '' } = site
  const fn = functionOf(site, context, writer)
  const text = syntax ? syntax.escapeCode(referToMark(fn, syntax)) : fn
  code.replace(site, before + text + after + lineBreaksIn(code, site))
}

function functionOf(site: Routed<FunctionSite> | TableSite, context: EmitContext, writer: Writer): string {
  if (site.form === 'table') return context.importHelper(tableImport(site.request))
  const { lookUp, request, operands } = site
  return lookUp
    ? lookUpFunction(lookUp, request, operands, context)
    : writer.function(request, operands, context)
}

/** Puts the pieces of code around the call's operands. */
function replaceGaps(code: EditedText, site: ExpressionSite, pieces: string[]): void {
  const gaps = gapsOf(site, site.ranges)
  const texts = gaps.map((gap, at) => pieces[at] + lineBreaksIn(code, gap))
  // A line break after the generated code could end its statement, so the code is put in parentheses. In an
  // interpolation there is no statement, and they would part a string mark from the conversion that goes with it.
  const isEnclosed = texts.at(-1)!.endsWith('\n') && !site.syntax?.isInterpolation(code.original, site)
  const [open, close] = isEnclosed ? ['(', ')'] : ['', '']
  wrap(texts, [(site.before ?? '') + open, close + (site.after ?? '')]).forEach((text, at) =>
    code.replace(gaps[at]!, text),
  )
}

/** Code that starts with the name of a mark must refer to it as the template's syntax requires. */
function referToMark(code: string, syntax: TemplateSyntax): string {
  return code.startsWith(MARK_PREFIX) ? syntax.markReference(code) : code
}

/**
 * The code around a message in a template, if it needs any. A literal is wrapped in a call, because the template's
 * compiler would treat it as a constant. A string that is a whole interpolation is wrapped to save its conversion.
 */
function wrapperOf(
  site: ExpressionSite,
  syntax: TemplateSyntax,
  pieces: string[],
  source: string,
  bundler: BundlerProfile,
): Wrapper | undefined {
  const isString = site.request.kind === 'text'
  const isLiteral = pieces.length === 1 && /^\(?["`{]/.test(pieces[0]!)
  if (bundler.templates !== 'marks') return isLiteral ? [isString ? 'String(' : 'Object(', ')'] : undefined
  const mark = syntax.markReference(STRING_MARK)
  if (isString && syntax.isInterpolation(source, site)) return [`${mark}(`, ')']
  // The outer parentheses keep the conversion of an interpolation that only starts with the message.
  return isLiteral ? [`(${mark}(`, '))'] : undefined
}

/**
 * Returns the line breaks in a range. They are kept in its replacement, because some loaders drop the source map that
 * they are given.
 */
function lineBreaksIn({ original }: EditedText, { start, end }: Range): string {
  return original.slice(start, end).replace(/[^\n]+/g, '')
}
