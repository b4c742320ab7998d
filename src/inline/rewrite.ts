// Applies a writer to the sites of a scanned file.

import MagicString from 'magic-string'
import { stringLiteral } from '../compiler/escape.ts'
import { gapsOf } from '../scan/script/call.ts'
import type { ExpressionSite, Range, Scan, CallSite } from '../scan/sites.ts'
import { Imports, tableImport, type BundlerProfile } from './imports.ts'
import { STRING_MARK } from './marks.ts'
import type { EmitContext, Writer } from './writers.ts'

export function hasWork({ sites, edits, template, problems }: Scan): boolean {
  return sites.length > 0 || edits.length > 0 || problems.length > 0 || template !== undefined
}

export function rewrite(scan: Scan, writer: Writer, host: BundlerProfile): MagicString {
  const code = new MagicString(scan.source.text)
  const imports = new Imports(host)
  const importInScript: EmitContext['importHelper'] = (name) =>
    scan.isCommonJs ? imports.required(name) : imports.local(name)
  const importInTemplate: EmitContext['importHelper'] = (name) => imports.templateReference(name)

  for (const site of scan.sites) {
    const { syntax } = site
    const importHelper = syntax ? importInTemplate : importInScript
    replaceSite(code, site, writer, { syntax, es5: host.es5, importHelper }, host)
  }
  for (const edit of scan.edits)
    put(code, edit, edit.text + (edit.module ? imports.specifier(edit.module) : '') + lineEnds(code, edit))
  const { template } = scan
  if (template)
    put(code, template, template.before + rewrite(template.scan, writer, host).toString() + template.after)
  return code.appendLeft(scan.importsAt, imports.statements())
}

function replaceSite(
  code: MagicString,
  site: CallSite,
  writer: Writer,
  spot: EmitContext,
  host: BundlerProfile,
): void {
  const { syntax, before = '', after = '' } = site
  const escape = (piece: string): string => syntax?.escapeCode(piece) ?? piece
  if (site.form !== 'call') {
    const fn =
      site.form === 'table'
        ? spot.importHelper(tableImport(site.request))
        : writer.function(site.request, site.operands, spot)
    return put(code, site, before + escape(fn) + after + lineEnds(code, site))
  }

  const constant = syntax && site.isWhole ? writer.constant(site.request, syntax) : undefined
  if (constant !== undefined && syntax?.canBeStatic(constant)) {
    const { wholeText, wholeAttribute } = site
    if (wholeText)
      return put(code, wholeText, syntax.staticText(constant, code.original.charAt(wholeText.start - 1)))
    if (wholeAttribute)
      return put(code, wholeAttribute, syntax.staticAttribute(wholeAttribute.name, constant))
  }
  const pieces = (
    constant !== undefined ? [stringLiteral(constant)] : writer.call(site.request, site.operands, spot)
  ).map(escape)
  const gaps = gapsOf(site, site.ranges)
  const wrapper = host.templates === 'marks' && isStringInterpolation(code, site) ? STRING_MARK : ''
  // A line end after the call could end its statement, so there it needs parentheses.
  const [open, close] = wrapper || lineEnds(code, gaps.at(-1)!) ? [`${wrapper}(`, ')'] : ['', '']
  pieces[0] = before + open + pieces[0]
  gaps.forEach((gap, at) =>
    put(code, gap, pieces[at] + lineEnds(code, gap) + (gaps[at + 1] ? '' : close + after)),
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

function put(code: MagicString, { start, end }: Range, text: string): void {
  if (start === end) code.appendLeft(start, text)
  else code.update(start, end, text)
}

/** Some loaders drop the source map that they are given, so a script's lines stay where they are. */
function lineEnds({ original }: MagicString, { start, end }: Range): string {
  return original.slice(start, end).replace(/[^\n]+/g, '')
}
