// Puts results into docs/performance.md, between <!-- NAME --> and <!-- /NAME -->, and draws its chart.
import fs from 'node:fs'
import path from 'node:path'
import { drawChart } from './chart.mjs'
import { mapValues } from './measure.mjs'
import { SECTIONS } from './sections/index.mjs'

/** `setup` is a list of lines on how the figures were taken. Sections that `results` lacks stay as they are. */
export function writePage(folder, { setup, sections }) {
  const file = path.join(folder, 'performance.md')
  let page = fs.readFileSync(file, 'utf8')
  const blocks = {
    setup: setup.map((line) => `- ${line}`).join('\n'),
    ...mapValues(sections, (data, name) =>
      SECTIONS[name]
        .report(data)
        .filter((block) => !block.isTargets)
        .join('\n\n'),
    ),
  }
  if (Object.keys(SECTIONS).some((name) => !sections[name]) && !page.includes(`\n${blocks.setup}\n`))
    throw new Error(
      `The other figures of ${file} are from another setup. Run every section to replace them all.`,
    )
  if (!sections.size !== !sections.build)
    throw new Error('The chart shows the sections size and build, so run both to write either.')

  for (const [name, text] of Object.entries(blocks)) {
    const block = new RegExp(`<!-- ${name} -->[^]*<!-- /${name} -->`)
    if (!block.test(page)) throw new Error(`${file} has no <!-- ${name} --> … <!-- /${name} -->.`)
    page = page.replace(block, () => `<!-- ${name} -->\n\n${text}\n\n<!-- /${name} -->`)
  }
  fs.writeFileSync(file, page)
  if (sections.size) fs.writeFileSync(path.join(folder, 'performance.svg'), drawChart(sections))
}
