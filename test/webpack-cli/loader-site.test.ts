// From the loader's rule to a site behind nginx, with the config and the commands of the docs.
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { makePublicFolder } from '../hosting/support/builds.ts'
import { startNginx } from '../hosting/support/daemons.ts'
import { launchBrowser, openPage } from '../support/browser.ts'
import { CLI, ROOT } from '../support/project.ts'
import { CART, ENGLISH, GERMAN, makeApp, shownOn, start } from './support.ts'

test('the commands of the docs make a site of a loader rule', async () => {
  const root = makeApp({
    'locales/en/more.ftl': 'later = Later',
    'src/Cart.vue': CART.replace('<p', `<p :title="t('later')"`),
  })
  const docs = fs.readFileSync(path.join(ROOT, 'docs/bundlers.md'), 'utf8')
  const [build, host] = [...docs.matchAll(/^npx fluent-inline (.*)$/gm)].map(([, line]) =>
    // webpack's own command would look for webpack-cli beside the project's webpack.
    line.replace(' webpack ', ' webpack-cli ').replaceAll('"', '').split(' '),
  )
  // Minifying Vue twice would take most of the time.
  for (const args of [[...build, '--no-optimization-minimize'], host]) {
    const { exit, output } = start(root, ['node', CLI, ...args])
    expect(await exit, output()).toBe(0)
    if (args !== host) expect(output()).toMatch(/\[missing-translation\] de\b/)
  }

  const site = makePublicFolder()
  fs.cpSync(path.join(root, 'dist'), site, { recursive: true })
  const nginx = await startNginx([{ name: 'shop', root: site, config: path.join(site, '.nginx') }])
  onTestFinished(() => nginx.stop())
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())

  const url = `http://shop.localhost:${nginx.port}/shop/cart`
  const { page, errors } = await openPage(browser, url, { locale: 'de-AT' })
  expect(await shownOn(page)).toEqual(GERMAN)
  await page.click('button')
  await page.waitForURL('**/en/**')
  expect(await shownOn(page)).toEqual(ENGLISH)
  await page.goto(url)
  expect([await shownOn(page), errors]).toEqual([ENGLISH, []])
})
