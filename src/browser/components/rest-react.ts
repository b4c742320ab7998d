// Makes React components render again once the rest of the catalogue has been fetched. See runtime/auto.ts.

import { useEffect, useState, type Component } from 'react'
import type { RestLoads } from '../runtime/auto.ts'

/** Returns a value that changes with each load, for React Compiler. */
export function useRest(loads: RestLoads): number {
  const [, setCount] = useState(loads.count)
  useEffect(() => {
    const update = (): void => setCount(loads.count)
    update()
    loads.listeners.set(update, update)
    return () => void loads.listeners.delete(update)
  }, [])
  return loads.count
}

/** The same for a class, which calls this as it renders. */
export function followRest({ listeners }: RestLoads, instance: Component): void {
  if (listeners.has(instance) || !instance.forceUpdate) return
  listeners.set(instance, () => instance.forceUpdate())
  const unmount = instance.componentWillUnmount
  instance.componentWillUnmount = () => {
    listeners.delete(instance)
    unmount?.call(instance)
  }
}
