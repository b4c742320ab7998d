import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { check } from '../support/check.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'
import { makeProject } from '../support/project.ts'
import { brief, cli } from './support.ts'

// The translations here leave out the messages that a case does not need.
allowDiagnostics('missing-translation')

async function run(files, options) {
  const root = makeProject(files)
  const { diagnostics, coverage } = await check({ root, ...options })
  const listed = diagnostics.filter(({ code }) => code !== 'missing-translation')
  return { diagnostics: listed, coverage, found: listed.map(brief(root)) }
}

const pair = (en, other, locale = 'de') => ({ 'locales/en.ftl': en, [`locales/${locale}.ftl`]: other })
const select = (keys, selector = '$n') =>
  `a = { ${selector} ->\n${keys
    .split(' ')
    .map((key) => `  ${key.replace(/[^*]+/, '[$&]')} { $n }\n`)
    .join('')}}\n`

describe('catalogues', () => {
  test.each([
    ['a broken entry', 'a = A', 'a = {', 'broken-entry locales/de.ftl:1:6'],
    ['an unknown reference', 'a = A', 'a = b is { b }', 'unknown-reference locales/de.ftl:1:12'],
    ['one in a term that nothing uses', '-t = T', '-t = { -u }', 'unknown-reference locales/de.ftl:1:8'],
    ['a cycle', 'a = A', 'a = { a }', 'cyclic-reference locales/de.ftl:1:1'],
    ['a duplicate', 'a = A', 'a = 1\na = 2', 'duplicate-id locales/de.ftl:2:1'],
    ['an unknown function', 'a = { $n }', 'a = { NUMBR($n) }', 'unknown-function locales/de.ftl:1:7'],
    [
      'an unknown option',
      'a = { $n }',
      'a = { NUMBER($n, digits: 1) }',
      'unknown-function-option locales/de.ftl:1:18',
    ],
    ['a stray variable', 'a = { $name }', 'a = Hi { $Name }', 'unknown-variable locales/de.ftl:1:10'],
    ['a variable that is left out', 'a = { $n }', 'a = B', 'missing-variable locales/de.ftl:1:1'],
    ['a missing attribute', 'a = A\n  .title = T', 'a = B', 'missing-attribute locales/de.ftl:1:1'],
    ['a missing value', 'a = A\n  .title = T', 'a =\n  .title = T', 'missing-attribute locales/de.ftl:1:1'],
    ['a missing tag', 'a = <a { $x }>A</a><br>', 'a = { $x }', 'missing-tag locales/de.ftl:1:1'],
    [
      'a tag of another name',
      'a = <a data-l10n-name="x">A</a>',
      'a = <a data-l10n-name="y">B</a>',
      'missing-tag locales/de.ftl:1:1',
    ],
    ['an open tag', 'a = <b>A</b>', 'a = <b>B', 'broken-markup locales/de.ftl:1:1'],
    ['an obsolete id', 'a = A', 'a = A\nold = B', 'obsolete-id locales/de.ftl:2:1'],
    ['an obsolete term', 'a = A', '-old = B', 'obsolete-id locales/de.ftl:1:1'],
    ['an obsolete attribute', 'a = A', 'a = B\n  .old = C', 'obsolete-id locales/de.ftl:2:3'],
  ])('%s', async (_, en, de, expected) => {
    const { found, diagnostics } = await run(pair(en, de))
    expect(found).toEqual([expected])
    expect(diagnostics[0]).toMatchObject({ severity: 'warn', locale: 'de' })
  })

  test.each([
    [
      'a term that ignores a parameter',
      '-t = T\na = { -t(case: "x") }',
      '-t = U\na = { -t(case: "dative") }',
    ],
    [
      'a term with its own parameters',
      '-t = T\na = { -t }',
      '-t = { $case ->\n *[x] X\n}\n  .gender = f\na = { -t }',
    ],
    ['private terms and messages', 'a = A', '-own = O\nhelper = H\na = { -own } { helper }'],
    ['text that only looks like a tag', 'a = <unknown>', 'a = <unbekannt>'],
    ['a tag that comes from a term', 'a = <b>A</b>', '-b = <b>B</b>\na = { -b }'],
  ])('%s is no mistake', async (_, en, de) => {
    expect((await run(pair(en, de))).found).toEqual([])
  })

  test('a mistake in the source is an error, once', async () => {
    const { diagnostics } = await run(pair('a = { nope }\nb = B', 'b = B'))
    expect(diagnostics).toMatchObject([{ code: 'unknown-reference', severity: 'error' }])
  })

  test('suggests the right case and the right id', async () => {
    allowDiagnostics('unknown-variable', 'obsolete-id')
    const { diagnostics } = await run(pair('a = { $userName }\nwelcome = W', 'a = { $username }\nwelcom = W'))
    expect(diagnostics.map(({ fix }) => /Did you mean "(.*?)"/.exec(fix)[1])).toEqual([
      '$userName',
      'welcome',
    ])
  })

  test('coverage counts what a locale takes from its own language', async () => {
    allowDiagnostics('broken-entry', 'unknown-variable')
    const { coverage, found } = await run(
      {
        'locales/en.ftl': 'a = A\n  .title = T\nb = B\nc = C\nd = D',
        'locales/de.ftl': 'a = A\n  .title = T\nb = {\nc = { $x }',
        'locales/de-AT.ftl': 'a = Ö\nd = D',
      },
      { pseudo: ['en-XA'] },
    )
    expect(coverage).toEqual([
      { locale: 'en', total: 4, translated: 4, missing: [], broken: [] },
      { locale: 'de', total: 4, translated: 1, missing: ['d'], broken: ['b', 'c'] },
      { locale: 'de-AT', total: 4, translated: 2, missing: ['b', 'c'], broken: [] },
    ])
    expect(found.filter((each) => each.includes('de-AT'))).toEqual([])
  })
})

