// Rewrites a scanned file: replaces each call site with a writer's code, and applies the scanner's other edits.

import type { CallSite, ExpressionSite, FunctionSite, Scan, TableSite } from '../../analysis/scan/sites.ts'
import type { TemplateSyntax } from '../../analysis/scan/vue/syntax.ts'
import { EditedText } from '../../core/edited-text.ts'
import { gapsOf, type Range } from '../../core/range.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'
import { ModuleImports, tableImport, type BundlerProfile } from './imports.ts'
import { dependOnMessages } from './in-place/react-compiler.ts'
import { importMark, MARK_PREFIX, STRING_MARK } from './marks.ts'
import type { Routed } from './route-to-tables.ts'
import { lookUpWriter } from './tables.ts'
import { wrap, type EmitContext, type Wrapper, type Writer } from './writers.ts'

export function needsRewrite({ sites, edits, msgIds, template, problems }: Scan): boolean {
  return [sites, edits, msgIds, problems].some((found) => found.length > 0) || template !== undefined
}

/** What a site is rewritten with. */
interface Rewriting extends EmitContext {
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
  const importInScript: EmitContext['helper'] = (name) =>
    scan.isCommonJs || bundler.usesRequire ? imports.required(name) : imports.local(name)
  if (writer.loader || followers)
    dependOnMessages(code, scan, { helper: importInScript, switches: Boolean(writer.loader), followers })

  const importInTemplate: EmitContext['helper'] = (name) =>
    bundler.templates === 'marks' ? importMark(name) : imports.required(name)
  const importIn = (syntax: TemplateSyntax | undefined): EmitContext['helper'] =>
    syntax ? (name) => referToMark(importInTemplate(name), syntax) : importInScript

  for (const site of scan.sites as Routed<CallSite>[]) {
    const { syntax, lookUp } = site
    const own = lookUp ? lookUpWriter(lookUp) : writer
    const rewriting = { code, writer: own, bundler, syntax, es5: bundler.es5, helper: importIn(syntax) }
    if (site.form !== 'call') replaceByFunction(site, rewriting)
    else if (!replaceByConstant(site, rewriting)) replaceCall(site, rewriting)
  }
  for (const { text, module, imported, after = '', syntax, ...range } of scan.edits) {
    const reference = imported ? importIn(syntax)(imported) : module ? imports.specifier(module) : ''
    code.replace(
      range,
      text + (syntax?.escapeCode(reference) ?? reference) + after + lineBreaksIn(code, range),
    )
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
function replaceByConstant(site: ExpressionSite, { code, writer }: Rewriting): boolean {
  const { syntax, wholeText, wholeAttribute } = site
  const constant = syntax && site.isWholeExpression ? writer.constant?.(site.request, syntax) : undefined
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

function replaceCall(site: ExpressionSite, rewriting: Rewriting): void {
  const { code, writer, bundler, syntax } = rewriting
  const written = writer.call(site.request, site.operands, rewriting)
  if (!syntax) return replaceGaps(code, site, written)
  const wrapper = wrapperOf(site, syntax, written, code.original, bundler)
  const pieces = written.with(0, referToMark(written[0]!, syntax))
  replaceGaps(code, site, wrap(pieces.map(syntax.escapeCode), wrapper))
}

function replaceByFunction(site: FunctionSite | TableSite, rewriting: Rewriting): void {
  const { code, writer, helper } = rewriting
  const { syntax, before = '', after = '' } = site
  const fn =
    site.form === 'table'
      ? helper(tableImport(site.request))
      : writer.function(site.request, site.operands, rewriting)
  const text = syntax ? syntax.escapeCode(referToMark(fn, syntax)) : fn
  code.replace(site, before + text + after + lineBreaksIn(code, site))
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
