// Netlify's own parser and matcher decide. What its CDN does with a match follows its documentation.
import path from 'node:path'
import { parseAllRedirects } from '@netlify/redirect-parser'
import redirector from 'netlify-redirector'
import { fetchStatic, findStatic } from './static-host.ts'

export async function netlifyRules(root, netlifyConfigPath) {
  const { redirects, errors } = await parseAllRedirects({
    redirectsFiles: [path.join(root, '_redirects')],
    netlifyConfigPath,
  })
  if (errors.length) throw errors[0]
  const rules = redirects.map(({ from, query, ...rule }) => ({ ...rule, origin: from, params: query }))
  const matcher = await redirector.parseJSON(JSON.stringify(rules), {})

  return (request) => {
    const url = new URL(request.url)
    const cookies = new URLSearchParams(request.headers.get('Cookie')?.replaceAll('; ', '&'))
    const firstLanguage = request.headers.get('Accept-Language')?.split(/[,;]/)[0] ?? ''
    const match = matcher.match({
      scheme: 'https',
      host: url.hostname,
      path: url.pathname,
      query: url.search.slice(1),
      getHeader: (name) => (name === 'X-Language' ? firstLanguage : ''),
      getCookie: (name) => cookies.get(name) ?? '',
    })
    if (!match?.to || (!match.force && findStatic(root, url.pathname))) return fetchStatic(root, request)
    if (match.status === 200) return fetchStatic(root, new Request(new URL(match.to, url), request))
    if (match.status === 404)
      return new Response(fetchStatic(root, new Request(new URL(match.to, url))).body, { status: 404 })
    return new Response(null, { status: match.status, headers: { Location: match.to + url.search } })
  }
}
