/** `Object.keys`, typed. For a registry, the declarations then have a plain union of names, and none of its values. */
export function keysOf<Key extends string>(object: Record<Key, unknown>): Key[] {
  return Object.keys(object) as Key[]
}
