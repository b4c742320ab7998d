// Makes React components render again after a switch.

import * as React from 'react'
import { current, subscribe } from './state.ts'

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

export function useSwitches(): void {
  const { useSyncExternalStore = useSubscription } = React
  useSyncExternalStore(subscribe, localeSoFar, localeSoFar)
}

/** Wraps a function component. */
export function followSwitches<Props>(render: (props: Props) => React.ReactNode): typeof render {
  return function Localized(props) {
    useSwitches()
    return render(props)
  }
}
