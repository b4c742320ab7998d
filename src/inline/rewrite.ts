// Rewrites a scanned file: replaces each call site with a writer's code, and applies the scanner's other edits.

import MagicString from 'magic-string'
import { stringLiteral } from '../compiler/escape.ts'
import { gapsOf } from '../scan/script/call.ts'
import type { ExpressionSite, Range, Scan, CallSite } from '../scan/sites.ts'
import { ModuleImports, tableImport, type BundlerProfile } from './imports.ts'
import { STRING_MARK } from './marks.ts'
import type { EmitContext, Writer } from './writers.ts'

export function needsRewrite({ sites, edits, template, problems }: Scan): boolean {
  return sites.length > 0 || edits.length > 0 || problems.length > 0 || template !== undefined
}

export function rewrite(scan: Scan, writer: Writer, bundler: BundlerProfile): MagicString {
  const code = new MagicString(scan.source.text)
  const imports = new ModuleImports(bundler)
  const importInScript: EmitContext['importHelper'] = (name) =>
    scan.isCommonJs ? imports.required(name) : imports.local(name)
  const importInTemplate: EmitContext['importHelper'] = (name) => imports.templateReference(name)

  for (const site of scan.sites) {
    const { syntax } = site
    const importHelper = syntax ? importInTemplate : importInScript
    replaceSite(code, site, writer, { syntax, es5: bundler.es5, importHelper }, bundler)
  }
  for (const edit of scan.edits)
    replaceRange(
      code,
      edit,
      edit.text + (edit.module ? imports.specifier(edit.module) : '') + lineBreaksIn(code, edit),
    )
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
    return replaceRange(code, site, before + escape(fn) + after + lineBreaksIn(code, site))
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
  const pieces = (
    constant !== undefined ? [stringLiteral(constant)] : writer.call(site.request, site.operands, context)
  ).map(escape)
  const gaps = gapsOf(site, site.ranges)
  const wrapper = bundler.templates === 'marks' && isStringInterpolation(code, site) ? STRING_MARK : ''
  // A line break after the generated code could end its statement, so the code is put in parentheses.
  const [open, close] = wrapper || lineBreaksIn(code, gaps.at(-1)!) ? [`${wrapper}(`, ')'] : ['', '']
  pieces[0] = before + open + pieces[0]
  gaps.forEach((gap, at) =>
    replaceRange(code, gap, pieces[at] + lineBreaksIn(code, gap) + (gaps[at + 1] ? '' : close + after)),
  )
}

/** Whether the site is a call with arguments that returns a string and is a whole interpolation. */
function isStringInterpolation({ original }: MagicString, site: ExpressionSite): boolean {
  const { syntax, ranges, request } = site
  return (
    syntax !== undefined &&
    ranges.length > 0 &&
    request.kind === 'text' &&
    syntax.isInterpolation(original, site)
  )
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
