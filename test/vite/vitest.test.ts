import { execFile } from 'node:child_process'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { makeProject, ROOT } from '../support/project.ts'

test("an app's tests run under the plugin, in the source locale unless another is named", async () => {
  const spec = (locale, text) => `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { locale, t } from 'fluent-inline'
import { expect, test } from 'vitest'
import Hello from './Hello.vue'
import { total } from './total.ts'
test('${locale}', async () => {
  expect([locale, await renderToString(createSSRApp(Hello, { name: 'Ann' })), total(1000), t('bye')]).toEqual(['${locale}', ...${JSON.stringify(text)}])
})`
  const cwd = makeProject({
    'locales/en.ftl': 'hello = Hello, { $name }\ntotal = { $n }\nbye = Bye',
    'locales/de.ftl': 'hello = Hallo, { $name }\ntotal = { $n }\nbye = Tschüss',
    'Hello.vue': `<script setup>defineProps(['name'])</script><template><p>{{ t('hello', { name }) }} {{ t('bye') }}</p></template>`,
    'total.ts': `import { t } from 'fluent-inline'\nexport const total = (n: number) => t('total', { n })`,
    'en.spec.js': spec('en', ['<p>Hello, Ann Bye</p>', '1,000', 'Bye']),
    'de.spec.js': spec('de', ['<p>Hallo, Ann Tschüss</p>', '1.000', 'Tschüss']),
    'both.spec.js': spec('de', ['<p>Hallo, Ann Tschüss</p>', '1.000', 'Tschüss'])
      .replace('async () => {', `async () => {\nawait switchLocale('de')`)
      .replace('{ locale, t }', '{ locale, switchLocale, t }'),
    'vitest.config.js': `import vue from '@vitejs/plugin-vue'
import fluent from 'fluent-inline/vite'
const project = (name, locale, switching) => ({ plugins: [fluent({ locale, switching, useIsolating: false }), vue()], test: { name, include: [name + '.spec.js'] } })
export default { test: { projects: [project('en'), project('de', 'de'), project('both', 'en', 'in-place')] } }`,
  })
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [path.join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json'],
    { cwd },
  )
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 3, numFailedTests: 0 })
})
