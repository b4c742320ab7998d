// The client side of hot updates: applies edited messages to a page of the dev server.

import type { ViteHotContext } from 'vite/types/hot.d.ts'
import type * as Live from './live.ts'

/** The parts of Vue that re-render a component in place. Other frameworks get an ordinary hot update. */
type Reactivity = Pick<typeof import('vue'), 'shallowRef' | 'nextTick'>

export function connect(
  { page, define }: typeof Live,
  hot: ViteHotContext,
  load: (url: string) => Promise<{ default: Live.Messages }>,
  vue?: Reactivity,
): void {
  const version = vue?.shallowRef(0)
  if (version) page.track = () => void version.value

  let queue = Promise.resolve()
  const apply = async (url: string): Promise<void> => {
    const edits = (await load(url)).default
    define(edits)
    const shown = Object.keys(edits).filter((key) => page.shown.delete(key))
    if (version) version.value++
    await vue?.nextTick()
    // A call that did not run again still shows its old text, so ask the server to hot-update its module.
    const stale = shown.filter((key) => !page.shown.has(key))
    if (stale.length) hot.send('fluent-inline:stale', stale)
  }
  hot.on('fluent-inline:edit', (url) => (queue = queue.then(() => apply(url)).catch(console.error)))

  for (const name of ['Worker', 'SharedWorker'] as const) {
    if (globalThis[name]) Object.assign(globalThis, { [name]: withLocale(globalThis[name], page.locale!) })
  }
}

/** Wraps a Worker constructor to add the locale to the script's URL, since a worker has no page to read it from. */
function withLocale(Constructor: typeof Worker | typeof SharedWorker, locale: string): unknown {
  return new Proxy(Constructor, {
    construct(target, [address, ...rest], newTarget) {
      const url = new URL(address, document.baseURI)
      const isOurs = url.searchParams.has('worker_file')
      return Reflect.construct(
        target,
        [isOurs ? `${url}&fluent-locale=${locale}` : address, ...rest],
        newTarget,
      )
    },
  })
}