describe('plurals', () => {
  test.each([
    ['de', 'one *other', []],
    ['de', '0 1 *other', []],
    ['de', 'zero one *other', ['no plural category "zero"']],
    ['de', 'one eins *other', ['no plural category "eins"']],
    ['de', '*other', ['"one" (1)']],
    ['ja', '*other', []],
    ['ja', 'one *other', ['no plural category "one"']],
    ['pl', 'one *other', ['"few" (2, 3, 4) and "many" (0, 5, 6)']],
    ['pl', 'one few *many', []],
    ['pl', 'one few *other', []],
    ['ru', '1 few *many', ['"one" (21, 31, 41)']],
    ['fr', '1 *other', []],
    ['cs', 'one few *other', []],
    ['he', 'one *other', []],
    ['ar', 'zero one two few *other', ['"many" (11, 12, 13)']],
    ['qaa', 'few *other', []],
  ])('%s with %s', async (locale, keys, expected) => {
    allowDiagnostics('unknown-plural-key', 'missing-plural-category')
    const { diagnostics } = await run(pair(select('one *other'), select(keys), locale))
    expect(diagnostics.map(({ message }) => message)).toEqual(
      expected.map((text) => expect.stringContaining(text)),
    )
  })

  test('ordinals have their own categories; words and exact numbers have none', async () => {
    allowDiagnostics('missing-plural-category')
    const ordinal = 'NUMBER($n, type: "ordinal")'
    const { diagnostics } = await run(pair(select('one two *other', ordinal), select('*other', ordinal)))
    expect(diagnostics).toMatchObject([
      { locale: 'en', message: expect.stringContaining('ordinal category "few"') },
    ])
    expect((await run(pair(select('he *other'), select('he she *other'), 'pl'))).found).toEqual([])
    expect((await run(pair(select('0 *other'), select('0 *other'), 'pl'))).found).toEqual([])
  })

  test('in another format too', async () => {
    const files = {
      'locales/en.json': '{ "a": "{n, plural, one{x} other{y}}", "b": "{name}" }',
      'locales/pl.json': '{\n"a": "{n, plural, one{x} other{y}}",\n"b": "{Name}",\n"c": ""\n}',
    }
    const { found } = await run(files, { translator: 'frenchkiss' })
    expect(found.map((each) => each.replace(/:\d+$/, ''))).toEqual([
      'missing-plural-category locales/pl.json:2',
      'unknown-variable locales/pl.json:3',
      'obsolete-id locales/pl.json:4',
    ])
  })
})

