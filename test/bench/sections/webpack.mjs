// One run of webpack with the plugin, for all locales, against one of the plain app.
import { assertSameText, visit, withBrowser } from '../browser.mjs'
import { timeBuilds } from '../measure.mjs'
import { targets } from '../tables.mjs'
import { buildTable, buildTarget } from './build.mjs'

export async function measure({ app, runs }) {
  const builds = await timeBuilds({ plain: app('plain'), all: app('all') }, Math.ceil(runs / 2), 'webpack')
  await withBrowser(async (browser) => {
    const expected = await visit(browser, app('plain'))
    assertSameText(app('all'), (await visit(browser, app('all'))).texts, expected.texts)
  })
  return builds
}

export function report(builds) {
  return [buildTable('webpack', builds), targets([buildTarget(builds, 'all', 'seconds', { must: 3 })])]
}
