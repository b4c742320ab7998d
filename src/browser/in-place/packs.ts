// Fetches a pack: all the app's messages in one locale. A pack is valid both as a module and as a classic script. It
// stores a function in a global, under its id, which has the hash of its content.

import type { Find } from './state.ts'

type Pack = (functions?: object) => Find

export interface PackSource {
  /** Relative to the chunk that has this code. */
  url: string
  /** Relative to the page, where the bundler has a public path at run time. */
  publicUrl?: string
  /** `import()`. It is absent in ES5. */
  importFile?(url: string): Promise<unknown>
  /** The app's custom functions, and the helpers that call them. */
  functions?: object
}

/** This is only set in a classic script, where `import()` would fail on `file://` and across origins. */
const script = /* @__PURE__ */ (() => globalThis.document?.currentScript as HTMLScriptElement | undefined)()

let failures = 0

export async function loadPack(id: string, source: PackSource): Promise<Find> {
  const packs = ((globalThis as { __fluentPacks?: Record<string, Pack> }).__fluentPacks ??= {})
  try {
    if (!packs[id]) await fetchPack(source)
    return packs[id]!(source.functions)
  } catch (cause) {
    failures++
    throw new Error(`fluent-inline: cannot load the pack ${id}`, { cause })
  }
}

function fetchPack({ url, publicUrl, importFile }: PackSource): Promise<unknown> {
  const src = globalThis.document && (publicUrl ?? (script?.src && `${new URL(url, script.src)}`))
  // A browser remembers that an import has failed, so another try needs another URL.
  if (!src) return importFile!(failures ? `${url}?${failures}` : url)
  return new Promise((onload, onerror) => {
    const { nonce = '' } = script ?? {}
    document.head.append(Object.assign(document.createElement('script'), { nonce, src, onload, onerror }))
  })
}
