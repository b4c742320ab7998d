// Figures as Markdown tables, which also read well on a terminal.

const digits = (value, decimals) =>
  value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })

export const count = (value) => digits(value, 0)
export const times = (value) => `${digits(value, value < 10 ? 2 : 0)}×`
export const exactTimes = (value) => `${digits(value, 3)}×`
export const faster = (value) => `${digits(value, 1)}× faster`
export const seconds = (value) => `${digits(value, 2)} s`
export const milliseconds = (value) => `${digits(value, 0)} ms`
export const nanoseconds = (value) => `${digits(value, value < 100 ? 1 : 0)} ns`
export const bytes = (value) => `${digits(value, 0)} B`
export const kilobytes = (value) => `${digits(value / 1e3, 1)} kB`
export const megabytes = (value) => `${digits(value / 1e6, value < 1e7 ? 1 : 0)} MB`

/** The first column is text; the others are aligned to the right. */
export function table(head, rows) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)))
  const line = (cells) =>
    `| ${cells.map((cell, at) => (at ? cell.padStart(widths[at]) : cell.padEnd(widths[at]))).join(' | ')} |`
  const rule = widths.map((width, at) => '-'.repeat(width - 1) + (at ? ':' : '-'))
  return [head, rule, ...rows].map(line).join('\n')
}

/** A row for `targets`. `must` and `aim` are upper limits, and either may be absent. */
export function atMost(label, value, format, { must, aim }) {
  return targetRow(label, format, value, [must, aim], (limit) => value <= limit)
}

export function atLeast(label, value, format, { must, aim }) {
  return targetRow(label, format, value, [must, aim], (limit) => value >= limit)
}

function targetRow(label, format, value, limits, holds) {
  const cell = (limit) => (limit === undefined ? '' : `${format(limit)}: ${holds(limit) ? 'met' : 'missed'}`)
  return [label, format(value), ...limits.map(cell)]
}

/** Targets are for us and not for users, so only the benchmark's own output has them. */
export function targets(rows) {
  return { isTargets: true, toString: () => table(['Target', 'Measured', 'Must', 'Aim'], rows) }
}
