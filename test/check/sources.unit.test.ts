// Which files `check` reads before it calls a message unused.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { brief } from './support.ts'

const USED = {
  'app/.vitepress/theme/Layout.vue': `<template>{{ t('in-dot-folder') }}</template>`,
  'app/build/helper.js': `export default t('in-imported-build')`,
  'app/old/excluded.js': `import { t } from 'fluent-inline'\nt('in-excluded')`,
  'app/A.svelte': `<script>import { t as tr } from 'fluent-inline'</script>{tr('in-svelte')} {tr('prefix-' + a)}`,
  'app/b.astro': `---\nimport { t } from 'fluent-inline'\n---\n<p title={t("in-astro")} />`,
  'app/c.md': "{{ t('in-markdown') }} <Localized id=\"in-tag\" />\n\n```js\nt('in-example')\n```\n",
  'app/Pug.vue': `<template lang="pug">\np {{ t('in-pug') }}\ninclude ./part.pug\n</template>`,
  'app/part.pug': `p {{ t('in-include') }}`,
  'app/Delimiters.vue': `<template><p>[[ t('in-delimiters') ]]</p><!-- [[ t('in-comment') ]] --></template>`,
  'app/.nuxt/old.js': `t('in-output')`,
  'app/.private/old.js': `t('in-ignored')`,
  'shared/text.ts': `export default t('in-sibling')`,
  'ui/src/index.js': `export { default } from './Button.vue'`,
  'ui/src/Button.vue': `<template>{{ t('in-workspace') }}\n{{ t('mistyped') }}</template>`,
  'unbuilt/src/index.js': `export default [t('in-unbuilt'), t('of-another-app')]`,
}

allowDiagnostics('unused-message')

function workspace(more = {}) {
  const ids = [
    ...Object.values(USED)
      .join()
      .match(/\bin-[a-z-]+/g),
    'prefix-a',
  ]
  const root = makeProject({
    ...USED,
    'app/.gitignore': '.private/\n',
    'app/locales/en.ftl': ids.map((id) => `${id} = Text\n`).join(''),
    'app/main.js': `import 'ui'\nimport 'unbuilt'\nimport '../shared/text.js'\nimport './build/helper'`,
    'ui/package.json': '{ "name": "ui", "exports": "./src/index.js" }',
    'unbuilt/package.json': '{ "name": "unbuilt", "exports": "./dist/index.js" }',
    ...more,
  })
  for (const name of ['ui', 'unbuilt'])
    fs.symlinkSync(path.join(root, name), path.join(root, 'node_modules', name))
  return root
}

const unusedIn = (diagnostics) =>
  diagnostics.filter(({ code }) => code === 'unused-message').map(({ message }) => message.split('"')[1])

test('a message is unused only if no file that a build may read has it', async () => {
  const root = workspace()
  const { diagnostics } = await check({ root: path.join(root, 'app'), exclude: 'old' })
  expect(unusedIn(diagnostics)).toEqual(['in-example', 'in-comment', 'in-output', 'in-ignored'])
  expect(diagnostics.filter(({ code }) => code !== 'unused-message').map(brief(root))).toEqual([
    'unknown-id ui/src/Button.vue:2:6',
  ])
})

test('a call with any id in such a file may use any message', async () => {
  const root = workspace({ 'app/Any.svelte': '<p>{t(id)}</p>', 'ui/src/Button.vue': '' })
  const { diagnostics } = await check({ root: path.join(root, 'app') })
  expect(diagnostics).toEqual([])
})

test('it reports the calls that nothing compiles, as a build does', async () => {
  const root = makeProject({
    'locales/en.ftl': 'hi = Hello',
    'a.js': `export default { template: "{{ t('hi') }}" }`,
    'old/b.js': `t('hi')`,
  })
  const { diagnostics } = await check({ root, exclude: 'old' })
  expect(diagnostics.map(brief(root))).toEqual(['uncompiled-call a.js:1:32', 'uncompiled-call old/b.js:1:3'])
})
