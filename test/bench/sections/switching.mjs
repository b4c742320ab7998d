// Switching in place: what it adds to the first visit, what a switch fetches, and how long that takes once it is cached.
import fs from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { assertSameText, timeSwitch, visit, withBrowser, serveApp } from '../browser.mjs'
import { interleave, mapValues, median, ratio } from '../measure.mjs'
import { atLeast, atMost, exactTimes, kilobytes, table, targets, times } from '../tables.mjs'

/** One switch takes a few milliseconds, so each round of the benchmark has several. */
const SWITCHES_PER_ROUND = 5

export async function measure({ app, flavours, locale, runs }) {
  return withBrowser(async (browser) => {
    const sizes = {}
    let expected
    for (const name of ['plain', 'in-place']) {
      await app(name).build()
      const { texts, first, all } = await visit(browser, app(name))
      assertSameText(app(name), texts, (expected ??= texts))
      sizes[name] = { label: app(name).label, first, all }
    }

    const apps = { ours: app('in-place-from-source') }
    if (flavours.includes('fluent-vue')) apps.peer = app('fluent-vue-from-source')
    const tasks = {}
    const fetched = {}
    const close = []
    try {
      for (const [name, each] of Object.entries(apps)) {
        await each.build()
        const { url, requested, stop } = await serveApp(each)
        const context = await browser.newContext()
        close.push(stop, () => context.close())
        // The first switch fills the browser's cache, and shows what is fetched and that the text is right.
        const warm = await timeSwitch(context, url, locale, requested)
        assertSameText(each, warm.texts, expected)
        fetched[name] = warm.files.reduce(
          (sum, file) => sum + gzipSync(fs.readFileSync(path.join(each.dist, file))).length,
          0,
        )
        tasks[name] = async () => (await timeSwitch(context, url, locale)).milliseconds
      }
      const samples = await interleave(tasks, runs * SWITCHES_PER_ROUND)
      const switches = mapValues(apps, ({ label }, name) => ({
        label,
        bytes: fetched[name],
        time: samples[name],
      }))
      return { sizes, switches }
    } finally {
      for (const each of close) await each()
    }
  })
}

export function report({ sizes, switches }) {
  const against = (key) => sizes['in-place'][key] / sizes.plain[key]
  const { ours, peer } = switches
  const againstPeer = () => [
    atMost("The pack, against fluent-vue's catalogue", ours.bytes / peer.bytes, exactTimes, {
      must: 1,
      aim: 0.8,
    }),
    atLeast('Speed of a switch, against fluent-vue', ratio(peer.time, ours.time), times, { must: 1, aim: 2 }),
  ]
  return [
    table(
      ['Gzipped JavaScript', 'First page', 'All pages'],
      Object.values(sizes).map(({ label, first, all }) => [label, kilobytes(first), kilobytes(all)]),
    ),
    table(
      ['A switch', 'Fetches, gzipped', 'From the cache to the changed page'],
      Object.values(switches).map(({ label, bytes, time }) => [
        label,
        kilobytes(bytes),
        `${median(time).toFixed(1)} ms`,
      ]),
    ),
    targets([
      atMost('First page, against plain text', against('first'), exactTimes, { must: 1.08, aim: 1.05 }),
      atMost('All pages, against plain text', against('all'), exactTimes, { must: 1.17, aim: 1.12 }),
      ...(peer ? againstPeer() : []),
    ]),
  ]
}
