// How a value holds a list or an object that the escape analysis follows.

import type { ObjectExpression } from 'oxc-parser'
import type { BuiltInCall } from './built-ins.ts'
import type { Shape } from './value.ts'

/** A value on the way to the data. A function holds what it returns. */
interface Step {
  shape: Shape | 'function'
  /** Where it holds the next step, if that is known. */
  key?: string
  /** Shows the methods of an object. */
  literal?: ObjectExpression
}

/** From the value of an expression down to the data, which is the last step. It is empty if the value does not hold that. */
export type Path = Step[]

/** The path from a member of the value. Without a key, it is any member. */
export function member([holder, ...rest]: Path, key?: string): Path {
  if (key === undefined) return rest
  const isHeld =
    holder?.key === undefined ? holder?.shape !== 'list' || /^\d+$/.test(key) : holder.key === key
  return isHeld ? rest : []
}

/** The path from a new value that holds what another path starts at. */
export function within(holder: Step, path: Path): Path {
  return path.length ? [holder, ...path] : []
}

export function unref(path: Path): Path {
  return path[0]?.shape === 'ref' ? path.slice(1) : path
}

/** The path from what a built-in gives, for a path from its subject. */
export function pathInResult(result: BuiltInCall['result'], path: Path): Path {
  const items = member(path)
  const ref: Step = { shape: 'ref', key: 'value' }
  const paths: Partial<Record<typeof result, Path>> = {
    same: path,
    ref: within(ref, path),
    unref: unref(path),
    returned: items,
    computed: within(ref, items),
    subset: within({ shape: 'list' }, items),
    values: within({ shape: 'list' }, items),
    entries: within({ shape: 'list' }, within({ shape: 'list', key: '1' }, items)),
    item: items,
  }
  return paths[result] ?? []
}
