// Several modules that use one broken message share its error.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { makeProject, writeFiles } from '../support/project.ts'
import { configOf, loaderRule, run, WEBPACK } from './support/webpack.ts'

test('webpack shows it once, and caches none of the modules as sound', async () => {
  const root = makeProject({
    'locales/en.ftl': 'bad = { gone }',
    'a.js': `console.log(t('bad'))`,
    'b.js': `console.log(t('bad'), 2)`,
    'main.js': `import './a.js'\nimport './b.js'`,
  })
  // webpack does not cache what it knows of a file that is only seconds old.
  const past = new Date(Date.now() - 60_000)
  for (const name of ['locales/en.ftl', 'locales', 'a.js', 'b.js'])
    fs.utimesSync(path.join(root, name), past, past)
  const failure = () => {
    const cache = WEBPACK.diskCache(path.join(root, 'node_modules/.cache'))
    return run(WEBPACK, configOf(root, { cache, rules: [loaderRule({ locale: 'en' })] })).catch(String)
  }
  expect((await failure()).match(/\[unknown-reference\]/g)).toHaveLength(1)
  for (const module of ['b', 'a']) {
    writeFiles(root, { 'main.js': `import './${module}.js'` })
    expect(await failure()).toContain('[unknown-reference]')
  }
})