describe('calls', () => {
  test('ids and arguments', async () => {
    const { found } = await run({
      ...pair(
        'a = { $name }\nb = { a }\nc = C\nd = D\n  .title = { $x }',
        'c = { $gender }\nd = <b>D</b>\n  .title = T',
      ),
      'src/app.js': `t('nope')
t('a')
t('b', { name, extra })
t('c', { gender })
t(flag ? 'a' : 'd', { name })
ta('d', { x })
t('d', { x })`,
    })
    expect(found).toEqual([
      'extra-tag locales/de.ftl:2:1',
      'missing-variable locales/de.ftl:2:1',
      'unknown-id src/app.js:1:3',
      'missing-argument src/app.js:2:3',
      'unused-argument src/app.js:3:3',
      'unused-argument src/app.js:7:3',
    ])
  })

  const ids = 'called state-on marked listed-1 via-source via-german asked mailed idle'.split(' ')
  const app = {
    ...pair(
      `${ids.map((id) => `${id} = X\n`).join('')}-idle = T\n-used = T\nroot = { via-source } { -used }\nidle-too = { idle }`,
      'root = { via-german }\nvia-german = X',
    ),
    'src/app.js': `import { hasMessage, msg } from 'fluent-inline'
t('called'); t('root'); t(\`state-\${x}\`); msg('marked'); hasMessage('asked'); hasMessage(x) // t('idle')`,
    'server/mail.js': `import { translate } from './messages/index.js'\ntranslate(header, 'mailed')`,
  }

  test('unused messages, with run-time ids taken into account', async () => {
    allowDiagnostics('unused-message')
    const { diagnostics } = await run({ ...app, 'src/any.js': 't(x)' }, { dynamicIds: ['listed-*'] })
    expect(diagnostics.map(({ message }) => message)).toEqual(
      ['idle', '-idle', 'idle-too'].map((id) => `Nothing uses "${id}".`),
    )
  })

  test('an id that could be any uses every message', async () => {
    const { found } = await run({ 'locales/en.ftl': 'a = A\nb = B', 'src/app.js': 't(x)' })
    expect(found).toEqual(['whole-catalogue src/app.js:1:3'])
  })

  test("a component's blocks and its markup", async () => {
    const { found, coverage } = await run({
      ...pair('-brand = B\nterms = <link>Terms</link>', '-brand = B\nterms = <link>AGB</link> <x>!</x>'),
      'src/A.vue': `<template>{{ t('own', { n }) }}<Localized id="terms"><template #link><a /></template></Localized></template>
<script setup>import { Localized } from 'fluent-inline/vue'</script>
<fluent locale="en">
own = { $n } { -brand }
idle = Idle
</fluent>
<fluent locale="de">
own = { $N }
</fluent>`,
    })
    expect(found).toEqual([
      'unknown-tag locales/de.ftl:2:1',
      'unused-message src/A.vue:5:1',
      'unknown-variable src/A.vue:8:9',
    ])
    expect(coverage[1]).toMatchObject({ total: 3, missing: ['idle'], broken: ['own'] })
  })

  test('a build-time function may take an argument that every call writes out', async () => {
    const functions = { UPPER: ([text]) => text.toUpperCase() }
    const files = {
      'locales/en.ftl': 'a = { UPPER($x) }\nb = { UPPER($x) }',
      'app.js': `t('a', { x: 'y' }); t('b', { x })`,
    }
    expect((await run(files, { functions })).found).toEqual(['function-failed locales/en.ftl:2:7'])
  })
})

