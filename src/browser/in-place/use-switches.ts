// Makes React components render again after a switch.

import * as React from 'react'
import { current, inlinedLocale, subscribe, type ActiveLocale } from './state.ts'
import { servedLang } from './switch.ts'

/** This is undefined until the `site` module has run, which a component without messages does not wait for. */
export function localeSoFar(): string | undefined {
  return current?.value.locale
}

/** React 16 and 17 lack `useSyncExternalStore`. They render synchronously, so plain state does as well there. */
function useSubscription(): void {
  const rendered = localeSoFar()
  const [, setLocale] = React.useState(rendered)
  React.useEffect(() => {
    setLocale(localeSoFar())
    return subscribe(setLocale)
  }, [])
}

/** The language that was switched to, while React hydrates HTML from before the switch. */
let postponed: ActiveLocale | undefined

function resume(): void {
  // A copy, so that React Compiler does not keep what was rendered in between. See `useLanguage`.
  if (postponed) current.value = { ...postponed }
  postponed = undefined
}

function switchedLocale(): string | undefined {
  return postponed?.locale ?? localeSoFar()
}

/** A page in any other language than the inlined one is hydrated after a switch to that language. */
function servedLocale(): string | undefined {
  const isInlined = servedLang != switchedLocale() && `${servedLang}-`.startsWith(`${inlinedLocale}-`)
  return isInlined ? inlinedLocale : switchedLocale()
}

/** A part of the page that hydrates after a switch must first render as it was served. React then renders it again. */
function useStore(): void {
  const { useInsertionEffect, useSyncExternalStore, useTransition } = React
  // React also takes the server's snapshot when it renders to a string. There, all transitions are one stub.
  const isStringRender = useTransition()[1] == useTransition()[1]
  const locale = useSyncExternalStore(
    subscribe,
    switchedLocale,
    isStringRender ? switchedLocale : servedLocale,
  )
  // The app's own effects run after this one, and a render that React interrupts has no effects.
  useInsertionEffect(resume, [])
  if (locale == switchedLocale()) resume()
  else if (!postponed) {
    postponed = current.value
    current.value = { locale: inlinedLocale }
    queueMicrotask(resume)
  }
}

export function useSwitches(): void {
  if ('useSyncExternalStore' in React) useStore()
  else useSubscription()
}

/** Wraps a function component. */
export function followSwitches<Props>(render: (props: Props) => React.ReactNode): typeof render {
  return function Localized(props) {
    useSwitches()
    return render(props)
  }
}
