// Errors in serving a build and in writing a host's rules. Their text stands where they are thrown, so that
// `fluent-inline/server` can be bundled for an edge host without the catalogue.

import { error } from './define.ts'

export const hostingCodes = {
  'no-manifest': error('The folder has no `fluent-inline.json`, or has none of the parts of a split build.'),
  'invalid-manifest': error('A manifest is not JSON, or a field is missing or wrong.'),
  'newer-manifest': error('A later version of fluent-inline wrote the manifest.'),
  'unservable-build': error(
    "A host cannot serve the build: it lacks a locale's pages, or a name or the base does not fit in a URL.",
  ),
  'broken-rules-block': error(
    "A host's config file has only one of the two comments around the generated rules, or has them reversed.",
  ),
  'invalid-host-config': error('`netlify.toml` is not TOML, or its redirects are not a list.'),
  'hidden-redirect': error(
    'A redirect in `netlify.toml` has headers or a rate limit, so it cannot be put ahead of the generated rules.',
  ),
  'invalid-argument': error('A function of `fluent-inline/server` got an argument that it cannot take.'),
  'needs-node': error('`createMiddleware` was called on a platform other than Node.'),
  'cannot-listen': error('`fluent-inline serve` cannot listen on the address and port.'),
}
