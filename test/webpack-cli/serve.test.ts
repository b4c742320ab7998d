// `webpack serve` with the config of the docs. This version of the dev server turns on hot updates only as the build starts.
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.ts'
import { writeFiles } from '../support/project.ts'
import { CART, ENGLISH, GERMAN, makeApp, shownOn, start } from './support.ts'

const CONFIG = `const config = require('./webpack.config.js')
const HtmlPlugin = require('html-webpack-plugin')
module.exports = {
  ...config,
  mode: 'development',
  devtool: 'eval',
  plugins: [...config.plugins.slice(0, -1), new HtmlPlugin({ template: 'src/index.html' })],
  devServer: { host: '127.0.0.1', port: 0, historyApiFallback: true },
}`

test('serves every locale before and after an edit, with hot updates and a picker that works', async () => {
  const root = makeApp({ 'serve.js': CONFIG })
  const { output } = start(root, ['webpack-cli', 'serve', '-c', 'serve.js'])
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  await expect.poll(output).toMatch(/http:\/\/127\.0\.0\.1:\d+/)
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(output())

  const { page, errors } = await openPage(browser, undefined, { locale: 'de' })
  const connected = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framereceived'))
  await page.goto(`${origin}/shop/cart`, { waitUntil: 'commit' })
  await connected
  expect(await shownOn(page)).toEqual(GERMAN)

  // The count shows that the component has kept its state.
  await page.click('p')
  writeFiles(root, { 'locales/de.ftl': 'title = Tee\ncups = { $n } Becher\nstate-on = "An" {"}}"}' })
  await expect.poll(() => page.textContent('p')).toBe('1.001 Becher')
  writeFiles(root, { 'src/Cart.vue': CART.replace('</p>', '!</p>') })
  await expect.poll(() => page.textContent('p')).toBe('1.001 Becher!')

  await page.reload()
  expect(await shownOn(page)).toEqual(GERMAN.with(-1, '1.000 Becher!'))
  await page.click('button')
  await page.waitForURL('**/en/**')
  expect(await shownOn(page)).toEqual(ENGLISH.with(-1, '1,000 cups!'))
  // Vue warns of its feature flags, which this config does not define.
  expect(errors.filter((text) => !text.startsWith('Feature flags'))).toEqual([])
})
