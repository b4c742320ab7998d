// Applies a writer to the sites of a scanned file.

import MagicString from 'magic-string'
import { escapeHtml, escapeTemplateCode, escapeTemplateText, stringLiteral } from '../compiler/escape.ts'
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
  const { es5 } = host
  const inScript: EmitContext = {
    inTemplate: false,
    es5,
    importHelper: (name) => (scan.isCommonJs ? imports.required(name) : imports.local(name)),
  }
  const inTemplate: EmitContext = { inTemplate: true, es5, importHelper: (name) => imports.inTemplate(name) }

  for (const site of scan.sites)
    replaceSite(code, site, writer, site.inTemplate ? inTemplate : inScript, host)
  for (const edit of scan.edits)
    put(code, edit, edit.text + (edit.module ? imports.specifier(edit.module) : '') + lineEnds(code, edit))
  if (scan.template)
    put(code, scan.template, `<template>${rewrite(scan.template.scan, writer, host)}</template>`)
  return code.appendLeft(scan.importsAt, imports.statements())
}

function replaceSite(
  code: MagicString,
  site: CallSite,
  writer: Writer,
  spot: EmitContext,
  host: BundlerProfile,
): void {
  const escape = (piece: string): string => (site.inTemplate ? escapeTemplateCode(piece) : piece)
  const { before = '', after = '' } = site
  if (site.form !== 'call') {
    const fn =
      site.form === 'table'
        ? spot.importHelper(tableImport(site.request))
        : writer.function(site.request, site.operands, spot)
    return put(code, site, before + escape(fn) + after + lineEnds(code, site))
  }

  const constant = site.isWhole ? writer.constant(site.request) : undefined
  if (constant?.fitsTemplate && site.wholeText)
    return put(
      code,
      site.wholeText,
      escapeTemplateText(constant.text, code.original.charAt(site.wholeText.start - 1)),
    )
  if (constant?.fitsTemplate && site.wholeAttribute) {
    return put(code, site.wholeAttribute, `${site.wholeAttribute.name}="${escapeHtml(constant.text)}"`)
  }
  const pieces = (
    constant ? [stringLiteral(constant.text)] : writer.call(site.request, site.operands, spot)
  ).map(escape)
  const gaps = gapsOf(site, site.ranges)
  const wrapper = host.templates === 'marks' && isInterpolation(code, site) ? STRING_MARK : ''
  // A line end after the call could end its statement, so there it needs parentheses.
  const [open, close] = wrapper || lineEnds(code, gaps.at(-1)!) ? [`${wrapper}(`, ')'] : ['', '']
  pieces[0] = before + open + pieces[0]
  gaps.forEach((gap, at) =>
    put(code, gap, pieces[at] + lineEnds(code, gap) + (gaps[at + 1] ? '' : close + after)),
  )
}

/** Whether a call with arguments is all that stands between `{{` and `}}`. */
function isInterpolation(
  { original }: MagicString,
  { start, end, inTemplate, ranges, request }: ExpressionSite,
): boolean {
  if (!inTemplate || !ranges.length || request.kind !== 'text') return false
  return (
    /\{\{\s*$/.test(original.slice(Math.max(0, start - 80), start)) &&
    /^\s*\}\}/.test(original.slice(end, end + 80))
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
