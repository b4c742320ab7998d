import { CODES } from '../../../core/diagnostics/codes/index.ts'
import { FluentInlineError } from '../../../core/diagnostics/diagnostic.ts'
import { checkProject } from '../../check/index.ts'
import { PRINTERS } from '../../check/print.ts'
import { unknown } from '../command.ts'
import { defineProjectCommand, openProject, requireLocale } from '../project-options.ts'

export default defineProjectCommand({
  summary: 'Find the mistakes in the catalogues and in the calls, without bundling',
  options: {
    strict: { help: 'Exit with 1 on a warning too' },
    allow: {
      value: 'CODE',
      multiple: true,
      help: 'With --strict, let the warnings of this code pass; can be repeated',
    },
    all: { help: 'List every finding, not just the first few of each kind' },
    format: {
      value: 'FORMAT',
      help: 'text, json, or github for annotations in GitHub Actions (default: text)',
    },
    locale: { value: 'LOCALE', multiple: true, help: 'Check only this translation; can be repeated' },
    code: {
      value: 'CODE',
      multiple: true,
      help: 'List all findings of this code, and no others; can be repeated',
    },
  },
  notes: 'Exits with 1 if it finds an error.',

  async run({ strict, allow = [], all, format = 'text', locale, code: codes, ...values }) {
    if (!Object.hasOwn(PRINTERS, format)) throw unknown('format', format, Object.keys(PRINTERS))
    for (const code of [...(codes ?? []), ...allow])
      if (!Object.hasOwn(CODES, code)) throw unknown('code', code, Object.keys(CODES))
    const print = PRINTERS[format as keyof typeof PRINTERS]

    const project = await openProject(values).catch((error: unknown) => {
      // Print set-up errors in the requested format too, for programs that parse the output.
      if (error instanceof FluentInlineError && format !== 'text')
        console.log(print({ diagnostics: error.diagnostics, coverage: [] }, true))
      throw error
    })
    const only = locale?.map((spelling) => requireLocale(project, spelling))
    const found = await checkProject(project, only)
    const diagnostics = found.diagnostics.filter(({ code }) => codes?.includes(code) ?? true)
    console.log(print({ ...found, diagnostics }, Boolean(all || codes)))
    const fails = diagnostics.some(
      ({ code, severity }) => severity === 'error' || (strict && !allow.includes(code)),
    )
    return fails ? 1 : 0
  },
})
