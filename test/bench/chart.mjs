// Bars for the size and the build time of each flavour. The picture has a background of its own, so it is
// legible on any page, and follows the reader's dark mode where the viewer passes that on.
import { FLAVOURS } from './flavours.mjs'
import { ratio } from './measure.mjs'
import { kilobytes, times } from './tables.mjs'

const WIDTH = 720
const MARGIN = 20
const BARS_LEFT = 215
const BARS_WIDTH = 410
const ROW = 24

const STYLE = `
  text { font: 14px system-ui, sans-serif; fill: #1f2328 }
  .title { font-weight: 600 }
  .page { fill: #fff }
  .other { fill: #8c959f }
  .ours { fill: #0969da }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 }
    .page { fill: #0d1117 }
    .other { fill: #6e7681 }
    .ours { fill: #58a6ff }
  }
`

export function drawChart({ size, build }) {
  const barsOf = (flavours, valueOf) =>
    Object.entries(flavours)
      .filter(([name]) => name !== 'two' && !FLAVOURS[name].sizeOnly)
      .map(([, flavour]) => ({ label: flavour.label, value: valueOf(flavour) }))
  const panels = [
    ['Gzipped JavaScript for the first page', kilobytes, barsOf(size, ({ first }) => first)],
    ['Gzipped JavaScript for all pages', kilobytes, barsOf(size, ({ all }) => all)],
    [
      'Build time, against plain text',
      times,
      barsOf(build, ({ seconds }) => ratio(seconds, build.plain.seconds)),
    ],
  ]

  const shapes = []
  let y = MARGIN
  for (const [title, format, bars] of panels) {
    shapes.push(`<text class="title" x="${MARGIN}" y="${y + 13}">${title}</text>`)
    const longest = Math.max(...bars.map(({ value }) => value))
    for (const { label, value } of bars) {
      y += ROW
      const width = Math.round((value / longest) * BARS_WIDTH)
      const kind = label.startsWith('fluent-inline') ? 'ours' : 'other'
      shapes.push(
        `<text x="${MARGIN}" y="${y + 13}">${label}</text>`,
        `<rect class="${kind}" x="${BARS_LEFT}" y="${y}" width="${width}" height="16" rx="2"/>`,
        `<text x="${BARS_LEFT + width + 8}" y="${y + 13}">${format(value)}</text>`,
      )
    }
    y += ROW + MARGIN
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y}" viewBox="0 0 ${WIDTH} ${y}" role="img">
<title>Size and build time of one app with each library. Shorter is better.</title>
<style>${STYLE}</style>
<rect class="page" width="${WIDTH}" height="${y}" rx="8"/>
${shapes.join('\n')}
</svg>
`
}
