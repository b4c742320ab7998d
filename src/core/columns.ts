/** Lays out the rows of a table for a terminal, with the first column to the left and the others to the right. */
export function columns(rows: string[][]): string[] {
  const widths = rows[0]!.map((_, at) => Math.max(...rows.map((row) => row[at]!.length)))
  return rows.map((row) => row.map((cell, at) => cell[at ? 'padStart' : 'padEnd'](widths[at]!)).join('  '))
}

export const kilobytes = (bytes: number): string => `${Math.max(0.1, bytes / 1000).toFixed(1)} kB`
