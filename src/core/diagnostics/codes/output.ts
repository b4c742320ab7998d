// Faults in the files that a build has made.

import { error } from './define.ts'

export const outputCodes = {
  'missing-file': error(
    'A page names a script or a style sheet of the build that is not there.',
    (d: { page: string; url: string; actual?: string }) => [
      `${d.page} names ${d.url}, ${d.actual ? `which from the locale's folder does not lead to ${d.actual}` : 'which the build made and then renamed or removed'}.`,
      `${d.actual ? 'Use a URL that starts with "/" in the plugin that adds it.' : `Look for the plugin that adds that URL or removes that file; strategy: 'separate' lets it see the final names.`} If your server provides the file, set diagnostics: { 'missing-file': 'off' }.`,
    ],
  ),
}
