// Reads arguments from an object whose keys are unknown at build time. Only own properties count, as in
// @fluent/bundle.

export type Arguments = Record<string, unknown> | null | undefined

export function has(args: Arguments, name: string): boolean {
  return {}.hasOwnProperty.call(args ?? 0, name)
}

export function argument(args: Arguments, name: string): unknown {
  return has(args, name) ? args![name] : undefined
}

/**
 * Converts an argument to a string, for formats that do not use Intl. null, undefined and NaN become '', and false
 * becomes '0'.
 */
export function plain(value: unknown): string {
  try {
    return value ? `${value}` : value == '0' ? '0' : ''
  } catch {
    return ''
  }
}

/**
 * Converts an argument to a number, for the same formats. null, undefined and '' become NaN, so they do not match
 * 0.
 */
export function count(value: unknown): number {
  // The result of `number()` would print with the locale's separators.
  return +(plain(argument(value as Arguments, 'value') ?? value) || NaN)
}

let warned: Set<string> | undefined

/** Wraps the selector of a plural during development. The name of a category picks that variant on purpose. */
export function warnOfString(value: unknown, name: string, id: string): unknown {
  if (typeof value != 'string' || /^(zero|one|two|few|many|other)$/.test(value)) return value
  const warning = `fluent-inline: "${id}" chooses a plural by $${name}, and got a string. Pass a number.`
  warned ??= new Set()
  if (!warned.has(warning)) console.warn(warning)
  warned.add(warning)
  return value
}
