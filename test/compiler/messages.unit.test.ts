import { FluentDateTime, FluentNumber } from '@fluent/bundle'

import { Intl as TemporalIntl, Temporal } from 'temporal-polyfill/full'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { datetime, number } from '../../src/entries/index.ts'
import { codeOf, evaluate, functionOf, projectOf, reference, translate } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'

const english = (ftl, options) => projectOf({ en: ftl }, { useIsolating: false, ...options })
const codesOf = (project) =>
  project.reporter.take().map(({ code, severity, line, column }) => `${severity} ${code} ${line}:${column}`)
const NOON = Date.UTC(2024, 0, 15, 12)

afterEach(() => {
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

describe('the differences from @fluent/bundle', () => {
  test.each([
    [
      'an ordinal',
      'm = { NUMBER($n, type: "ordinal") ->\n [two] { $n }nd\n *[other] { $n }th\n}',
      { n: 2 },
      '2th',
      '2nd',
    ],
    ['useGrouping: "false"', 'm = { NUMBER($n, useGrouping: "false") }', { n: 12345 }, '12,345', '12345'],
    [
      'hour12: "false"',
      'm = { DATETIME($d, hour: "numeric", hour12: "false") }',
      { d: new Date(2024, 0, 1, 15) },
      expect.stringMatching(/^3\sPM$/),
      '15',
    ],
    [
      'other Intl options',
      'm = { NUMBER($n, style: "currency", currency: "EUR", notation: "compact") }',
      { n: 12000 },
      '12,000',
      '€12K',
    ],
    [
      'a time zone',
      'm = { DATETIME($d, day: "numeric", timeZone: "Pacific/Kiritimati") }',
      { d: new FluentDateTime(NOON) },
      `${new Date(NOON).getDate()}`,
      '16',
    ],
    [
      "a term's variables",
      '-inner = in\n-outer = { -inner } { $a }\nm = { -outer(a: "own") }',
      { a: 'caller' },
      'in caller',
      'in own',
    ],
    [
      'a message that a term refers to',
      '-inner = in\nother = { -inner } { $a }\n-outer = { other }\nm = { -outer }',
      { a: 'caller' },
      'in caller',
      'in {$a}',
    ],
    [
      'a line that starts with a wide space',
      'm = a\n  \u3000b',
      {},
      expect.not.stringContaining('\u3000'),
      'a\n\u3000b',
    ],
    [
      'a bigint',
      'm = { $n ->\n [1] one { $n }\n *[other] many\n} { NUMBER($big) }',
      { n: 1n, big: 10n ** 21n + 1n },
      'many {NUMBER($big)}',
      'one 1 1,000,000,000,000,000,000,001',
    ],
    ['a date that is none', 'm = on { $d }', { d: new Date(NaN) }, '{???}', 'on {???}'],
    ['more than a hundred placeables', `m = ${'{ $a }'.repeat(101)}`, { a: '.' }, '{???}', '.'.repeat(101)],
  ])('%s', async (_, ftl, args, theirs, ours) => {
    expect(reference('en', ftl, { useIsolating: false })('m', args)).toEqual(theirs)
    expect(translate(await english(ftl), 'en', 'm', args)).toBe(ours)
  })

  test('a byte-order mark and CR line ends are read', async () => {
    const project = await english('\uFEFFfirst = one\r  more\rsecond = two\r')
    expect([translate(project, 'en', 'first'), translate(project, 'en', 'second')]).toEqual([
      'one\nmore',
      'two',
    ])
  })

  test('a broken entry and an unknown option are reported', async () => {
    const project = await english('bad = { oops\nm = { NUMBER($n, minimumFractionDigit: 2, style: "odd") }')
    expect(translate(project, 'en', 'm', { n: 1000 })).toBe('1,000')
    const found = project.reporter.take()
    expect(found.map(({ code, line }) => [code, line])).toEqual([
      ['broken-entry', 1],
      ['unknown-function-option', 2],
      ['unknown-function-option', 2],
    ])
    expect(found[1].fix).toContain('"minimumFractionDigits"')
  })

  test("the caller's currency, unit and time zone win; the message's other options do", async () => {
    const project = await english(`
money = { NUMBER($n, style: "currency", currency: "USD", maximumFractionDigits: 0) }
length = { NUMBER($n, style: "unit", unit: "mile") }
hour = { DATETIME($d, hour: "numeric", hour12: "false", timeZone: "UTC") }`)
    expect(
      translate(project, 'en', 'money', { n: number(5.25, { currency: 'EUR', maximumFractionDigits: 2 }) }),
    ).toBe('€5')
    expect(translate(project, 'en', 'money', { n: 5 })).toBe('$5')
    expect(translate(project, 'en', 'length', { n: new FluentNumber(5, { unit: 'meter' }) })).toBe('5 m')
    expect(translate(project, 'en', 'hour', { d: datetime(NOON, { timeZone: 'Asia/Tokyo' }) })).toBe('21')
    expect(translate(project, 'en', 'hour', { d: new Date(NOON) })).toBe('12')
  })
})

describe('generated code', () => {
  const ftl = `
-brand = { $case ->
    [genitive] Acme's
   *[plain] Acme
  }
  .gender = neuter
constant = { -brand(case: "genitive") } { -brand.gender ->
    [neuter] own
   *[other] other
  } { 1234.50 } { NUMBER(0.5, style: "percent") }
hello = Hello, { $name }!
swapped = { $b } { $a }
plural = { $n ->
    [one] a tin
   *[other] { $n } tins
  }
epoch = { DATETIME(0) }`

  test('is small and readable', async () => {
    const project = await english(ftl)
    expect(codeOf(project, 'en', 'constant')).toBe(`"Acme's own 1,234.50 50.0%"`)
    expect(codeOf(project, 'en', 'hello', ['name'])).toBe('`Hello, ${rt.text(values[0],"name","en")}!`')
    expect(codeOf(project, 'en', 'plural', ['n'])).toBe(
      '(a=>(rt.is(a,"one","en")?"a tin":`${rt.text(a,"n","en")} tins`))(values[0])',
    )
    expect(codeOf(project, 'en', 'plural', [], { literals: [['n', 3]] })).toBe('"3 tins"')
    expect(codeOf(project, 'en', 'epoch')).toContain('rt.DATETIME(0')
  })

  test.each(['swapped', 'plural', 'constant', 'hello'])(
    'evaluates each argument of %s once, in the order written',
    async (id) => {
      const reads = []
      const values = new Proxy([1, 2, 3, 4], { get: (all, at) => (reads.push(at), all[at]) })
      evaluate(codeOf(await english(ftl), 'en', id, ['a', 'b', 'n', 'name']), {}, values)
      expect(reads).toEqual(['0', '1', '2', '3'])
    },
  )

  test('makes one Intl object for each set of options, on first use', async () => {
    const project = await projectOf({ 'de-LI': 'a = { NUMBER($n, minimumIntegerDigits: 7) } { $n }' })
    const code = functionOf(project, 'de-LI', 'a')
    const { NumberFormat } = Intl
    const made = vi.spyOn(Intl, 'NumberFormat').mockImplementation(function (...args) {
      return new NumberFormat(...args)
    })
    const run = evaluate(code)
    expect(made).not.toHaveBeenCalled()
    for (let n = 0; n < 3000; n++) run({ n })
    expect(made).toHaveBeenCalledTimes(2)
  })

  test('keeps only so many formatted numbers', async () => {
    const run = evaluate(functionOf(await english(ftl), 'en', 'plural'))
    const caches = new Set()
    const { set } = Map.prototype
    const spy = vi.spyOn(Map.prototype, 'set').mockImplementation(function (key, value) {
      if (typeof key === 'number') caches.add(this)
      return set.call(this, key, value)
    })
    for (let n = 2; n < 5000; n++) run({ n: n / 8 })
    spy.mockRestore()
    expect(caches.size).toBe(2)
    for (const cache of caches) expect(cache.size).toBeLessThanOrEqual(1000)
  })

  test('takes names that objects inherit for ordinary names', async () => {
    const project = await english(
      'constructor = { $toString } { toString } { -valueOf }\ntoString = { $has-own }\n-valueOf = term',
    )
    const run = evaluate(functionOf(project, 'en', 'constructor'))
    expect(run({})).toBe('{$toString} {$has-own} term')
    expect(run({ toString: 'a', 'has-own': 'b' })).toBe('a b term')
    expect(run(null)).toBe('{$toString} {$has-own} term')
    expect(
      translate(project, 'en', 'constructor', { ['__proto__']: 'x', toString: 'a', 'has-own': 'b' }),
    ).toBe('a b term')
  })

  test('never throws, whatever an argument does', async () => {
    const project = await english(
      'm = { $x } { NUMBER($x) } { DATETIME($x) } { $x ->\n [one] one\n *[other] other\n}',
    )
    const hostile = {
      get valueOf() {
        throw new Error('no')
      },
    }
    const revoked = Proxy.revocable({}, {})
    revoked.revoke()
    for (const x of [hostile, revoked.proxy, Object.create(null), () => {}]) {
      expect(translate(project, 'en', 'm', { x })).toBe('{$x} {NUMBER($x)} {DATETIME($x)} other')
    }
  })

  test('formats Temporal values as @fluent/bundle does', async () => {
    vi.stubGlobal('Temporal', Temporal)
    vi.stubGlobal('Intl', Object.create(Intl, { DateTimeFormat: { value: TemporalIntl.DateTimeFormat } }))
    const ftl = 'm = { $d } | { DATETIME($d, month: "long") } | { NUMBER($d) }'
    const project = await english(ftl)
    const values = [
      Temporal.Instant.fromEpochMilliseconds(NOON),
      Temporal.PlainDate.from('2024-01-15').withCalendar('gregory'),
      Temporal.PlainDateTime.from('2024-01-15T10:30').withCalendar('gregory'),
      Temporal.PlainDate.from('2024-01-15').withCalendar('hebrew'),
      Temporal.PlainTime.from('10:30'),
      Temporal.PlainYearMonth.from('2024-01'),
      Temporal.Duration.from({ hours: 1 }),
      Temporal.Instant.fromEpochMilliseconds(NOON).toZonedDateTimeISO('UTC'),
    ]
    for (const d of values)
      expect(translate(project, 'en', 'm', { d })).toBe(
        reference('en', ftl, { useIsolating: false })('m', { d }),
      )
    expect(translate(project, 'en', 'm', { d: values[1] })).toMatch(/^1\/15\/2024 \| January/)
  })

  test("formats a Temporal date of the ISO calendar in the locale's own", async () => {
    vi.stubGlobal('Intl', Object.create(Intl, { DateTimeFormat: { value: TemporalIntl.DateTimeFormat } }))
    const ftl = 'm = { $d } | { DATETIME($d, dateStyle: "long") }'
    const project = await projectOf({ de: ftl, th: ftl }, { useIsolating: false })
    const date = Temporal.PlainDate.from('2026-12-25')
    expect(translate(project, 'de', 'm', { d: date })).toBe('25.12.2026 | 25. Dezember 2026')
    expect(translate(project, 'de', 'm', { d: date.toPlainDateTime('10:30') })).toBe(
      '25.12.2026, 10:30:00 | 25. Dezember 2026',
    )
    expect(translate(project, 'th', 'm', { d: date })).toBe('25/12/2569 | 25 ธันวาคม 2569')
  })
})

describe('functions that run at build time', () => {
  const functions = {
    BRAND: () => 'Acme',
    DOUBLE: ([n], { plus }) => new FluentNumber(n.value * 2 + plus.value),
    LAUNCH: () => new FluentDateTime(NOON, { year: 'numeric' }),
    BROKEN: () => {
      throw new Error('no licence')
    },
  }

  test('are folded, but a date that they give is formatted in the app', async () => {
    const project = await english('a = { BRAND() } { DOUBLE(600, plus: 1) }\nb = { LAUNCH() }', { functions })
    expect(codeOf(project, 'en', 'a')).toBe('"Acme 1,201"')
    expect(codeOf(project, 'en', 'b')).toContain('rt.DATETIME')
    expect(translate(project, 'en', 'b')).toBe('2024')
  })

  test.each([
    ['{ DOUBLE($n, plus: 1) }', 'function-failed'],
    ['{ BROKEN() }', 'function-failed'],
    ['{ BRAN() }', 'unknown-function'],
  ])('%s is an error', async (placeable, code) => {
    const project = await english(`\nm = ${placeable}`, { functions })
    translate(project, 'en', 'm', { n: 1 })
    expect(codesOf(project)).toEqual([`error ${code} 2:7`])
  })
})

describe('fallback', () => {
  const plural = 'files = { $n ->\n [one] { $n } file\n *[other] { $n } files\n}'
  const open = (catalogues, options) => projectOf(catalogues, { useIsolating: false, ...options })

  test('a message borrowed from English keeps English plurals and formats', async () => {
    const project = await open({
      en: `${plural}\n-brand = Acme\nabout = About { -brand }`,
      ru: '-brand = Акме',
    })
    expect(translate(project, 'ru', 'files', { n: 21 })).toBe('21 files')
    expect(translate(project, 'ru', 'files', { n: 1234.5 })).toBe('1,234.5 files')
    expect(translate(project, 'ru', 'about')).toBe('About Acme')
    expect(project.compiler.coverage.count('ru')).toEqual({ translated: 0, total: 2 })
  })

  test('locales of one language share a scope', async () => {
    const project = await open({
      en: '-color = color\npick = Pick a { -color } by { DATETIME($d, timeZone: "UTC") }',
      'en-GB': '-color = colour',
    })
    expect(translate(project, 'en-GB', 'pick', { d: NOON })).toBe('Pick a colour by 15/01/2024')
    expect(translate(project, 'en', 'pick', { d: NOON })).toBe('Pick a color by 1/15/2024')
    expect(project.compiler.coverage.count('en-GB')).toEqual({ translated: 1, total: 1 })
    expect(codesOf(project)).toEqual([])
  })

  test('a chain goes through parents in the same script, and named fallbacks', async () => {
    const locales = [
      'en',
      'de',
      'de-AT',
      'zh',
      'zh-CN',
      'zh-Hant',
      'zh-TW',
      'sr',
      'sr-Latn',
      'es',
      'es-ES',
      'es-AR',
      'ca',
      'ja',
      'ja-JP-mac',
    ]
    const { catalog } = await open(Object.fromEntries(locales.map((locale) => [locale, ''])), {
      fallbacks: { 'es-AR': ['es-ES'], ca: 'es-AR' },
    })
    const chains = ['de-AT', 'zh-TW', 'zh-CN', 'sr-Latn', 'es-AR', 'ca', 'ja-JP-mac', 'en'].map((locale) =>
      catalog.chain(locale).join(' '),
    )
    expect(chains).toEqual([
      'de-AT de en',
      'zh-TW zh-Hant en',
      'zh-CN zh en',
      'sr-Latn en',
      'es-AR es-ES es en',
      'ca es-AR es-ES es en',
      'ja-JP-mac ja en',
      'en',
    ])
  })

  test('a locale that Intl does not know gets the formats of its chain', async () => {
    const project = await open({ de: 'n = { $n }', ixl: 'n = ixl { $n } { 1000.5 }' })
    expect(translate(project, 'ixl', 'n', { n: 1000.5 })).toBe('ixl 1.000,5 1.000,5')
  })

  test('a missing attribute falls back alone, and a missing term is borrowed with a warning', async () => {
    const project = await open({
      en: '-brand = Acme\nm = Text\n .a = A\n .b = B',
      de: 'm = Von { -brand }\n .a = Ä',
    })
    expect(['m', 'm.a', 'm.b'].map((id) => translate(project, 'de', id))).toEqual(['Von Acme', 'Ä', 'B'])
    expect(codesOf(project)).toEqual(['warn borrowed-reference 1:11'])
  })

  test.each([
    ['broken', 'm = { $name', 'broken-entry'],
    ['cyclic', 'm = { other }\nother = { m }', 'cyclic-reference'],
    ['refers to nothing', 'm = { -nothing }', 'unknown-reference'],
    ['calls no known function', 'm = { NOPE() }', 'unknown-function'],
    ['has a variable that is not passed', 'm = Hallo { $Name }', 'unknown-variable'],
  ])('a translation that is %s warns and falls back', async (_, de, code) => {
    const project = await open({ en: 'm = Hello { $name }', de, 'de-AT': '' })
    expect(translate(project, 'de-AT', 'm', { name: 'Ann' })).toBe('Hello Ann')
    expect(project.reporter.take()).toMatchObject([{ code, severity: 'warn', file: 'load("de")' }])
  })

  test('a variable that only the translation has is used where the call passes it', async () => {
    allowDiagnostics('unknown-variable')
    const project = await open({
      en: 'm = Saved',
      pl: 'm = { $gender ->\n [female] Zapisała\n *[other] Zapisał\n}',
    })
    const opaque = evaluate(functionOf(project, 'pl', 'm'))
    expect(translate(project, 'pl', 'm', { gender: 'female' })).toBe('Zapisała')
    expect([opaque({ gender: 'female' }), opaque({})]).toEqual(['Zapisała', 'Saved'])
  })

  test("a translator's override cannot break a source message", async () => {
    const project = await open({ en: '-color = color\nm = A { -color }', 'en-GB': '-color = { -color }' })
    expect(translate(project, 'en-GB', 'm')).toBe('A color')
    expect(codesOf(project)).toEqual(['warn cyclic-reference 1:1'])
  })

  test.each([[['ends', 'loops']], [['loops', 'ends']]])(
    'a term that refers to itself with parameters is a cycle, in the order %j',
    async (ids) => {
      const project = await open({
        en: 'ends = Ends\nloops = Loops',
        de: '-a = { $k ->\n [x] fertig\n *[other] und { -a(k: "x") }\n}\nends = { -a(k: "x") }\nloops = { -a }',
      })
      expect(ids.map((id) => translate(project, 'de', id)).sort()).toEqual(['Loops', 'fertig'])
      expect(codesOf(project)).toEqual(['warn cyclic-reference 1:1'])
    },
  )

  test('each use of a borrowed term with parameters is reported', async () => {
    const project = await open({
      en: '-brand = Acme\na = A\nb = B',
      de: 'a = { -brand(case: "x") } 1\nb = { -brand(case: "x") } 2',
    })
    expect(['a', 'b'].map((id) => translate(project, 'de', id))).toEqual(['Acme 1', 'Acme 2'])
    expect(codesOf(project)).toEqual(['warn borrowed-reference 1:7', 'warn borrowed-reference 2:7'])
  })

  test('a cycle through a term is reported at the message that was asked for', async () => {
    const project = await open({ en: 'm = Fine', de: 'm = A { -t }\n-t = T { m }' })
    expect(translate(project, 'de', 'm')).toBe('Fine')
    expect(project.reporter.take()).toMatchObject([
      { code: 'cyclic-reference', line: 1, message: expect.stringContaining('m → -t → m') },
    ])
  })
})
