// Makes each locale's files from one marked bundle.
//
// A file's new hash covers its own text and that of all the files that it reaches, and nothing else. So no name
// stands for two contents, an edit in one locale renames nothing in another, and locales with equal text share files.

import { createHash } from 'node:crypto'
import { sha256 } from '../../../core/hash.ts'
import type { Project } from '../../../project/project.ts'
import { updateDigests, updatePolicy } from '../derived.ts'
import { isPage, textOf, type LinkedFile, type OutputFile } from '../files.ts'
import { hasFixedName } from '../fixed-names.ts'
import { fileTemplate, type FinalName } from './file-template.ts'
import { buildLinkGraph, type LinkAction, type LinkNode, type MarksOf } from './graph.ts'
import { stronglyConnectedComponents } from './strongly-connected.ts'

export interface LinkResult {
  /** The names of the bundler's files that are replaced. */
  replaced: Set<string>
  /** A locale's replacements, some of which it shares with all others. Pages keep their names and their marks, for `localizePage`. */
  filesOf(locale: string): LinkedFile[]
}

export async function link(
  project: Project,
  files: OutputFile[],
  base: string,
  marksOf: MarksOf,
): Promise<LinkResult> {
  const { nodes, locales } = buildLinkGraph(files, base, marksOf)
  await project.catalog.prepare([...project.locales, ...locales])
  const byName = new Map(files.map((file) => [file.name, file]))
  const templates = new Map(nodes.map((node) => [node, fileTemplate(node, byName.get(node.file.map ?? ''))]))
  // Files that import each other cannot be hashed one after the other, so each such group is hashed as one.
  const groups = stronglyConnectedComponents(nodes, ({ references }) => references.map(({ to }) => to))

  const linkFor = (locale: string, action: LinkAction): LinkedFile[] => {
    const texts = new Map(nodes.map((node) => [node, node.marks.map((slot) => slot.text(locale))]))
    const digests = new Map<LinkNode, string>()
    const names = new Map<LinkNode, FinalName>()
    for (const group of groups) {
      const hash = createHash('sha256')
      for (const node of group) {
        // Escaped text has no NUL, and UTF-16 needs no converting.
        hash.update(templates.get(node)!.digest).update(texts.get(node)!.join('\0'), 'utf16le')
        hash.update(
          node.references.map(({ to }) => digests.get(to) ?? '').join() +
            ((node.file.entry || hasFixedName(node.file)) && node.action === 'copy-per-locale' ? locale : ''),
        )
      }
      const digest = hash.digest('hex')
      for (const node of group) {
        digests.set(node, digest)
        names.set(node, finalName(node, digest, locale, project))
      }
    }
    return nodes
      .filter((node) => node.action === action)
      .flatMap((node) => templates.get(node)!.fill(texts.get(node)!, names))
  }

  const hasShared = nodes.some(({ action }) => action === 'rewrite-once')
  const shared = hasShared ? linkFor(project.locales[0]!, 'rewrite-once') : []
  return {
    replaced: new Set(nodes.flatMap(({ file }) => [file.name, ...(file.map ? [file.map] : [])])),
    filesOf(locale) {
      const own = [...shared, ...linkFor(locale, 'copy-per-locale')]
      for (const page of own.filter(({ name }) => isPage(name)))
        page.content = updatePolicy(textOf(byName.get(page.from)!)!, updateDigests(page.content, own))
      return own
    },
  }
}

function finalName(node: LinkNode, digest: string, locale: string, { settings }: Project): FinalName {
  const { file, action, naming } = node
  const needsLocale = action === 'copy-per-locale' && !settings.locale
  if (!naming) return { reference: needsLocale ? `.${locale}` : '', isHashed: false }
  const isTemporary = naming.kind === 'temporary'
  if (action === 'rewrite-once')
    return { reference: isTemporary ? '' : naming.reference, isHashed: !isTemporary }
  if (isTemporary && file.entry) return { reference: `.${locale}`, isHashed: false }
  // The new hash has the length of the bundler's, and the alphabet that it seems to use.
  const encoding = /[A-Z_-]/.test(naming.hash) ? 'base64url' : 'hex'
  const hash = sha256(digest + file.name, encoding).slice(0, naming.hash.length)
  return { reference: isTemporary ? `-${hash}` : naming.reference.replace(naming.hash, hash), isHashed: true }
}
