/** Lays out the rows of a table for a terminal, with the first column to the left and the others to the right. */
export function columns(rows: string[][]): string[] {
  const widths = rows[0]!.map((_, at) => Math.max(...rows.map((row) => row[at]!.length)))
  return rows.map((row) => row.map((cell, at) => cell[at ? 'padStart' : 'padEnd'](widths[at]!)).join('  '))
}
