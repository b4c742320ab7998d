// Mistakes in catalogues.

import { didYouMean } from '../suggest.ts'
import { error, errorInSource, warning } from './define.ts'

export const messageCodes = {
  'bad-encoding': errorInSource(
    'A catalogue is neither UTF-8 nor UTF-16, and is not read.',
    (d: { cause: string }) => [`${d.cause}, and is not read.`, 'Save the file as UTF-8.'],
  ),
  'wrong-extension': warning<undefined>('An editor has added `.txt` to the name of a catalogue.', () => [
    'The name of this file ends in ".txt", so it is not read.',
    'Remove the ".txt".',
  ]),
  'no-such-layer': warning(
    'A folder in the option `messages` or `overrides` does not exist.',
    (d: { where: string; option?: string }) => [
      `The "${d.option ?? 'messages'}" option names ${d.where}, and there is no such folder.`,
      `Give a folder from the project's root, or a pattern with {locale} in it.`,
    ],
  ),
  'unreadable-file': errorInSource('A catalogue cannot be opened.', (d: { cause: string }) => [
    `Cannot read the file: ${d.cause}`,
    'Check that it exists and that you may read it.',
  ]),
  'broken-file': errorInSource(
    'Nothing in a catalogue can be used: its JSON is broken, or a custom translator fails on it.',
  ),
  'translator-failed': error('The `print` or `comment` of a custom translator fails.'),
  'broken-entry': warning('An entry breaks the syntax, and is left out.'),
  'broken-message': error(
    'A call uses a message whose entry in the source locale is broken.',
    (d: { id: string; cause: string; fix: string }) => [
      `"${d.id}" is in use, and its entry is broken: ${d.cause}`,
      d.fix,
    ],
  ),
  'duplicate-id': warning(
    'Two entries of one layer have the same id. In one file the first stays; across files the later path wins.',
    (d: { id: string; kept: string }) => [
      `"${d.id}" is defined twice. This entry is ignored; the one at ${d.kept} is used.`,
      'Remove or rename one of them.',
    ],
  ),
  'limit-exceeded': errorInSource('A file or a message is beyond a limit.'),
  'unknown-reference': errorInSource(
    'A message refers to a message, attribute or term that no locale in its chain has.',
    (d: { id: string; reference: string; nearest?: string; isLenient?: boolean }) => [
      `"${d.id}" refers to "${d.reference}", which does not exist.`,
      `${didYouMean(d.nearest)}Define it, or remove the reference.${!d.isLenient && /^\w[\w-]*$/.test(d.reference) ? ` A variable is written { $${d.reference} }.` : ''}`,
    ],
  ),
  'borrowed-reference': warning(
    'A translation refers to a message or term that only another language has.',
    (d: { reference: string; locale: string; from: string }) => [
      `${d.locale} has no "${d.reference}", so the one from ${d.from} is used.`,
      `Translate "${d.reference}" too.`,
    ],
  ),
  'cyclic-reference': errorInSource('A message or term refers to itself.', (d: { path: string[] }) => [
    `References form a cycle: ${d.path.join(' → ')}.`,
    'Remove one of these references.',
  ]),
  'unknown-function': errorInSource(
    'A message calls a function that is neither built in nor in `functions`.',
    (d: { name: string; nearest?: string }) => [
      `Unknown function ${d.name}().`,
      `${didYouMean(d.nearest)}Custom functions go in the "functions" option.`,
    ],
  ),
  'function-failed': errorInSource('A custom function cannot run at build time.'),
  'unknown-function-option': warning(
    'A built-in function, such as `NUMBER`, has an option or a value that Intl does not know.',
  ),
  'unknown-variable': warning(
    'A translation uses a variable that the call does not pass, or that the source message lacks.',
    (d: { id: string; name: string; nearest?: string; isLenient?: boolean }) => [
      `"${d.id}" uses ${d.isLenient ? `{${d.name}}` : `$${d.name}`}, which the source message lacks. It ${d.isLenient ? 'leaves a gap' : 'falls back'} wherever the app does not pass that.`,
      `${didYouMean(d.nearest && (d.isLenient ? `{${d.nearest}}` : `$${d.nearest}`))}Use the variables of the source message.`,
    ],
  ),
  'missing-translation': warning(
    'A locale lacks messages that the app uses. There is one for each locale.',
    (d: { locale: string; missing: number; total: number; first: string; library?: string }) => [
      `${d.library ? `In the library ${d.library}, ` : ''}${d.locale} lacks ${d.missing} of ${d.total} messages, such as "${d.first}".`,
      d.library
        ? `"fluent-inline missing ${d.locale} --library ${d.library}" prints them. The option "overrides" takes your translations.`
        : `"fluent-inline missing ${d.locale}" prints them.`,
    ],
  ),
  'unknown-tag': warning(
    'A message has a tag that is neither supplied nor text-level. Its content is shown without it.',
    (d: { id: string; name: string; isHtml?: boolean }) =>
      d.isHtml
        ? [
            `"${d.id}" has <${d.name}>, but a string of HTML keeps only text-level tags, so only the text inside is shown.`,
            `Show the message with <Localized id="${d.id}">, and supply the element, with its attributes, as a slot or in "elems".`,
          ]
        : [
            `"${d.id}" has the tag <${d.name}>, which is not supplied and is no text-level element, so only its text is shown.`,
            `Supply "${d.name}" as a slot or in "elems" of <Localized>, or remove the tag.`,
          ],
  ),
  'broken-markup': warning(
    'The tags of a message do not pair up. Its words are still shown.',
    (d: { id: string; cause: string }) => [
      `In "${d.id}", ${d.cause}.`,
      'Close each tag, in the reverse order of opening.',
    ],
  ),
  'types-not-written': warning(
    'The plugin cannot write the declarations of the ids.',
    (d: { file: string; cause: string }) => [
      `Cannot write the types to ${d.file}: ${d.cause}`,
      'Name another file in the "types" option, or set it to false.',
    ],
  ),
}
