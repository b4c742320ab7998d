// Rewrites a scanned file: replaces each call site with a writer's code, and applies the scanner's other edits.

import MagicString from 'magic-string'
import { stringLiteral } from '../compiler/escape.ts'
import { gapsOf } from '../scan/script/call.ts'
import type { ExpressionSite, Range, Scan, CallSite } from '../scan/sites.ts'
import type { TemplateSyntax } from '../scan/template-syntax.ts'
import { ModuleImports, tableImport, type BundlerProfile } from './imports.ts'
import { MARK_PREFIX, STRING_MARK } from './marks.ts'
import type { EmitContext, Writer } from './writers.ts'

export function needsRewrite({ sites, edits, msgIds, template, problems }: Scan): boolean {
  return [sites, edits, msgIds, problems].some((found) => found.length > 0) || template !== undefined
}

export function rewrite(scan: Scan, writer: Writer, bundler: BundlerProfile): MagicString {
  const code = new MagicString(scan.source.text)
  // A compiled module may have the early pass's imports already.
  const imports = new ModuleImports(bundler, scan.isCompiled ? '__fluent_late_' : undefined)
  const importInScript: EmitContext['importHelper'] = (name) =>
    scan.isCommonJs ? imports.required(name) : imports.local(name)

  for (const site of scan.sites) {
    const { syntax } = site
    const importHelper: EmitContext['importHelper'] = (name) =>
      syntax ? referToMark(imports.templateReference(name), syntax) : importInScript(name)
    replaceSite(code, site, writer, { syntax, es5: bundler.es5, importHelper }, bundler)
  }
  for (const edit of scan.edits)
    replaceRange(
      code,
      edit,
      edit.text + (edit.module ? imports.specifier(edit.module) : '') + lineBreaksIn(code, edit),
    )
  for (const { name, syntax, before, after, ...range } of scan.templateImports) {
    const reference = syntax.escapeCode(referToMark(imports.templateReference(name), syntax))
    replaceRange(code, range, before + reference + after)
  }
  const { template } = scan
  if (template)
    replaceRange(
      code,
      template,
      template.before + rewrite(template.scan, writer, bundler).toString() + template.after,
    )
  return code.appendLeft(scan.importsAt, imports.statements())
}

function replaceSite(
  code: MagicString,
  site: CallSite,
  writer: Writer,
  context: EmitContext,
  bundler: BundlerProfile,
): void {
  const { syntax, before = '', after = '' } = site
  const escape = (piece: string): string => syntax?.escapeCode(piece) ?? piece
  if (site.form !== 'call') {
    const fn =
      site.form === 'table'
        ? context.importHelper(tableImport(site.request))
        : writer.function(site.request, site.operands, context)
    return replaceRange(
      code,
      site,
      before + escape(referToMark(fn, syntax)) + after + lineBreaksIn(code, site),
    )
  }

  const constant = syntax && site.isWholeExpression ? writer.constant(site.request, syntax) : undefined
  if (constant !== undefined && syntax?.canBeStatic(constant)) {
    const { wholeText, wholeAttribute } = site
    if (wholeText)
      return replaceRange(
        code,
        wholeText,
        syntax.staticText(constant, code.original.charAt(wholeText.start - 1)),
      )
    if (wholeAttribute)
      return replaceRange(code, wholeAttribute, syntax.staticAttribute(wholeAttribute.name, constant))
  }
  const pieces =
    constant !== undefined ? [stringLiteral(constant)] : writer.call(site.request, site.operands, context)
  const gaps = gapsOf(site, site.ranges)
  const wrapper = constant === undefined ? wrapperOf(site, pieces, code.original, bundler) : undefined
  // A line break after the generated code could end its statement, so the code is put in parentheses.
  const [open, close] = wrapper ?? (lineBreaksIn(code, gaps.at(-1)!) ? ['(', ')'] : ['', ''])
  const [first, ...rest] = pieces
  const texts = [before + open + escape(referToMark(first!, syntax)), ...rest.map(escape)]
  gaps.forEach((gap, at) =>
    replaceRange(code, gap, texts[at] + lineBreaksIn(code, gap) + (gaps[at + 1] ? '' : close + after)),
  )
}

/** Code that starts with the name of a mark must refer to it as the template's syntax requires. */
function referToMark(code: string, syntax: TemplateSyntax | undefined): string {
  return syntax && code.startsWith(MARK_PREFIX) ? syntax.markReference(code) : code
}

/**
 * The code around a message in a template, if it needs any. A literal is wrapped in a call, because the template's
 * compiler would treat it as a constant. A string that is a whole interpolation is wrapped to save its conversion.
 */
function wrapperOf(
  site: ExpressionSite,
  pieces: string[],
  source: string,
  bundler: BundlerProfile,
): [open: string, close: string] | undefined {
  const { syntax } = site
  if (!syntax) return undefined
  const isString = site.request.kind === 'text'
  const isLiteral = pieces.length === 1 && /^\(?["`{]/.test(pieces[0]!)
  if (bundler.templates !== 'marks') return isLiteral ? [isString ? 'String(' : 'Object(', ')'] : undefined
  const mark = syntax.markReference(STRING_MARK)
  if (isString && syntax.isInterpolation(source, site)) return [`${mark}(`, ')']
  // The outer parentheses keep the conversion of an interpolation that only starts with the message.
  return isLiteral ? [`(${mark}(`, '))'] : undefined
}

function replaceRange(code: MagicString, { start, end }: Range, text: string): void {
  if (start === end) code.appendLeft(start, text)
  else code.update(start, end, text)
}

/**
 * Returns the line breaks in a range. They are kept in its replacement, because some loaders drop the source map that
 * they are given.
 */
function lineBreaksIn({ original }: MagicString, { start, end }: Range): string {
  return original.slice(start, end).replace(/[^\n]+/g, '')
}
