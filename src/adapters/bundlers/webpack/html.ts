// What the config says about the pages: those of HTML plugins, and webpack's own.

import fs from 'node:fs'
import path from 'node:path'
import type { Compilation, Compiler } from 'webpack'
import { failSetup } from '../../../core/diagnostics/diagnostic.ts'
import { isPage } from '../../../emit/output/files.ts'
import { isRelativeBase } from '../../../hosting/urls.ts'

/** The templates of HTML plugins. Our loader cannot mark them, because it would switch off html-webpack-plugin's own. */
export function pageTemplates({ options, context }: Compiler): string[] {
  return options.plugins.flatMap((plugin) => {
    const { template } = (plugin as { options?: { template?: unknown } } | undefined)?.options ?? {}
    const file = typeof template === 'string' && path.resolve(context, template.replace(/^.*!|\?.*$/g, ''))
    return file && isPage(file) && fs.existsSync(file) ? [file] : []
  })
}

export function hasPages({ options: { output, plugins } }: Compiler): boolean {
  return (
    Boolean(output.html) ||
    plugins.some((plugin) => plugin && /^Html\w*Plugin$/.test(plugin.constructor.name))
  )
}

/** Whether `output.html` or an entry's `html` may move scripts into a page. */
export function inlinesScripts({ options: { output, entry } }: Compiler): boolean {
  return [output, ...(typeof entry === 'function' ? [] : Object.values(entry))].some((holder) => {
    const inline = (holder as { html?: { inline?: unknown } }).html?.inline
    return Boolean(inline) && inline !== 'style'
  })
}

/**
 * With the public path `./`, webpack looks for chunks beside the page, which moves into a locale's folder. `auto` looks
 * beside the script, which stays. A build with no pages keeps its setting, because `auto` throws outside a script tag.
 */
export function loadChunksBesideScripts(compiler: Compiler): void {
  const { output } = compiler.options
  if (hasPages(compiler) && ['', './'].includes(output.publicPath as string)) output.publicPath = 'auto'
}

/** A script in a page has no URL of its own, so with a relative public path it would look for files in the locale's folder. */
export function refuseInlinedLoading(compilation: Compilation, base: string): void {
  if (!isRelativeBase(base) || !inlinesScripts(compilation.compiler)) return
  const loadsFiles =
    [...compilation.chunks].some((chunk) => !chunk.isOnlyInitial()) ||
    compilation.getAssets().some(({ name, info }) => info.sourceFilename && !info.copied && !isPage(name))
  if (!loadsFiles) return
  failSetup(
    `With "html.inline" and a relative public path, a page in a locale's folder cannot find the lazy chunks and assets.`,
    `Set output.publicPath to the site's path, such as '/'.`,
  )
}
