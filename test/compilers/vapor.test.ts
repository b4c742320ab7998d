// Templates in Vapor mode whose calls are not compiled from their source.
import { createRequire } from 'node:module'
import path from 'node:path'
import { expect, test } from 'vitest'
import { render } from '../calls/support/pages.ts'
import { makeProject, ROOT } from '../support/project.ts'
import { failedBuild, PAGE } from '../support/vite.ts'
import { vueProject } from '../text/support/apps.ts'
import { LOCALES } from './support/tools.ts'

const { compileScript, parse } = createRequire(path.join(ROOT, 'test/vue-3.6/package.json'))(
  'vue/compiler-sfc',
)

function compiled(script, template) {
  const { descriptor } = parse(`<script setup vapor>${script}</script><template>${template}</template>`)
  return compileScript(descriptor, { id: 'a', inlineTemplate: true }).content
}

const SCRIPT = `import { ref } from 'vue'\nconst name = ref('<i>')`
const RICH = `<p v-html="t('rich', { name })" />`

test('a name and a call that Vapor keeps in constants are still direct calls', async () => {
  const app = vueProject('Vapor', {
    ...LOCALES,
    'index.html': PAGE,
    'App.vue': `<script setup>import Part from './part.js'</script><template><section id="all"><Part /></section></template>`,
    'part.js': compiled(SCRIPT, `{{ t('hi') }} {{ t('greet', { name }) }}${RICH}${RICH}`),
  })
  const { files, show } = await app.build({ useIsolating: false })
  const all = `Hallo Hallo, &lt;i>${'<p><b>Hallo</b>, &lt;i></p>'.repeat(2)}`
  expect(await render(await show())).toEqual({ sections: { all }, errors: [] })
  expect(Object.values(files).join()).not.toContain('Nie gezeigt')
})

test('one call as both HTML and text is refused, and so is <Localized>', async () => {
  const root = makeProject({
    ...LOCALES,
    'entry.js': `import './both.js'\nimport './tag.js'`,
    'both.js': compiled(SCRIPT, `${RICH}<p>{{ t('rich', { name }) }}</p>`),
    'tag.js': compiled(`import { Localized } from 'fluent-inline/vue'`, '<Localized id="hi" />'),
  })
  const { found } = await failedBuild(root, {}, { build: { ssr: 'entry.js' } })
  expect(found.map(({ code, file }) => `${code} ${path.basename(file)}`).sort()).toEqual([
    'unsupported-call both.js',
    'unsupported-call tag.js',
  ])
})
