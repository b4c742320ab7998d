// The set-ups that the module refuses. One process loads Nuxt for each, and builds nothing.
import { expect, test } from 'vitest'
import { appWith } from './app.ts'
import { makeApp, run } from './support.ts'

const REFUSED = {
  '"switching"': { fluentInline: { switching: 'in-place' } },
  '"urls"': { fluentInline: { urls: 'same' } },
  '"app.baseURL"': { app: { baseURL: './' } },
  '"experimental.buildCache"': { experimental: { buildCache: true } },
  '"experimental.early404"': { experimental: { early404: true } },
  '"experimental.inlineRouteRules"': { experimental: { inlineRouteRules: true } },
  '"experimental.writeEarlyHints"': { experimental: { writeEarlyHints: true } },
  '"builder"': { builder: 'webpack' },
}

const SCRIPT = `import { loadNuxt } from 'nuxt/kit'
const messageOf = (promise) => promise.then(() => 'accepted', (error) => (error.cause ?? error).message)
const messages = []
for (const overrides of ${JSON.stringify(Object.values(REFUSED))}) {
  const nuxt = await loadNuxt({ ready: false, overrides })
  messages.push(await messageOf(nuxt.ready()))
  await nuxt.close()
}

// Nitro's own bundler, on the server's code alone.
const nuxt = await loadNuxt({})
const { useNitro } = await import('nuxt/kit')
const { rollup } = await import('rollup')
const { plugins } = useNitro().options.rollupConfig
const ours = plugins.filter(({ name }) => name.startsWith('fluent-inline'))
messages.push(await messageOf(rollup({ input: 'server/api/bare.js', plugins: ours })))
console.log('\\n' + JSON.stringify(messages))
process.exit()
`

test('each is named, with the fix', async () => {
  const bare = "export default defineEventHandler(() => {\n  return t('shop')\n})"
  const dir = makeApp(appWith({}, { 'load.js': SCRIPT, 'server/api/bare.js': bare }))
  const messages = JSON.parse((await run(dir, ['load.js'])).trim().split('\n').at(-1))
  const expected = [...Object.keys(REFUSED), 'server/api/bare.js:2:']
  expect(messages).toEqual(expected.map((name) => expect.stringContaining(name)))
  for (const message of messages) expect(message).toContain('unsupported-setup')
  expect(messages.at(-1)).toContain('useTranslation(event)')
})