describe('the command', () => {
  const warned = pair('a = A', 'a = A\nold = 100%')

  test('exits with 1 on an error, or on a warning with --strict', async () => {
    const root = makeProject(warned)
    expect((await cli('check', root)).code).toBe(0)
    expect((await cli('check --strict', root)).code).toBe(1)
    expect((await cli('check --strict --code unused-message', root)).code).toBe(0)
    const failed = await cli('check', makeProject({ ...warned, 'app.js': `t('a'); t('b')` }))
    expect(failed).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('app.js:1:11 error [unknown-id]'),
    })
  })

  test('--format json and github', async () => {
    const root = makeProject({ 'locales/en.ftl': 'a = A', 'locales/de/a,b.ftl': 'a = A\nold = B' })
    expect(JSON.parse((await cli('check --format json', root)).stdout)).toMatchObject({
      errors: 0,
      warnings: 1,
      diagnostics: [{ code: 'obsolete-id', file: 'locales/de/a,b.ftl', line: 2, column: 1 }],
      coverage: [{ locale: 'en' }, { locale: 'de', translated: 1 }],
    })
    const { stdout } = await cli('check --format github', root, { GITHUB_WORKSPACE: path.dirname(root) })
    expect(stdout.split('\n')[0]).toMatch(
      /^::warning file=test-\w+\/locales\/de\/a%2Cb.ftl,line=2,col=1,title=fluent-inline obsolete-id::en has no .*%0AFix: /,
    )
    const lost = await cli('check --format json --messages nowhere', root)
    expect([lost.code, JSON.parse(lost.stdout).diagnostics[0].code]).toEqual([1, 'no-messages'])
    expect(lost.stderr).toContain('fluent-inline.config.js')
  })

  test('what report and compile wrote is not taken for source', async () => {
    const root = makeProject({
      'locales/en.ftl': 'a = A\nidle = I',
      'index.html': `<p>{{ t('a', { x: 1 }) }}</p>`,
    })
    const before = await cli('check', root)
    expect(before.stdout).toContain('0 errors, 2 warnings')
    await cli('report', root)
    await cli('compile --out messages', root)
    expect(await cli('check', root)).toEqual(before)
  })

  test('many findings are cut short unless asked for', async () => {
    const old = Array.from({ length: 40 }, (_, n) => `old-${n} = X\n`).join('')
    const root = makeProject({ ...pair('a = A', old), 'locales/fr.ftl': 'a = A' })
    const count = ({ stdout }) => stdout.split('warning [obsolete-id]').length - 1
    const short = await cli('check', root)
    expect([
      count(short),
      count(await cli('check --all', root)),
      count(await cli('check --locale FR', root)),
    ]).toEqual([3, 40, 0])
    expect(short.stdout).toContain('and 37 more [obsolete-id]')
  })

  test("takes the plugin's options from vite.config", async () => {
    const root = makeProject({
      'web/i18n/de.ftl': 'a = { BRAND() }',
      'vite.config.ts': `import fluent from 'fluent-inline/vite'
export default () => ({ root: 'web', plugins: [false, fluent({ messages: 'i18n', sourceLocale: 'de', functions: { BRAND: () => 'B' } })] })`,
    })
    expect(await cli('check --strict', root)).toMatchObject({ code: 0, stderr: '' })
  })

  test.each([
    ['check --format xml', 'There is no format "xml"'],
    ['check --code unused', 'There is no code "unused"'],
    ['check --root nowhere', 'is not a folder'],
    ['missing dee', 'Did you mean "de"?'],
    ['missing en', 'is the source locale'],
    ['compile', '--out is missing'],
    ['report --out locales/de.ftl', 'ends in .html'],
    ['types --out locales/de.ftl', 'ends in .d.ts'],
  ])('"%s" gets one line', async (line, text) => {
    const { code, stderr } = await cli(line, makeProject(warned))
    expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(text)]])
  })
})

describe.runIf(fs.existsSync(process.env.FLUENT_CORPORA ?? ''))('real catalogues', () => {
  test('give no error, and the mistakes that are known to be there', async () => {
    allowDiagnostics('obsolete-id', 'unknown-plural-key', 'unknown-variable', 'missing-plural-category')
    allowDiagnostics('missing-variable', 'no-browser-formats')
    const options = {
      root: makeProject(),
      messages: path.join(process.env.FLUENT_CORPORA, 'send'),
      sourceLocale: 'en-US',
    }
    const { diagnostics } = await check(options)
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
    const localesWith = (wanted) => [
      ...new Set(diagnostics.filter(({ code }) => code === wanted).map(({ locale }) => locale)),
    ]
    expect(localesWith('unknown-variable')).toEqual(['ig'])
    expect(localesWith('unknown-plural-key')).toEqual(['ig', 'su', 'yo', 'zh-CN', 'zh-TW'])
    expect(localesWith('missing-variable')).toEqual(['yo'])
    expect(localesWith('same-as-source')).toEqual([])
    expect(diagnostics.filter(({ code }) => code === 'no-browser-formats')).toHaveLength(1)
  })
})
