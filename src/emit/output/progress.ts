/** Work that takes less time than this shows no progress. */
const QUIET_MS = 400

/** Does the work for each locale, and on a terminal shows how far it is. */
export function withProgress(label: string, locales: string[], work: (locale: string) => void): void {
  const { stderr } = process
  const start = Date.now()
  let isShown = false
  try {
    locales.forEach((locale, done) => {
      if (stderr.isTTY && Date.now() - start > QUIET_MS) {
        stderr.write(`\r\x1B[K${label} ${locale} (${done + 1} of ${locales.length})`)
        isShown = true
      }
      work(locale)
    })
  } finally {
    if (isShown) stderr.write('\r\x1B[K')
  }
}
