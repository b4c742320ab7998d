// Lists the elements in a page's head. This uses patterns and not parse5, because every build of several locales calls
// it and most have no other reason to load a parser.

export interface HeadElement {
  /** In lower case. */
  name: string
  /** By their names in lower case. The values are HTML, with character references as they were written. */
  attributes: Map<string, string>
  /** The element's source, with its content and end tag. */
  html: string
  start: number
}

export const ATTRIBUTES = String.raw`(?:[^>"']|"[^"]*"|'[^']*')*`
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g

/** One thing that can stand before the body. The head's own tags are optional, so anything else starts the body. */
const HEAD_TOKEN = new RegExp(
  [
    String.raw`\s+|<!--[^]*?-->|<[!?][^>]*>|</?(?:html|head)(?=[\s>])${ATTRIBUTES}>|</(?:meta|link|base)>`,
    String.raw`<(meta|link|base)(?=[\s/>])(${ATTRIBUTES})>`,
    String.raw`<(title|script|style|noscript|template)(?=[\s/>])(${ATTRIBUTES})>[^]*?</\3\s*>`,
    // A server may fill these in later, as in `%HEAD%` or `{{ head }}`, so they do not end the head.
    '[^<]+',
  ].join('|'),
  'giy',
)

export function headElements(page: string): HeadElement[] {
  return [...page.matchAll(HEAD_TOKEN)].flatMap((match) => {
    const name = match[1] ?? match[3]
    if (!name) return []
    const attributes = [...(match[2] ?? match[4]!).matchAll(ATTRIBUTE)].map(
      ([, key, ...values]) => [key!.toLowerCase(), values.join('')] as const,
    )
    return { name: name.toLowerCase(), attributes: new Map(attributes), html: match[0], start: match.index }
  })
}

/** The `<base>` element that sets the URL against which the page's relative URLs resolve. */
export function baseElement(page: string): HeadElement | undefined {
  return headElements(page).find(({ name, attributes }) => name === 'base' && attributes.has('href'))
}
