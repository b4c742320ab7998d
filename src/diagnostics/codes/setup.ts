// Mistakes in the options, the folders and the bundler's set-up.

import { didYouMean } from '../suggest.ts'
import { define, useGivenText } from './define.ts'

export const setupCodes = {
  'unknown-option': define(
    'error',
    'The config has an option that does not exist.',
    (d: { name: string; nearest?: string }) => [
      `Unknown option "${d.name}".`,
      `${didYouMean(d.nearest)}The options are listed in node_modules/fluent-inline/docs/options.md.`,
    ],
  ),
  'invalid-option': define('error', 'An option has a value that it cannot take.', useGivenText),
  'no-messages': define('error', 'No catalogue was found.', (d: { where: string; example: string }) => [
    `Found no messages in ${d.where}.`,
    `Add a file such as ${d.example}, or give the "messages" option a folder or a pattern with {locale}. Files of another format need the "translator" option. If all messages come from load() or from components, list the site's locales in "locales".`,
  ]),
  'no-source-locale': define(
    'error',
    'The source locale is not named and cannot be guessed, or has no messages.',
    (d: { named?: string; found: string[] }) => [
      d.named ? `The source locale "${d.named}" has no messages.` : 'Cannot tell which locale is the source.',
      `Set "sourceLocale" to one of: ${d.found.join(', ')}.`,
    ],
  ),
  'unknown-locale': define(
    'error',
    'An option or a call names a locale that the project does not have.',
    (d: { locale: string; nearest?: string; known: string[]; setting?: string }) => [
      `The project has no locale "${d.locale}"${d.setting ? `, which ${d.setting} names` : ''}.`,
      `${didYouMean(d.nearest)}Add its messages, or use one of: ${d.known.join(', ')}.`,
    ],
  ),
  'not-a-locale': define(
    'warn',
    'A file or folder among the catalogues is not named after a locale, and is not read.',
    (d: { name: string }) => [
      `"${d.name}" is not the name of a locale, so its messages are not read.`,
      'Name it with a language tag such as "de" or "pt-BR", or move it out of the messages folder.',
    ],
  ),
  'locale-spelling': define(
    'error',
    'Two files or folders spell one locale differently.',
    (d: { locale: string; first: string; second: string; other: string }) => [
      `"${d.second}" here and "${d.first}" in ${d.other} both mean the locale ${d.locale}.`,
      'Merge the two, or spell them alike.',
    ],
  ),
  'load-failed': define(
    'error',
    'The `load` option threw, or gave something other than text.',
    (d: { locale: string; cause: string }) => [
      `load("${d.locale}") failed: ${d.cause}`,
      'Make it return the text of a catalogue, or undefined where it has none.',
    ],
  ),
  'mark-left': define(
    'error',
    'Another plugin copied or changed a placeholder before its text was filled in.',
    (d: { file: string }) => [
      `${d.file} holds a placeholder that cannot be filled: another plugin copied or changed the code before the locales were linked.`,
      `Set strategy: 'separate' in the options of fluent-inline.`,
    ],
  ),
  'unsupported-setup': define('error', "The bundler's set-up cannot give a right result.", useGivenText),
}
