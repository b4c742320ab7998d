// The fast path for components finds exactly what Vue's parser and the walk of its tree do.
import { parse } from '@vue/compiler-sfc'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Source } from '../../src/core/diagnostics/source.ts'
import { createContext } from '../../src/analysis/scan/context.ts'
import { Scan } from '../../src/analysis/scan/sites.ts'
import { scanFlatTemplate } from '../../src/analysis/scan/vue/flat-template.ts'
import { outlineOf } from '../../src/analysis/scan/vue/outline.ts'
import { vueSyntax } from '../../src/analysis/scan/vue/syntax.ts'
import { projectOf } from '../support/compile.ts'

const FILE = `${import.meta.dirname}/A.vue`

const mostly = (usual, rare) =>
  fc.oneof(
    { arbitrary: fc.constantFrom(...usual), weight: 25 },
    { arbitrary: fc.constantFrom(...rare), weight: 1 },
  )
const joined = (...parts) => fc.tuple(...parts).map((all) => all.flat().join(''))

const expression = mostly(
  [
    "t('a')",
    "$t('a', { n })",
    "t('a', { n: 1 })",
    "n ? t('a') : t('b')",
    'n',
    'n < 1 && t(`a-${n}`)',
    "tr('a')",
  ],
  [
    "&#116;('a')",
    "t('a') + '&lt;'",
    't',
    "'</p>'",
    "ta('a').b",
    "t('a'",
    "all.t('a')",
    "msg('a')",
    "n.t('a')",
  ],
)
const space = mostly(['', '', ' ', '\n  '], ['\r\n', '\f', '\u00A0', '&#32;', '&nbsp;'])
const text = mostly(
  ['word', "don't", ' a > b ', '(n)'],
  ["[[ t('a') ]]", '< 1', '{ t', '}}', '&amp', 'Localized ('],
)
const comment = mostly(
  ['<!-- c -->', "<!-- {{ t('a') }} <p> -->"],
  ['<!-->', '<!--->', '<!-- -- --->', '<!x>'],
)

const prop = fc.oneof(
  mostly(
    [
      ' class="a"',
      ' hidden',
      " title='t'",
      ' @click="n++"',
      ' v-for="a in n"',
      ' #a="{ b }"',
      ' v-if="n > 1"',
    ],
    [
      ...[
        ' lang="fr"',
        ' translate="no"',
        ' v-pre',
        ' is="vue:a"',
        ' :is="n"',
        ' v-for="t in n"',
        ' #a="{ t }"',
      ],
      ...[
        ' :t',
        ' a=b',
        ' a = "b"',
        " :[t('a')]='n'",
        ' :a=""',
        ' v-slot:a.b',
        ' title=">"',
        ` a="{{ t('a') }}"`,
      ],
      ...[' v-for="&#116; in n"', ` v-for="a in [t('a')]"`, '\u00A0a', ' alt'],
    ],
  ),
  joined(
    mostly(
      [
        ' :title',
        '\n:alt',
        ' v-bind:label',
        ' :class',
        ' :value',
        ' v-html',
        ' v-text',
        ' @click',
        ' v-else-if',
      ],
      [' :title.prop', ' .title', ' :innerHTML', ' v-bind', ' v-my:a.b', ' @a:b.stop', ' :data-a', ' v-on:a'],
    ),
    fc.constant('="'),
    space,
    expression,
    mostly(['"'], [' "', '; n"']),
  ),
)
const tag = mostly(
  ['p', 'span', 'Box', 'my-box', 'template', 'slot', 'a'],
  [
    'pre',
    'textarea',
    'svg',
    'title',
    'iframe',
    'component',
    'Localized',
    'text-of',
    'all.Localized',
    'Link',
    'foo',
  ],
)
const props = fc.array(prop, { maxLength: 2 })

const { nodes } = fc.letrec((tie) => ({
  nodes: joined(fc.array(joined(space, tie('node')), { maxLength: 3 }), space),
  node: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: joined(fc.constant('{{'), space, expression, space, fc.constant('}}')), weight: 4 },
    text,
    comment,
    joined(mostly(['<br', '<input'], ['<param', '</br']), props, fc.constant('>')),
    joined(fc.constant('<'), tag, props, mostly(['/>', ' />'], ['/ >'])),
    {
      arbitrary: fc
        .tuple(tag, props, tie('nodes'), mostly([''], ['\n']))
        .map(([name, own, content, end]) => `<${name}${own.join('')}>${content}</${name}${end}>`),
      weight: 4,
    },
  ),
}))

const block = mostly(
  [
    '',
    '<script setup>\nconst n = 1\n</script>\n',
    `<script setup lang="ts">import { t as tr, msg } from 'fluent-inline'\nconst a: string = tr('a')</script>`,
    `<script>export default { computed: { a() { return this.$t('a') + '<template>' } } }</script>`,
    '<style scoped lang="scss">a > b { content: "{{" }</style>',
    "<!-- <template>{{ t('a') }}</template> -->",
  ],
  [
    '<script setup> </script>',
    "<script setup>defineProps(['t'])</script>",
    "<script setup>import * as all from 'fluent-inline'</script>",
    "<script setup>import { Localized as TextOf } from 'fluent-inline/vue'</script>",
    "<script>t('a')</SCRIPT ><script setup>t('b')</script>",
    `<style>a { content: v-bind("t('a')") }</style>`,
    '<fluent locale="en">a = A</fluent>',
    "t('a')",
  ],
)
const component = joined(block, fc.constant('<template>'), nodes, fc.constant('</template>\n'), block)

/** Combinations that random components seldom have. */
const RARE = [
  `<script setup>import { Localized as TextOf } from 'fluent-inline/vue'</script><template><text-of id="a"/></template>`,
  `<template><p is="vue:a">{{ t('a') }}</p></template>`,
]

test('the fast path for components finds what the walk of the tree does', async () => {
  const project = await projectOf({ en: '', fr: '' })
  const options = project.index.scanOptionsOf()
  const findings = (code) => {
    const { sites, edits, problems, unparsed, msgIds, templateImports, importsAt } = project.scan(FILE, code)
    return {
      sites: sites.map((site) => ({ ...site, isWholeExpression: site.isWholeExpression || undefined })),
      problems: problems.map(({ code, location }) => [code, location.offset]),
      ...{ edits, unparsed, msgIds, templateImports, importsAt },
    }
  }
  const countsFlat = (code) => {
    const tokens = outlineOf(code)?.tokens
    const scan = new Scan(new Source(FILE, code))
    const context = { ...createContext(scan, options), syntax: vueSyntax }
    return tokens && scanFlatTemplate(tokens, context) && scan.sites.length > 0
  }

  let flat = 0
  fc.assert(
    fc.property(component, (code) => {
      // Vue stops the build of a component that is not well-formed.
      fc.pre(!parse(code, { templateParseOptions: { prefixIdentifiers: false } }).errors.length)
      // A custom block, which the outline does not take, changes nothing else.
      expect(outlineOf(`${code}<x/>`)).toBeUndefined()
      expect(findings(`${code}    `)).toEqual(findings(`${code}<x/>`))
      if (countsFlat(code)) flat++
    }),
    { seed: 1, numRuns: 6000, examples: RARE.map((code) => [code]) },
  )
  expect(flat).toBeGreaterThan(1500)
})
