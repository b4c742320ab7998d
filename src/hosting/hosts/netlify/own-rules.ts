// The user's own redirects. Netlify reads _redirects before netlify.toml, so our catch-all would hide those in
// netlify.toml. They are therefore repeated in _redirects, ahead of ours.
import fs from 'node:fs'
import path from 'node:path'
import { Source } from '../../../core/diagnostics/source.ts'
import { findUp } from '../../../core/file-system.ts'
import { toml } from '../../../core/lazy.ts'
import { escapeRegExp } from '../../../core/regexp.ts'
import { failHosting, showValue } from '../../errors.ts'
import type { HostedSite } from '../../site.ts'

const CONFIG_FILE = 'netlify.toml'

/** A `[[redirects]]` table. */
interface Redirect {
  from?: string
  to?: string
  status?: number | string
  force?: boolean
  query?: Record<string, string>
  conditions?: Record<string, string | string[]>
  signed?: string
  headers?: Record<string, string>
  rate_limit?: object
}

/** The older names of fields, which Netlify still reads. */
const FIELD_ALIASES = new Map(
  Object.entries({
    origin: 'from',
    destination: 'to',
    parameters: 'query',
    params: 'query',
    sign: 'signed',
    signing: 'signed',
  }),
)

/** Matches a line of _redirects that takes every path of the site, with no condition. Our rules replace it. */
export function catchAllPattern({ encodedBase }: HostedSite): RegExp {
  const folder = escapeRegExp(encodedBase)
  return new RegExp(String.raw`^[ \t]*(/|${folder})\*[ \t]+\S+([ \t]+\d+!?)?[ \t]*(#.*)?$`, 'm')
}

/** Returns the redirects of the nearest netlify.toml as lines of _redirects, up to the last one that ours could hide. */
export function configRedirects(site: HostedSite, searchFrom: string[]): string[] {
  // Netlify looks in the app's folder, and above that up to the root of the repository.
  const file = searchFrom.map((folder) => findUp(CONFIG_FILE, path.resolve(folder), '.git')).find(Boolean)
  if (!file) return []
  const source = new Source(file, fs.readFileSync(file, 'utf8'))
  const redirects = readRedirects(source)
  const count = redirects.findLastIndex(({ from = '' }) => overlaps(from, site)) + 1
  const rules = redirects.slice(0, count).flatMap((redirect) => {
    if (catchAllPattern(site).test(toLine(redirect))) return []
    refuseUnwritable(redirect, source)
    return toLine(respelled(redirect))
  })
  return rules.length ? [`# From ${CONFIG_FILE}, which Netlify reads after this file.`, ...rules, ''] : []
}

function readRedirects(source: Source): Redirect[] {
  let redirects: unknown
  try {
    redirects = toml().parse(source.text).redirects ?? []
  } catch (error) {
    const { line = 1, column = 1, message } = error as Error & { line?: number; column?: number }
    const lineStart = source.text.split(/(?<=\n)/, line - 1).join('').length
    failHosting(
      'invalid-host-config',
      { message: `${CONFIG_FILE} cannot be read. ${message.split('\n')[0]}.`, fix: 'Correct the syntax.' },
      source.at(lineStart + column - 1),
    )
  }
  if (!Array.isArray(redirects)) {
    failHosting(
      'invalid-host-config',
      { message: `"redirects" in ${CONFIG_FILE} is not a list.`, fix: 'Start each rule with [[redirects]].' },
      source.at(source.text.indexOf('redirects')),
    )
  }
  return redirects.map((fields: object) =>
    Object.fromEntries(
      Object.entries(fields).map(([name, value]) => [FIELD_ALIASES.get(name) ?? name, value]),
    ),
  )
}

/** Whether a rule can match a path of the site. */
function overlaps(from: string, { encodedBase }: HostedSite): boolean {
  const fixedPart = String(from)
    .replace(/^https?:\/\/[^/]*/, '')
    .replace(/[:*].*/, '')
  return fixedPart.startsWith(encodedBase) || encodedBase.startsWith(fixedPart)
}

/**
 * Of two equal rules, Netlify keeps only the later, so a copy must differ from its original. A last slash does that,
 * and makes no difference to what the rule matches.
 */
function respelled(redirect: Redirect): Redirect {
  const from = String(redirect.from ?? '')
  // A rule without a target forwards to its own path.
  const to = redirect.to ?? from.replace(/\*$/, ':splat')
  return { ...redirect, to, from: /.\/$/.test(from) ? from.slice(0, -1) : `${from}/` }
}

function toLine({ from, to, status = 301, force, query = {}, conditions = {}, signed }: Redirect): string {
  const pairs = (fields: object): string[] =>
    Object.entries(fields).map(([name, value]) => `${name}=${String(value).replace(/\s*,\s*/g, ',')}`)
  // A line's target needs a leading slash or a scheme, which netlify.toml lets you leave out.
  const target = to && String(to).replace(/^(?!\/|https?:)/, '/')
  const code = `${status}${force ? '!' : ''}`
  return [from, ...pairs(query), target, code, ...pairs(conditions), signed && `Sign=${signed}`]
    .flatMap((part) => (part ? String(part).replace(/\s/g, encodeURIComponent) : []))
    .join(' ')
}

function refuseUnwritable({ from, headers = {}, rate_limit: limit = {} }: Redirect, source: Source): void {
  const [field] =
    Object.entries({ headers, rate_limit: limit }).find(([, value]) => Object.keys(value).length) ?? []
  if (!field) return
  failHosting(
    'hidden-redirect',
    {
      message: `Our rules would hide the redirect from ${showValue(from)}, and _redirects cannot repeat its "${field}".`,
      fix: 'Use an edge function in place of the rules: run "fluent-inline host netlify --edge", and leave "netlify" out of "hosts".',
    },
    source.at(Math.max(source.text.indexOf(String(from)), 0)),
  )
}
