// The edits that a build makes to a finished page.
import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { updateDigests } from '../../src/output/derived.ts'
import { addToHead } from '../../src/output/page.ts'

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
