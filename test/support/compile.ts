// Compiles messages and runs the generated code, with no bundler in between.
import { FluentBundle, FluentResource } from '@fluent/bundle'
import { afterEach, beforeEach } from 'vitest'
import { emitCall, emitFunction } from '../../src/messages/compiler/emit.ts'
import { loadSettings } from '../../src/project/options/settings.ts'
import { Project } from '../../src/project/project.ts'
import * as functionHelpers from '../../src/browser/runtime/functions.ts'
import * as helpers from '../../src/browser/runtime/index.ts'
import { recordDiagnostic } from './diagnostics.ts'

// A project hands its diagnostics over when they are taken, so those that a test has left are taken for it.
const opened = []
let sharedCount = 0
beforeEach(() => void (sharedCount = opened.length))
afterEach(() => {
  for (const { reporter } of opened) reporter.take()
  opened.length = sharedCount
})

export async function openProject(root, options) {
  const project = new Project(await loadSettings(root, { onDiagnostic: recordDiagnostic, ...options }))
  opened.push(project)
  await project.catalog.prepare(project.locales)
  return project
}

/** A project whose catalogues are these texts, by locale. The first is the source. */
export function projectOf(catalogues, options = {}) {
  const locales = Object.keys(catalogues)
  return openProject(import.meta.dirname, {
    locales,
    sourceLocale: locales[0],
    load: (locale) => catalogues[locale],
    ...options,
  })
}

const helper = (name) => (name.startsWith('function:') ? `fns.${name.slice(9)}` : `rt.${name}`)

export function evaluate(code, fns = {}, values = []) {
  return new Function('rt', 'fns', 'values', `"use strict"; return ${code}`)(
    { ...helpers, ...functionHelpers },
    fns,
    values,
  )
}

/** The code for `t(id, { a: values[0], b: values[1] })`. */
export function codeOf(project, locale, id, names = [], { style, ...request } = {}) {
  const args = [...names, ...(request.literals ?? []).map(([name]) => name)]
  const result = project.compiler.compile({ kind: 'text', id, args, ...request }, locale)
  return emitCall(result, names, { helper, ...style }).reduce(
    (code, piece, at) => `${code}values[${at - 1}]${piece}`,
  )
}

/** What `t(id, { …args written out })` gives. */
export function translate(project, locale, id, args = {}, { fns, ...request } = {}) {
  return evaluate(codeOf(project, locale, id, Object.keys(args), request), fns, Object.values(args))
}

/** The code of a function that gives what `t(id, args)` does. */
export function functionOf(project, locale, id, style) {
  return emitFunction(project.compiler.compile({ kind: 'text', id }, locale), 'object', { helper, ...style })
}

/** The text by each route: arguments written out, an object known only at run time, and literals folded. */
export function byEachRoute(project, locale, id, args) {
  const isLiteral = ([, value]) => typeof value === 'string' || Number.isFinite(value)
  const literals = Object.entries(args).filter(isLiteral)
  const rest = Object.fromEntries(Object.entries(args).filter((pair) => !isLiteral(pair)))
  return [
    translate(project, locale, id, args),
    evaluate(functionOf(project, locale, id))(args),
    translate(project, locale, id, rest, { literals }),
  ]
}

/** The reference library, with later texts overriding earlier ones. */
export function reference(locales, texts, options) {
  const bundle = new FluentBundle(locales, options)
  for (const text of [texts].flat()) bundle.addResource(new FluentResource(text), { allowOverrides: true })
  return (id, args, errors = []) => {
    const [name, attribute] = id.split('.')
    const message = bundle.getMessage(name)
    return bundle.formatPattern(attribute ? message.attributes[attribute] : message.value, args, errors)
  }
}

export const withoutMarks = (text) => text.replace(/[\u2068\u2069]/g, '')
