// Mistakes in the app's calls.

import { didYouMean } from '../suggest.ts'
import { error, warning } from './define.ts'

type UnknownId = { id: string; locale: string; nearest?: string; foundIn: string[]; renamedTo?: string }

export const callCodes = {
  'unknown-id': error(
    'A call names a message or attribute that the source locale does not have.',
    (d: UnknownId) => {
      const others = `, but ${d.foundIn.slice(0, 3).join(', ')} ${d.foundIn.length > 1 ? 'have' : 'has'} it`
      const message = `${d.locale} has no message "${d.id}"${d.foundIn.length ? others : ''}.`
      return [d.id ? message : 'The id is missing or empty.', adviceOn(d)]
    },
  ),
  'unknown-proved-id': warning(
    'The id of a call is known only at run time, and can be one that the source locale does not have.',
    (d: UnknownId) => [
      `This id can be "${d.id}", and ${d.locale} has no such message.`,
      `${didYouMean(d.nearest)}Correct the id where it is written, or add the message to the ${d.locale} catalogue.`,
    ],
  ),
  'missing-argument': error(
    'The source message needs a variable that the call does not pass.',
    (d: { id: string; name: string; nearest?: string; isLenient?: boolean }) => [
      `"${d.id}" needs ${d.isLenient ? `{${d.name}}` : `$${d.name}`}, which this call does not pass.`,
      d.nearest
        ? `Rename the argument "${d.nearest}" to "${d.name}".`
        : `Add "${d.name}" to the call's arguments.`,
    ],
  ),
  'string-for-plural': warning(
    'A call passes a string for a variable that chooses a plural.',
    (d: { id: string; name: string }) => [
      `"${d.id}" chooses a plural by $${d.name}, and a string always gets the default variant.`,
      `Pass "${d.name}" as a number.`,
    ],
  ),
  'unsupported-call': error('A call has a form that cannot be compiled.'),
  'uncompiled-call': error(
    'A call with one of the ids stands where it is not compiled: in a `template` string, or in an excluded file.',
    (d: { name: string; id: string; place: 'template' | 'excluded' }) =>
      d.place === 'template'
        ? [
            `This template is a string that is compiled in the browser, where there is no "${d.name}" to give "${d.id}".`,
            'Move the call to a computed value, or the template to a .vue file.',
          ]
        : [
            `The option "include" or "exclude" leaves this file out, so ${d.name}('${d.id}') would ship as it is written.`,
            `Include the file, or import the function from 'fluent-inline'. If it is another "${d.name}", switch this diagnostic off.`,
          ],
  ),
  'unparsable-source': error('A file that may hold calls has a syntax error.', (d: { cause: string }) => [
    `Cannot look for calls in this file: ${d.cause}`,
    'Correct the syntax, or leave the file out with the "exclude" option.',
  ]),
  'translate-no-import': error(
    'A call under `translate="no"` is left as written, and its function is ours, which only exists at build time.',
    (d: { name: string }) => [
      `translate="no" leaves this call as written, but "${d.name}" is imported from fluent-inline and only exists at build time.`,
      'Put translate="yes" on this element, or call a function of your own.',
    ],
  ),
  'translate-no-unbound': warning(
    'A call under `translate="no"` is left as written, and the component defines no such function.',
    (d: { name: string }) => [
      `translate="no" leaves this call as written, and no "${d.name}" is in sight.`,
      `Put translate="yes" on this element, or give the component a "${d.name}" of its own.`,
    ],
  ),
  'run-time-bundles': error(
    'Code swaps the bundles of the library in `compat` or reads their messages, and a build has none.',
    (d: { name: string }) => [
      `There are no bundles at run time, so "${d.name}" cannot work here.`,
      `To change language, call switchLocale('de') from fluent-inline. For another locale's text, call t(id, args, { locale: 'de' }). It also has locale, locales and hasMessage.`,
    ],
  ),
  'run-time-messages': error(
    'The library in `compat` is given messages that are in no catalogue, such as those from a server.',
    (d: { name: string }) => [
      `Messages are compiled at build time, so those that "${d.name}" gets here would not replace any.`,
      'Put them into the catalogues, before the build if a server has them. If they are there already, switch this diagnostic off.',
    ],
  ),
  'unused-set-up': warning(
    'The library in `compat` is still given bundles or options, which have no effect.',
    (d: { library: string; option?: string }) =>
      d.option
        ? [
            `The option "${d.option}" of ${d.library} has no effect, since the build replaces that library.`,
            'Remove it. docs/migrating.md says what takes the place of each option.',
          ]
        : [
            `What is given to ${d.library} here has no effect, since the build supplies the messages.`,
            `Remove it, with the code that loads catalogues. To change language, call switchLocale('de') from fluent-inline.`,
          ],
  ),
  'unmatched-pattern': warning('A pattern in `dynamicIds` matches no id.', (d: { pattern: string }) => [
    `"${d.pattern}" in the option "dynamicIds" matches no message, so this call may not find its id.`,
    'Correct the pattern, or remove it.',
  ]),
  'whole-catalogue': warning(
    'An id is only known at run time and nothing narrows it, so the whole catalogue ships.',
    (d: {
      count: number
      size: string
      saved?: string
      isPassedOn?: boolean
      places: string[]
      unlisted: number
    }) => [
      `${d.isPassedOn ? 'The calls of this cannot be followed' : 'This id is only known at run time'}, so all ${d.count} messages ship (${d.size}, for each locale).` +
        (d.places.length
          ? ` They are also needed at ${d.places.join(', ')}${d.unlisted ? ` and ${d.unlisted} more` : ''}.`
          : ''),
      `${d.isPassedOn ? 'Call it directly, mark its ids' : 'Mark the ids that it can be'} with msg('id'), or list patterns for them in the "dynamicIds" option.` +
        ` Or set dynamicIds: 'auto', which loads each message with the code that names it${d.saved ? `, and saves up to ${d.saved} gzipped here` : ''}.`,
    ],
  ),
  'shared-id': warning(
    'The app and a library both mark an id, so a call that gets it from the other side shows its own message.',
    (d: { id: string; library: string }) => [
      `The library ${d.library} also marks "${d.id}". Its calls show its own message for that id, and yours show yours.`,
      'Rename your message, if this id passes between the two.',
    ],
  ),
}

function adviceOn({ id, locale, nearest, foundIn, renamedTo }: UnknownId): string {
  if (renamedTo)
    return `Did you mean "${renamedTo}", which nothing uses? If it was renamed, change the id here and in the translations.`
  // Only a fallback that the locale's readers are likely to understand is good advice.
  const fallback = foundIn.find((each) => [locale.split('-')[0], 'en'].includes(each.split('-')[0]))
  if (fallback)
    return `Add it to the ${locale} catalogue, or let ${locale} fall back: fallbacks: { '${locale}': ['${fallback}'] }.`
  return `${didYouMean(id ? nearest : undefined)}Correct the id, or add the message to the ${locale} catalogue.`
}
