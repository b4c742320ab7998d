// Mistakes in the options, the folders and the bundler's set-up.

import { didYouMean, nearest } from '../suggest.ts'
import { error, warning } from './define.ts'

export const setupCodes = {
  'unknown-option': error(
    'The config has an option that does not exist.',
    (d: { name: string; nearest?: string }) => [
      `Unknown option "${d.name}".`,
      `${didYouMean(d.nearest)}The options are listed in node_modules/fluent-inline/docs/options.md.`,
    ],
  ),
  'invalid-option': error('An option has a value that it cannot take.'),
  'config-ignored': warning('The project has more than one config file.', (d: { read: string }) => [
    `This file is not read, because ${d.read} is.`,
    'Keep one of the two, with all the options.',
  ]),
  'no-messages': error('No catalogue was found.', (d: { where: string; example: string }) => [
    `Found no messages in ${d.where}.`,
    `Add a file such as ${d.example}, or give the "messages" option a folder or a pattern with {locale}. Files of another format need the "translator" option. If all messages come from load() or from components, list the site's locales in "locales".`,
  ]),
  'no-source-locale': error(
    'The source locale is not named and cannot be guessed, or has no messages.',
    (d: { named?: string; found: string[] }) => [
      d.named ? `The source locale "${d.named}" has no messages.` : 'Cannot tell which locale is the source.',
      `Set "sourceLocale" to one of: ${d.found.join(', ')}.`,
    ],
  ),
  'unknown-locale': error(
    'An option or a call names a locale that the project does not have.',
    (d: { locale: string; known: string[]; setting?: string }) => [
      `The project has no locale "${d.locale}"${d.setting ? `, which ${d.setting} names` : ''}.`,
      `${didYouMean(nearest(d.locale, d.known))}Add its messages, or use one of: ${d.known.join(', ')}.`,
    ],
  ),
  'not-a-locale': warning(
    'A file or folder among the catalogues is not named after a locale, and is not read.',
    (d: { name: string; suggestion?: string }) => [
      `"${d.name}" is not the name of a locale, so its messages are not read.`,
      `${didYouMean(d.suggestion)}Name it with a language tag such as "de" or "pt-BR", or move it out of the messages folder.`,
    ],
  ),
  'unusual-locale': warning(
    'A catalogue has a name that no browser asks for, such as `jp` for `ja` or `en-UK` for `en-GB`.',
    (d: { name: string; reason: string; suggestion: string }) => [
      `"${d.name}" is probably the wrong locale: ${d.reason}. Visitors may not be sent to it, and its plurals, numbers and dates may be wrong.`,
      `Rename it to "${d.suggestion}".`,
    ],
  ),
  'locale-spelling': error(
    'Two files or folders spell one locale differently.',
    (d: { locale: string; first: string; second: string; other: string }) => [
      `"${d.second}" here and "${d.first}" in ${d.other} both mean the locale ${d.locale}.`,
      'Merge the two, or spell them alike.',
    ],
  ),
  'load-failed': error(
    'The `load` option threw, or gave something other than text.',
    (d: { locale: string; cause: string }) => [
      `load("${d.locale}") failed: ${d.cause}`,
      'Make it return the text of a catalogue, or undefined where it has none.',
    ],
  ),
  'router-base': warning(
    "The locale cannot safely be added to a router's base, so the router may match no route under `/de/`.",
    (d: { cause: string; key?: string }) => [
      `This router may show an empty page under a locale's path. The locale is not added to its base, because ${d.cause}.`,
      `Import { base } from 'fluent-inline' and pass it ${d.key ? `as "${d.key}"` : 'as the argument'}. If your routes start with the locale, set the option routerBase: false.`,
    ],
  ),
  'missing-compat': warning(
    'The app imports a library that the `compat` option can replace, and the option does not name it.',
    (d: { library: string }) => [
      `The app imports ${d.library}, whose calls are not compiled, so their text does not follow the page's locale.`,
      `Set the option compat: '${d.library}'. To keep that library running beside fluent-inline, list the files that use it in "exclude".`,
    ],
  ),
  'types-not-included': warning(
    'A tsconfig checks the code without the declarations, so a `t` that is not imported is a type error there.',
    (d: { user: string; include: string; hasDefaultNames: boolean }) => [
      `This TypeScript project does not know the t that ${d.user} uses without an import.`,
      `Add "${d.include}" to its "include"${d.hasDefaultNames ? ', or /// <reference types="fluent-inline/globals" /> to a file that it includes, such as env.d.ts' : ''}.`,
    ],
  ),
  'mark-left': error(
    'Another plugin copied or changed a placeholder before its text was filled in.',
    (d: { file: string }) => [
      `${d.file} holds a placeholder that cannot be filled: another plugin copied or changed the code before the locales were linked.`,
      `Set strategy: 'separate' in the options of fluent-inline.`,
    ],
  ),
  'unsupported-setup': error("The bundler's set-up cannot give a right result."),
}
