// What becomes of a value that is stored in a variable or a property, and what reading one gives.

import type { Environment } from './environment.ts'
import { derive, force, FOREIGN, hasCommonName, isSameValue, memberIn, UNKNOWN, type Value } from './value.ts'

/** Vue's names for a component's instance, as in `getCurrentInstance().proxy` and `this.$root`. */
const INSTANCE_NAMES = new Set(['$root', '$parent', 'proxy', 'globalProperties'])

/** The value that a name conventionally holds, where the source does not show what it holds. */
export function valueByName(name: string, { module }: Environment): Value {
  return INSTANCE_NAMES.has(name) ? (module.instance ?? UNKNOWN) : UNKNOWN
}

export function isForeign({ kind }: Value): boolean {
  return kind === 'foreign' || kind === 'strings'
}

export function memberOf(owner: Value, key: string | undefined, environment: Environment): Value {
  const { compat } = environment.module
  const read = (object: Value): Value => memberIn(object, key) ?? UNKNOWN
  if (key !== undefined && INSTANCE_NAMES.has(key)) return valueByName(key, environment)
  if (key === undefined || !compat?.names.has(key))
    return derive(owner, (object) => (isForeign(object) ? FOREIGN : read(object)))

  const object = force(owner)
  const member = force(read(object))
  if (member !== UNKNOWN) return member
  const conventional = compat.byName.get(key) ?? UNKNOWN
  return isForeign(object) && hasCommonName(conventional) ? FOREIGN : conventional
}

/**
 * A value once it is stored. The scanner replaces our own functions with look-ups there, and `locale` with a call, so
 * those are not followed further. Nor is a string, since it would take proof that nothing changes it.
 */
export function stored(value: Value): Value {
  switch (value.kind) {
    case 'function':
      return value.compat ? { ...value, destructuredBy: undefined } : UNKNOWN
    case 'component':
      return value.compat ? value : UNKNOWN
    case 'object':
      return value.isNamespace ? UNKNOWN : value
    case 'strings':
      return FOREIGN
    case 'locale':
    case 'helper':
      return UNKNOWN
    default:
      return value
  }
}

/** A value once it is a property or an export. Under another name than its own, the library's function is a look-up. */
export function storedAs(name: string, value: Value, { module }: Environment): Value {
  const isOwnName = module.compat?.byName.has(name) || isSameValue(module.compat?.globals?.get(name), value)
  return value.kind === 'function' && !isOwnName ? UNKNOWN : stored(value)
}

/** The value of a variable: what it is given, or if that is unknown, the conventional value for its name. */
export function variableValue(name: string, given: Value, environment: Environment): Value {
  const { compat } = environment.module
  if (INSTANCE_NAMES.has(name) && !(given.kind === 'object' && given.isInstance))
    return valueByName(name, environment)
  const known = stored(compat?.names.has(name) ? force(given) : given)
  return known === UNKNOWN ? (compat?.byName.get(name) ?? UNKNOWN) : known
}
