// Limits on the size and complexity of catalogues. Each is far above real use, and keeps a damaged or hostile file
// from overflowing the stack, exhausting memory or stalling the build.

export const LIMITS = {
  /** Bytes in one file. Real files stay under 100 kB; a whole site's messages in one file, under 1 MB. */
  fileSize: 32 * 1024 * 1024,
  /** Placeables, selects, calls or tags inside each other. Real messages nest two deep. */
  nesting: 50,
  /** The depth of nesting when references are followed too. */
  depth: 300,
  /** Placeables that one rendering expands, through all references. @fluent/bundle stops at 100. */
  placeables: 1000,
  /** Placeables that compiling one message visits, through all references and variants. */
  work: 50_000,
  /** Characters that the references of one message may add up to. */
  length: 1_000_000,
}
