// Real webpack and Rspack builds of throw-away projects, with the built plugin and loader.
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { rspack } from '@rspack/core'
import rspackPlugin from 'fluent-inline/rspack'
import webpackPlugin from 'fluent-inline/webpack'
import HtmlPlugin from 'html-webpack-plugin'
import CssPlugin from 'mini-css-extract-plugin'
import { VueLoaderPlugin } from 'vue-loader'
import webpack from 'webpack'
import { recordPrinted } from '../../support/diagnostics.ts'
import { readFiles } from '../../support/project.ts'

export const WEBPACK = {
  name: 'webpack',
  bundler: webpack,
  fluent: webpackPlugin,
  HtmlPlugin,
  CssPlugin,
  diskCache: (folder) => ({ type: 'filesystem', cacheDirectory: folder }),
  typescript: { loader: 'ts-loader', options: { transpileOnly: true } },
}

export const RSPACK = {
  name: 'Rspack',
  bundler: rspack,
  fluent: rspackPlugin,
  HtmlPlugin: rspack.HtmlRspackPlugin,
  CssPlugin: rspack.CssExtractRspackPlugin,
  diskCache: (directory) => ({ type: 'persistent', storage: { type: 'filesystem', directory } }),
  typescript: {
    loader: 'builtin:swc-loader',
    options: {
      jsc: { parser: { syntax: 'typescript', tsx: true }, transform: { react: { runtime: 'automatic' } } },
    },
  },
}

export const loaderRule = (options) => ({
  test: /\.(vue|[jt]sx?)$/,
  exclude: /node_modules/,
  enforce: 'pre',
  loader: 'fluent-inline/loader',
  options,
})

/** A config with vue-loader. `rules` and `plugins` are added to its own. */
export function configOf(root, { rules = [], plugins = [], output, vue, ...rest } = {}) {
  return {
    context: root,
    mode: 'production',
    entry: './main.js',
    devtool: false,
    infrastructureLogging: { level: 'none' },
    optimization: { minimize: false },
    output: { path: path.join(root, 'dist'), ...output },
    module: {
      rules: [{ test: /\.vue$/, loader: 'vue-loader', options: { isServerBuild: false, ...vue } }, ...rules],
    },
    plugins: [new VueLoaderPlugin(), ...plugins],
    ...rest,
  }
}

/** Throws the build's errors as one. */
export async function run({ bundler }, config) {
  const compiler = bundler(config)
  const stats = await promisify(compiler.run.bind(compiler))().finally(
    promisify(compiler.close.bind(compiler)),
  )
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
  for (const { message } of warnings) recordPrinted(message)
  if (errors.length) throw new Error(errors.map(({ message }) => message).join('\n'))
  return { ...outputOf(config.output?.path), stats, warnings: warnings.map(({ message }) => message) }
}

export function outputOf(dist) {
  const files = dist && fs.existsSync(dist) ? readFiles(dist) : {}
  return { dist, files, manifest: files['fluent-inline.json'] && JSON.parse(files['fluent-inline.json']) }
}
