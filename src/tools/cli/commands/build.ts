import path from 'node:path'
import { isWithin } from '../../../core/file-system.ts'
import { basePath } from '../../../hosting/urls.ts'
import { Project } from '../../../project/project.ts'
import { checkingFolders } from '../../join/folders.ts'
import { OutputFolder } from '../../join/output-folder.ts'
import { runForEachLocale } from '../../join/runs.ts'
import { joinSite } from '../../join/site.ts'
import { UsageError } from '../command.ts'
import { defineProjectCommand, openProject } from '../project-options.ts'

const EXAMPLE = 'fluent-inline build --out dist -- astro build --outDir "dist/{locale}"'

export default defineProjectCommand({
  summary: "Run another tool's build once for each locale, and make one site of the results",
  positionals: ['[command...]'],
  options: {
    out: { value: 'DIR', help: "The site's folder; each run must write to DIR/<locale> (default: dist)" },
    base: { value: 'PATH', help: 'The path that the site is under (default: /)' },
    jobs: { value: 'N', help: 'How many runs go at once (default: 1)' },
    verbose: { help: 'Show all that each run prints, and not only its warnings' },
  },
  notes: `The command goes last, after --. It runs with no shell, and with {locale} replaced in its arguments:
  ${EXAMPLE}
Each run has FLUENT_INLINE_LOCALE (de), FLUENT_INLINE_BASE (/de/) and FLUENT_INLINE_DIR (ltr) in its environment.
`,

  async run({ out: folder = 'dist', base = '/', jobs = '1', verbose = false, ...values }, command) {
    if (!command[0]) throw new UsageError(`The command is missing. Put it after --, as in: ${EXAMPLE}.`)
    if (!/^[1-9]\d*$/.test(jobs))
      throw new UsageError(`--jobs is ${JSON.stringify(jobs)}. Use a whole number, 1 or more.`)
    if (!/^\/(?!\/)/.test(base))
      throw new UsageError(`--base is ${JSON.stringify(base)}. Use a path, such as /app/.`)
    if (folder.includes('{locale}'))
      throw new UsageError("--out is the folder above the locales' folders. Leave {locale} out of it.")

    const opened = await openProject(values)
    // The option `locale` may name the locale for development. Each run overrides it.
    const project = opened.settings.locale ? new Project({ ...opened.settings, locale: undefined }) : opened
    const { locales, catalog, settings } = project
    const out = path.resolve(folder)
    if ([settings.root, ...catalog.files(catalog.locales)].some((file) => isWithin(out, file)))
      throw new UsageError(`--out is ${JSON.stringify(folder)}, which holds the project's own files.`)

    const output = new OutputFolder(out, settings.root)
    const pages = await output.replaceSite(locales, async () => {
      const siteBase = basePath(base)
      await checkingFolders(out, (onBuilt) =>
        runForEachLocale(locales, { command, siteBase, jobs: Number(jobs), verbose, onBuilt }),
      )
      output.requireRoomForSetAside()
      return joinSite(project, output, siteBase)
    })
    console.log(`Wrote ${folder}: ${pages} ${pages === 1 ? 'page' : 'pages'} in ${locales.join(', ')}`)
    if (!pages) console.warn('No HTML page is in every folder, so there is no root page and no host rule.')
  },
})
