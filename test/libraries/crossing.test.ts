// Ids that pass between an app and a library.
import { expect, test } from 'vitest'
import { render, serveDev } from '../calls/support/pages.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { servePage } from '../support/serve.ts'
import { build, PAGE } from '../support/vite.ts'

const catalogues = (folder, owner, ids) =>
  Object.fromEntries(
    ['en', 'de'].map((tag) => [
      `${folder}locales/${tag}.ftl`,
      ids.map((id) => `${id} = ${owner}-${id}-${tag}\n`).join(''),
    ]),
  )

const library = (name, ids, code) => ({
  ...catalogues(`node_modules/${name}/`, name, ids),
  [`node_modules/${name}/package.json`]: JSON.stringify({
    name,
    type: 'module',
    exports: './index.js',
    'fluent-inline': { messages: 'locales' },
  }),
  [`node_modules/${name}/index.js`]: `import { msg, t } from 'fluent-inline'\n${code}`,
})

const APP = {
  ...catalogues('', 'app', ['save', 'both']),
  ...library(
    'forms',
    ['required', 'both', 'unmarked'],
    `export const label = (id) => t(id)
export const validate = () => msg('required')
export const both = () => msg('both')`,
  ),
  ...library('idle', ['asleep'], `export const id = msg('asleep')`),
  'package.json': '{ "type": "module", "dependencies": { "forms": "1", "idle": "1" } }',
  'index.html': PAGE,
  'main.js': `import { hasMessage, msg, t } from 'fluent-inline'
import { both, label, validate } from 'forms'
const texts = [label(msg('save')), t(validate()), label(msg('both')), t(both()), hasMessage(validate())]
document.body.innerHTML = '<section id="all">' + texts.join(' ') + '</section>'`,
}

const SHOWN = {
  sections: { all: 'app-save-de forms-required-de forms-both-de app-both-de true' },
  errors: [],
}

test.each([{}, { dynamicIds: 'auto' }])('a marked id is found from either side, with %o', async (options) => {
  const built = await build(makeProject(APP), options)
  expect(await render(await servePage(built, 'de'))).toEqual(SHOWN)
  expect(Object.values(built.files).join()).not.toMatch(/forms-unmarked|idle-asleep/)
  expect(built.diagnostics).toMatchObject([
    { code: 'shared-id', line: 3, message: expect.stringMatching(/forms also marks "both"/) },
  ])
})

test('and on the dev server', async () => {
  allowDiagnostics('shared-id')
  expect(await render(`${await serveDev(makeProject(APP), {})}/de/`)).toEqual(SHOWN)
})
