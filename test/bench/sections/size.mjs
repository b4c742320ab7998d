// The JavaScript that a visitor downloads, and the check that every flavour shows the same text.
import { assertSameText, visit, withBrowser } from '../browser.mjs'
import { FLAVOURS } from '../flavours.mjs'
import { atMost, exactTimes, kilobytes, table, targets } from '../tables.mjs'

const SIZE_ONLY = Object.keys(FLAVOURS).filter((name) => FLAVOURS[name].sizeOnly)

export async function measure({ app, flavours }) {
  const sizes = {}
  await withBrowser(async (browser) => {
    let expected
    for (const name of [...flavours, ...SIZE_ONLY]) {
      await app(name).build()
      const { texts, first, all } = await visit(browser, app(name))
      assertSameText(app(name), texts, (expected ??= texts))
      sizes[name] = { label: app(name).label, first, all }
    }
  })
  return sizes
}

export function report(sizes) {
  const against = (size, key) => size[key] / sizes.plain[key]
  const cells = (size, key) => [kilobytes(size[key]), exactTimes(against(size, key))]
  const target = (name, key, pages, must) =>
    atMost(`${sizes[name].label}: ${pages}`, against(sizes[name], key), exactTimes, { must })
  return [
    table(
      ['Gzipped JavaScript', 'First page', 'Against plain', 'All pages', 'Against plain'],
      Object.values(sizes).map((size) => [size.label, ...cells(size, 'first'), ...cells(size, 'all')]),
    ),
    targets(
      ['one', 'all'].flatMap((name) => [
        target(name, 'first', 'first page', 1.02),
        target(name, 'all', 'all pages', 1.03),
      ]),
    ),
  ]
}
