const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/gu

/** Search results and window titles may show isolation marks as boxes. Text that runs one way needs none. */
export function withoutNeedlessIsolation(text: string): string {
  const others = text.replace(RIGHT_TO_LEFT, '')
  return others !== text && /[\p{L}\d]/u.test(others) ? text : text.replace(/[\u2068\u2069]/g, '')
}
