// Makes docs/diagnostics.md from the catalogue of codes. Run it after a change there: node scripts/diagnostics-page.mjs
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { createJiti } from 'jiti'
import { format, resolveConfig } from 'prettier'

export const PAGE = fileURLToPath(new URL('../docs/diagnostics.md', import.meta.url))

const INTRODUCTION = `# Diagnostics

<!-- Made from src/core/diagnostics/codes by scripts/diagnostics-page.mjs. -->

A diagnostic is an error or a warning. Each has a code, which stays the same from release to release, and says how to fix
the mistake. If the mistake is in a call or a catalogue, it also shows the line:

\`\`\`text
src/App.vue:4:11 error [unknown-id] en has no message "welcom".
  > 4 | <h1>{{ t('welcom') }}</h1>
      |          ^
  Fix: Did you mean "welcome"? Correct the id, or add the message to the en catalogue.
\`\`\`

A developer's mistake stops the build. A translator's mistake only warns, and the message falls back. In the tables below,
"error in the source" means an error in the source locale and a warning in a translation.

The option \`diagnostics\` sets a code's level to \`'error'\`, \`'warn'\` or \`'off'\`, for builds and for [\`fluent-inline check\`](command.md#check) alike.
\`onDiagnostic\` gets each one, once in a build or on a dev server, as \`{ code, severity, message, fix, file, line, column, frame, locale }\`. A mistake
that is in no file, such as a wrong option, has no \`file\`, \`line\`, \`column\` or \`frame\`.

\`\`\`js
// fluent-inline.config.js
export default {
  diagnostics: { 'missing-translation': 'error', 'unused-message': 'off' },
}
\`\`\`
`

const LEVELS = { error: 'error', warn: 'warning', 'error-in-source': 'error in the source' }

export async function diagnosticsPage() {
  const { GROUPS } = await createJiti(import.meta.url, { fsCache: false }).import(
    '../src/core/diagnostics/codes/index.ts',
  )
  const sections = Object.entries(GROUPS).map(([title, codes]) => {
    const rows = Object.entries(codes).map(
      ([code, { level, summary }]) =>
        `| \`${code}\` | ${LEVELS[level]} | ${summary.replaceAll('|', '\\|')} |`,
    )
    return [`## ${title}`, '', '| Code | Level | Meaning |', '|-|-|-|', ...rows.sort(), ''].join('\n')
  })
  return format([INTRODUCTION, ...sections].join('\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE })
}

if (process.argv[1] === fileURLToPath(import.meta.url)) fs.writeFileSync(PAGE, await diagnosticsPage())
