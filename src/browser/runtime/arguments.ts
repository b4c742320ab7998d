// Reads arguments that the build could not list. Only an object's own properties count, as in @fluent/bundle.

export type Arguments = Record<string, unknown> | null | undefined

export function has(args: Arguments, name: string): boolean {
  return {}.hasOwnProperty.call(args ?? 0, name)
}

export function argument(args: Arguments, name: string): unknown {
  return has(args, name) ? args![name] : undefined
}

/** An argument as JavaScript writes it, for formats that do not use Intl. Nothing is empty text; `false` is 0. */
export function plain(value: unknown): string {
  try {
    return value ? `${value}` : value == '0' ? '0' : ''
  } catch {
    return ''
  }
}

/** An argument as a number, for those formats. Nothing is no number, so it does not pick the variant for 0. */
export function count(value: unknown): number {
  return +(plain(value) || NaN)
}
