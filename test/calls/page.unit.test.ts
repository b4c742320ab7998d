// Where a call may stand in an HTML page.
import { expect, test } from 'vitest'
import { projectOf } from '../support/compile.ts'

const CALL = `{{ t('hello') }}`

test.each([
  [`<p>${CALL}</p>`, 'html'],
  [`<title>a <b ${CALL}</title>`, 'html'],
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
])('%s gives %s', async (html, expected) => {
  const project = await projectOf({ en: 'hello = Hello' })
  const { sites, problems } = project.scan(`${import.meta.dirname}/index.html`, html)
  const found = [
    ...sites.map(({ inJson }) => (inJson ? 'json' : 'html')),
    ...problems.map(({ code }) => code),
  ]
  expect(found).toEqual(expected ? [expected] : [])
})
