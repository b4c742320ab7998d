// Problems that only `fluent-inline check` looks for. None of them stops a message from being shown.

import { didYouMean } from '../suggest.ts'
import { error, warning } from './define.ts'

export const checkCodes = {
  'unused-message': warning(
    'No call asks for a message or term of the source locale, and no message in use refers to it.',
    (d: { id: string }) => [
      `Nothing uses "${d.id}".`,
      `Remove it. If its id is only known at run time, mark it with msg() or list it in "dynamicIds".`,
    ],
  ),
  'unused-argument': warning(
    'A call passes an argument that the message uses in no locale.',
    (d: { id: string; name: string }) => [
      `No locale uses $${d.name} in "${d.id}".`,
      'Remove the argument, or use it in the message.',
    ],
  ),
  'read-once': warning(
    'In an app that switches in place, a call that never runs again keeps its first language.',
    (d: { place: 'module' | 'setup' | 'v-once' | 'v-memo' | 'react' }) => [
      d.place === 'react' || d.place === 'v-memo'
        ? 'Nothing runs this call again when the language changes, so its text stays as it is.'
        : 'This call runs only once, so its text stays as it is when the language changes.',
      {
        module: 'Move it into a function, and call that where the text is shown.',
        setup: 'Move it into the template, or into computed(() => …).',
        'v-once': 'Remove v-once, or write v-memo="[locale]" with locale from fluent-inline.',
        'v-memo': 'Add locale, from fluent-inline, to the list of v-memo.',
        react: 'Call useLocale(), from fluent-inline/react, in this component.',
      }[d.place],
    ],
  ),
  'shadowed-block': warning(
    "Under `compat: 'fluent-vue'`, a block overrides a message of the catalogue where fluent-vue shows the catalogue's text.",
    (d: { id: string; locales: string[] }) => [
      `"${d.id}" is shown from this block in ${d.locales.join(', ')}. fluent-vue shows the catalogue's text there, since it lets only a component's first block override the catalogue.`,
      `To keep that text, delete "${d.id}" from the blocks for ${d.locales.join(', ')}. If the blocks are right, give the message an id of its own.`,
    ],
  ),
  'obsolete-id': warning(
    'A translation has a message, term or attribute that the source locale does not.',
    (d: { id: string; source: string; nearest?: string }) => [
      `${d.source} has no "${d.id}", so this translation is never shown.`,
      `${didYouMean(d.nearest)}Remove it, or give it the id that the source has now.`,
    ],
  ),
  'missing-attribute': warning(
    'A translated message lacks an attribute, or the value, that the source message has.',
    (d: { id: string; attribute?: string }) =>
      d.attribute === undefined
        ? [`"${d.id}" has no value, so that falls back.`, 'Write the text after the "=".']
        : [`"${d.id}" lacks .${d.attribute}, so that falls back.`, `Add the attribute .${d.attribute}.`],
  ),
  'empty-translation': warning(
    'A translation or one of its variants is empty, such as `{ "" }`, where the source message has words.',
    (d: { id: string }) => [
      `"${d.id}" is empty, or has an empty variant, so the app shows nothing where the source has words.`,
      'Translate it, or remove it so that it falls back.',
    ],
  ),
  'missing-variable': warning(
    'A translation does not show a variable that the source message shows. A variant of a plural may leave its number out.',
    (d: { id: string; name: string; isFluent: boolean; isLenient?: boolean }) => [
      `"${d.id}" leaves out ${d.isLenient ? `{${d.name}}` : `$${d.name}`}, which the source message shows.`,
      `Put ${d.isFluent ? `{ $${d.name} }` : 'it'} where it belongs, in each variant.`,
    ],
  ),
  'same-as-source': warning(
    "5% or more of a locale's phrases are the source's text. There is one for each locale.",
    (d: { locale: string; ids: string[]; total: number }) => [
      `In ${d.locale}, ${d.ids.length} of ${d.total} phrases are the same as in the source, such as "${d.ids.slice(0, 3).join('", "')}". They count as translated, and get the plural rules of ${d.locale}.`,
      'Translate them, or remove them so that they fall back. On a translation platform, export only what is translated.',
    ],
  ),
  'stale-translation': warning(
    'The source text has changed since `fluent-inline lock` recorded this translation, and the translation has not.',
    (d: { id: string; locale: string; source: string }) => [
      `"${d.id}" has changed in ${d.source}, and this is still the translation of the earlier text.`,
      `Translate it again. If it is still right, run "fluent-inline lock --accept ${d.id} --locale ${d.locale}".`,
    ],
  ),
  'broken-lock': error('The file `fluent-inline.lock` cannot be read.', (d: { isNewer: boolean }) =>
    d.isNewer
      ? ['A later release of fluent-inline wrote this file.', 'Upgrade fluent-inline.']
      : ['This is no line that "fluent-inline lock" writes.', 'Remove it, and run that command again.'],
  ),
  'no-browser-formats': warning(
    'Chromium has no number and date formats for some of the locales. There is one for them all.',
    (d: { locales: string[]; id: string }) => [
      `Chromium has no formats for ${d.locales.join(', ')}. It writes their numbers and dates, as in "${d.id}", in another language's way, and not as a server does.`,
      'Load a polyfill: see "Locales that a browser lacks" in docs/locale-data.md.',
    ],
  ),
  'missing-tag': warning(
    'A translation lacks a tag that the source message has. Line breaks do not count.',
    (d: { id: string; name: string }) => [
      `"${d.id}" lacks the tag <${d.name}>, which the source message has.`,
      'Put the tag round the words that it belongs to.',
    ],
  ),
  'extra-tag': warning(
    'A translation has tags, but the source message has none and the app shows it as plain text.',
    (d: { id: string; name: string }) => [
      `"${d.id}" has the tag <${d.name}>, but the app shows this message as plain text, tag and all.`,
      'Remove the tag.',
    ],
  ),
  'unknown-plural-key': warning(
    'A plural select has a variant that no number picks in that language.',
    (d: { id: string; key: string; locale: string; kind: string; known: string[]; exact?: number }) => [
      `${d.locale} has no ${d.kind} category "${d.key}", so that variant of "${d.id}" is never shown.`,
      `${d.exact === undefined ? 'Remove or rename it' : `Remove it, or use the number ${d.exact} as its key`}. ${d.locale} has: ${d.known.join(', ')}.`,
    ],
  ),
  'missing-plural-category': warning(
    'A plural select lacks a category that the language needs for whole numbers up to a thousand.',
    (d: { id: string; locale: string; kind: string; lacking: [category: string, samples: number[]][] }) => [
      `"${d.id}" has no variant for the ${d.kind} ${d.lacking.length > 1 ? 'categories' : 'category'} ${d.lacking
        .map(([category, samples]) => `"${category}" (${samples.join(', ')})`)
        .join(' and ')} of ${d.locale}.`,
      'Add what is lacking. Until then those numbers get the default variant.',
    ],
  ),
}
