// Reads a folder of Fluent files, and picks the messages that every flavour of the app can express alike.
import fs from 'node:fs'
import path from 'node:path'
import { FluentBundle, FluentResource } from '@fluent/bundle'
import { FluentParser, FluentSerializer, Visitor } from '@fluent/syntax'

/** `folder` has a `de.ftl` or a `de/` for each locale, one of them English. A locale is read on first use. */
export function openCatalogue(folder) {
  const places = new Map(
    fs
      .readdirSync(folder, { withFileTypes: true })
      .filter((item) => (item.isFile() ? item.name.endsWith('.ftl') : item.name[0] !== '.'))
      .map(({ name }) => [name.replace(/\.ftl$/, ''), path.join(folder, name)]),
  )
  const locales = [...places.keys()].sort()
  const source = locales.find((locale) => locale === 'en') ?? locales.find((locale) => locale === 'en-US')
  if (!source) throw new Error(`${folder} has neither "en" nor "en-US" to take as the source locale.`)
  const read = new Map()
  return {
    name: path.basename(path.resolve(folder)),
    source,
    locales,
    entries(locale) {
      if (!places.has(locale)) throw new Error(`${folder} has no "${locale}". Choose another with --locale.`)
      if (!read.has(locale)) read.set(locale, readEntries(places.get(locale)))
      return read.get(locale)
    },
  }
}

/** The same catalogue with each message `times` times, the copies under new ids. */
export function multiplied(catalogue, times) {
  const copiesOf = (entry) =>
    Array.from({ length: entry.id[0] === '-' ? 1 : times }, (_, copy) =>
      copy ? { ...entry, id: `${entry.id}-copy${copy}` } : entry,
    )
  return { ...catalogue, entries: (locale) => catalogue.entries(locale).flatMap(copiesOf) }
}

export function printEntries(entries) {
  return entries.map(({ id, body }) => id + body).join('')
}

/**
 * The messages that are translated into `locale` and have no selector and no broken reference. `parts` is the
 * translation: strings, and `{ variable }` for each placeable. `variables` has those of the source too.
 */
export function usableMessages(catalogue, locale) {
  const translations = partsById(catalogue, locale)
  const branching = new Set(catalogue.entries(locale).flatMap(({ id, selects }) => (selects ? id : [])))
  return [...partsById(catalogue, catalogue.source)].flatMap(([id, original]) => {
    const parts = translations.get(id)
    if (!parts || branching.has(id)) return []
    const variables = [...parts, ...original].flatMap((part) => part.variable ?? [])
    return { id, parts, variables: [...new Set(variables)] }
  })
}

export function partsById(catalogue, locale, useIsolating = false) {
  const entries = catalogue.entries(locale)
  const text = printEntries(entries)
  const bundle = new FluentBundle(locale, { useIsolating })
  bundle.addResource(new FluentResource(text))
  const probes = Object.fromEntries(
    [...text.matchAll(/\$([\w-]+)/g)].map(([, name]) => [name, `\0${name}\0`]),
  )

  const found = new Map()
  for (const { id } of entries) {
    const pattern = bundle.getMessage(id)?.value
    const errors = []
    const pieces = pattern ? bundle.formatPattern(pattern, probes, errors).split('\0') : []
    const parts = pieces.map((piece, at) => (at % 2 ? { variable: piece } : piece)).filter(Boolean)
    if (parts.length && !errors.length) found.set(id, parts)
  }
  return found
}

class SelectFinder extends Visitor {
  found = false
  visitSelectExpression() {
    this.found = true
  }
}

/** One locale's files merged, without comments. `body` is the entry's text after its id. */
function readEntries(place) {
  const files = place.endsWith('.ftl')
    ? [place]
    : fs.readdirSync(place, { recursive: true }).map((name) => path.join(place, name))
  const parser = new FluentParser({ withSpans: false })
  const serializer = new FluentSerializer()
  const entries = new Map()
  for (const file of files.filter((name) => name.endsWith('.ftl')).sort()) {
    for (const node of parser.parse(fs.readFileSync(file, 'utf8')).body) {
      if (node.type !== 'Message' && node.type !== 'Term') continue
      node.comment = null
      const id = (node.type === 'Term' ? '-' : '') + node.id.name
      const finder = new SelectFinder()
      finder.visit(node)
      entries.set(id, { id, body: serializer.serializeEntry(node).slice(id.length), selects: finder.found })
    }
  }
  return [...entries.values()]
}
