// Where a call may stand in an HTML page.
import { minify } from 'html-minifier-terser'
import { expect, test } from 'vitest'
import { throwErrors } from '../../src/core/diagnostics/reporter.ts'
import { fillPage, markPage } from '../../src/emit/inline/page.ts'
import { projectOf } from '../support/compile.ts'
import { allowDiagnostics } from '../support/diagnostics.ts'

const CALL = `{{ t('hello') }}`

test.each([
  [`<p>${CALL}</p>`, 'html'],
  [`<title>a <b ${CALL}</title>`, 'head'],
  [`<p title="a > b ${CALL}">`, 'html'],
  [`<p title="{{ t("hello") }}">`, 'html'],
  [`<p title="<!--">${CALL}<p title="-->">`, 'html'],
  [`<p>{{ t('hello', { a: '<script>' }) }}</p>`, 'html'],
  [`<script type="module" data-title="${CALL}"></script>`, 'html'],
  [`<script>if (a) {{ b() } }</script>${CALL}`, 'html'],
  [`<script type = "application/ld+json">"${CALL}"</script>`, 'json'],
  [`<!-- ${CALL} -->`, undefined],
  [`<script type="module">${CALL}</script>`, undefined],
  [`<p>{{ other('hello') }}</p>`, undefined],
  [`<p title=${CALL}>`, 'unsupported-call'],
  [`<p ${CALL}>`, 'unsupported-call'],
  [`<p title="a < b" lang=${CALL}>`, 'unsupported-call'],
  [`<noscript><img alt=${CALL}></noscript>`, 'unsupported-call'],
  [`<template><img alt=${CALL}></template>`, 'unsupported-call'],
  [`<script>alert("${CALL}")</script>`, 'unsupported-call'],
  [`<script data-type="module">alert("${CALL}")</script>`, 'unsupported-call'],
  [`<script>alert("${CALL}")`, 'unsupported-call'],
  [`<style>a::after { content: "${CALL}" }</style>`, 'unsupported-call'],
  [`<body><body title="${CALL}">`, 'html'],
  [`<p title="{{ t(&#34;hello&#34;) }}">`, 'html'],
  [`<script type="application/json">["\\"", "a ${CALL}"]</script>`, 'json'],
  [`<a href="/${CALL}">`, 'url'],
  [`<a href="mailto:?cc=a&amp;subject=${CALL}">`, 'query'],
  ...[
    `<button onclick="confirm('${CALL}')">`,
    `<body ONLOAD="alert('${CALL}')">`,
    `<p style="content: '${CALL}'">`,
    `<iframe srcdoc="${CALL}"></iframe>`,
    `<input pattern="${CALL}">`,
    `<p @click="say('${CALL}')">`,
    `<p x-text="'${CALL}'">`,
    `<a href=" Java&#10;Script:alert('${CALL}')">`,
    `<svg><a xlink:href="javascript:alert('${CALL}')"></a></svg>`,
    `<iframe src="data:text/html,${CALL}"></iframe>`,
    `<script src="${CALL}"></script>`,
    `<meta http-equiv="Refresh" content="0; url=${CALL}">`,
    `<script type="module">alert("${CALL}")</script>`,
    `<script type="importmap">{ "imports": { "a": "${CALL}" } }</script>`,
    `<script type="application/json">{ "a": ${CALL} }</script>`,
    `<script type="application/json">"\\${CALL}"</script>`,
    `<svg><style>${CALL}</style></svg>`,
    `<svg><text><![CDATA[${CALL}]]></text></svg>`,
    `<xmp>${CALL}</xmp>`,
    `<iframe>${CALL}</iframe>`,
    `<?php echo "${CALL}" ?>`,
    `<!doctype ${CALL}>`,
    `<${CALL}>`,
    `<p></p ${CALL}>`,
    `<body><body title=${CALL}>`,
    `<html><html title=${CALL}>`,
    `<td title=${CALL}>`,
    `<p title="a" title=${CALL}>`,
  ].map((html) => [html, 'unsupported-call']),
])('%s gives %s', async (html, expected) => {
  const project = await projectOf({ en: 'hello = Hello' })
  const { sites, problems } = project.scan(`${import.meta.dirname}/index.html`, html)
  const found = [...sites.map(({ inPage }) => inPage.kind), ...problems.map(({ code }) => code)]
  expect(found).toEqual(expected ? [expected] : [])
})

const PAGE = `${import.meta.dirname}/index.html`

test.each([
  [`<meta content="${CALL}" name="a">`, 'a b', '<meta content="a b" name=a>'],
  [`<meta content="${CALL}" name="a">`, '{""}', '<meta content="" name=a>'],
  [`<meta content="x${CALL}-${CALL}">`, 'a b', '<meta content="xa b-a b">'],
  [`<p title="a=${CALL} b">c=${CALL}</p>`, 'a b', '<p title="a=a b b">c=a b</p>'],
])('a minifier cannot take the quotes from %s with %s', async (html, hello, expected) => {
  const project = await projectOf({ en: `hello = ${hello}` })
  const minified = await minify(await markPage(project, PAGE, html, ['en']), { removeAttributeQuotes: true })
  expect(fillPage(project, minified, 'en')).toBe(expected)
})

test('a translation cannot turn a link into a script', async () => {
  allowDiagnostics('unsupported-call')
  const project = await projectOf({ en: 'hello = /en', de: 'hello = javascript:alert(1)' })
  await markPage(project, PAGE, `<a href="${CALL}">`, ['en', 'de'])
  expect(() => throwErrors(project.reporter.take())).toThrow(
    /unsupported-call[^]*In de, "hello" makes this URL/,
  )
})
