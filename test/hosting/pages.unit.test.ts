// The edits that a build makes to a finished page.
import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { rootPageHead } from '../../src/hosting/root-page/head.ts'
import { updateDigests } from '../../src/emit/output/derived.ts'
import { addToHead } from '../../src/emit/output/pages/page.ts'
import { registeredUrlsInPage } from '../../src/emit/output/pages/registrations.ts'
import { rebaseRelativeUrls } from '../../src/emit/output/pages/relative-urls.ts'

// In each page, "|" stands where the head ends.
test.each([
  ['both tags', '<head><title>a</title>|</head><body></body>'],
  ['no end tag', '<title>a</title>|<body>'],
  ['neither tag', '<title>a</title>|<p>text'],
  ['a tag in a comment', '<head><!-- </head> -->|</head>'],
  ['a tag in a script', '<head><script>write("<body>")</script>|</head>'],
  ['an image in <noscript>', '<head><noscript><img src="/a.gif"></noscript>|</head>'],
  ['a long head', `<head><style>${'a>b{}'.repeat(9000)}</style>${'<meta name="a>b">'.repeat(900)}|</head>`],
])('tags go at the end of the head of a page with %s', (_, page) => {
  expect(addToHead(page.replace('|', ''), '<link>')).toBe(page.replace('|', '<link>\n'))
})

test('tags go last in a page that is all head', () => {
  expect(addToHead('<title>a</title>', '<link>')).toBe('<title>a</title>\n<link>')
})

test('digests are recomputed in tags, however those are written', () => {
  const digest = (text) => `sha384-${createHash('sha384').update(text).digest('base64')}`
  const page = (text) =>
    `<script data-if="a>b" src="/a.js" INTEGRITY = '${digest(text)}'></script>` +
    `<noscript><link href="/a.js" integrity="${digest(text)}"></noscript>` +
    `<script src="/other.js" integrity="${digest('other')}"></script>`
  expect(updateDigests(page('old'), [{ name: 'a.js', content: 'new' }])).toBe(page('new'))
})

test('a root page keeps what describes the page, and nothing that loads the app', () => {
  const kept = [
    '<meta name=viewport content="width=500">',
    '<base href="/shop/">',
    '<TITLE>a <b> c</TITLE>',
    `<meta property="og:title" content='a > "b"' />`,
    '<link rel="shortcut icon" href="a.ico">',
    '<link rel="manifest" href="a.webmanifest">',
    '<script type="application/ld+json">{ "name": "<meta>" }</script>',
  ]
  const left = [
    '<meta charset="latin1">',
    '<meta http-equiv="Content-Security-Policy" content="script-src \'sha256-a\'">',
    '<!-- <title>old</title> -->',
    '<link rel="modulepreload" href="a.js"><link rel=stylesheet href="a.css">',
    '<script nonce="N">write("<meta name=a>")</script>',
    '<noscript><meta http-equiv="refresh" content="0; url=/a"></noscript>',
    '%HEAD%',
  ]
  const page = `<!doctype html><html a=">">${kept.map((tag, index) => `${left[index]}\n${tag}`).join('')}<svg><title>icon</title></svg>`
  expect(rootPageHead(page)).toEqual({
    tags: ['<meta name="color-scheme" content="light dark">', ...kept],
    nonce: 'N',
  })
})

test.each([
  ['index.html', '<img src="./a.png"><a href="b.html">', '<img src="../a.png"><a href="b.html">'],
  ['docs/index.html', '<img src="../a.png">', '<img src="../../a.png">'],
  ['docs/index.html', '<img src="a.png">', '<img src="../../docs/a.png">'],
  ['index.html', '<base href="/shop/"><img src="a.png">', '<base href="/shop/"><img src="a.png">'],
  ['index.html', '<base href="{{ base }}">', '<base href="{{ base }}">'],
  ['docs/index.html', '<base href=".."><img src="a.png">', '<base href="../../docs/.."><img src="a.png">'],
  ['index.html', '<base target="_top"><img src="a.png">', '<base target="_top"><img src="../a.png">'],
  [
    'index.html',
    '<script type="importmap">{"imports":{"./key.js":"./a.js","vue":"https://a.test/"}}</script>',
    '<script type="importmap">{"imports":{"../key.js":"../a.js","vue":"https://a.test/"}}</script>',
  ],
])("in a locale's folder, %s with %s has %s", (page, html, moved) => {
  expect(rebaseRelativeUrls(html, page, (file) => /(^|\/)a\./.test(file))).toBe(moved)
})

test("a service worker's relative URLs are found in code, and not in text", () => {
  const call = "navigator.serviceWorker.register('sw.js')"
  // "|" stands before each URL.
  const page = `<pre>${call}</pre><script>
    sample = "${call}" // ${call}
    navigator.serviceWorker?.register(|'./sw.js', { type: 'module', scope: |'./' })
    new Workbox$1(|"sw.js", { scope: '/' })
    navigator.serviceWorker.register('/sw.js')
    navigator.serviceWorker.register('my-app://host/sw.js')
    navigator.serviceWorker.register(base + 'sw.js')
  </script>`
  const offsets = [...page.matchAll(/\|/g)].map(({ index }, earlier) => index - earlier)
  expect(registeredUrlsInPage(page.replaceAll('|', ''))).toEqual(offsets)
})
