/** Work that takes less time than this shows no progress. */
const QUIET_MS = 400

/** Does the work for each locale, and on a terminal shows how far it is. */
export function withProgress(
  label: string,
  locales: string[],
  work: (locale: string) => void,
  stream: NodeJS.WriteStream = process.stderr,
): void {
  const start = Date.now()
  let isShown = false
  try {
    locales.forEach((locale, done) => {
      if (stream.isTTY && Date.now() - start > QUIET_MS) {
        stream.write(`\r\x1B[K${label} ${locale} (${done + 1} of ${locales.length})`)
        isShown = true
      }
      work(locale)
    })
  } finally {
    if (isShown) stream.write('\r\x1B[K')
  }
}
