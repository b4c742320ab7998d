// Applies a writer to the sites of a scanned file.

import MagicString from 'magic-string'
import { escapeTemplateCode, escapeTemplateText, stringLiteral } from '../compiler/escape.ts'
import { gapsOf } from '../scan/call.ts'
import type { Range, Scan, Site } from '../scan/sites.ts'
import { Imports, tableImport, type Host } from './imports.ts'
import type { Spot, Writer } from './writers.ts'

export function hasWork({ sites, edits, template, problems }: Scan): boolean {
  return sites.length > 0 || edits.length > 0 || problems.length > 0 || template !== undefined
}

/** `importer` is the file that the code ends up in. */
export function rewrite(scan: Scan, writer: Writer, host: Host, importer = scan.source.file): MagicString {
  const code = new MagicString(scan.source.text)
  const imports = new Imports(host, importer)
  const { es5 } = host
  const inScript: Spot = {
    inTemplate: false,
    es5,
    reach: (name) => (scan.isCommonJs ? imports.required(name) : imports.local(name)),
  }
  const inTemplate: Spot = { inTemplate: true, es5, reach: (name) => imports.inTemplate(name) }

  for (const site of scan.sites) replaceSite(code, site, writer, site.inTemplate ? inTemplate : inScript)
  for (const edit of scan.edits)
    put(code, edit, edit.text + (edit.module ? imports.specifier(edit.module) : '') + lineEnds(code, edit))
  if (scan.template)
    put(code, scan.template, `<template>${rewrite(scan.template.scan, writer, host, importer)}</template>`)
  return code.appendLeft(scan.importsAt, imports.statements())
}

function replaceSite(code: MagicString, site: Site, writer: Writer, spot: Spot): void {
  const escape = (piece: string): string => (site.inTemplate ? escapeTemplateCode(piece) : piece)
  const { before = '', after = '' } = site
  if (site.form !== 'call') {
    const fn =
      site.form === 'table'
        ? spot.reach(tableImport(site.request))
        : writer.function(site.request, site.operands, spot)
    return put(code, site, before + escape(fn) + after + lineEnds(code, site))
  }

  const constant = site.isWhole ? writer.constant(site.request) : undefined
  if (constant?.fitsTemplate && site.wholeText)
    return put(code, site.wholeText, escapeTemplateText(constant.text))
  const pieces = (
    constant ? [stringLiteral(constant.text)] : writer.call(site.request, site.operands, spot)
  ).map(escape)
  const gaps = gapsOf(site, site.ranges)
  // A line end after the call could end its statement, so there it needs parentheses.
  const [open, close] = lineEnds(code, gaps.at(-1)!) ? ['(', ')'] : ['', '']
  gaps.forEach((gap, at) =>
    put(
      code,
      gap,
      (at ? '' : before + open) +
        pieces[at] +
        lineEnds(code, gap) +
        (at < gaps.length - 1 ? '' : close + after),
    ),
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
