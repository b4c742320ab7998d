// Fetches a pack: all the app's messages in one locale. A pack is valid both as a module and as a classic script. It
// stores a function in a global, under its id, which has the hash of its content.

import type { LocaleMessages } from './state.ts'

/** `functions` has the app's custom functions, and the helpers that call them. */
type PackFunction = (functions?: object) => LocaleMessages

let failures = 0

export async function loadPack(
  id: string,
  url: string,
  fetchPack: (url: string) => Promise<unknown>,
  functions?: object,
): Promise<LocaleMessages> {
  const packs = ((globalThis as { __fluentPacks?: Record<string, PackFunction> }).__fluentPacks ??= {})
  try {
    // A browser remembers that an import has failed, so another try needs another URL.
    if (!packs[id]) await fetchPack(failures ? `${url}?${failures}` : url)
    return packs[id]!(functions)
  } catch (cause) {
    failures++
    throw Error(`fluent-inline: cannot load the pack ${id}`, { cause })
  }
}

const currentScript = (): unknown => globalThis.document?.currentScript

/** This is only set in a classic script. Unlike a read of a property, the call is dropped from an app of modules. */
const script = /* @__PURE__ */ currentScript() as HTMLScriptElement | undefined

/**
 * Loads a pack for a classic script, in which `import()` fails on `file://` and across origins. `url` is relative to
 * this chunk, and `publicUrl` to the page. Returns undefined in a module, and where there is no page.
 */
export function addScript(url: string, publicUrl?: string): Promise<unknown> | undefined {
  const src = globalThis.document && (publicUrl ?? (script?.src && `${new URL(url, script.src)}`))
  if (!src) return undefined
  const { nonce = '' } = script ?? document.querySelector<HTMLScriptElement>('script[nonce]') ?? {}
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('script'), { nonce, src, onload, onerror })),
  )
}
