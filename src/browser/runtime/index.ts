// The runtime helpers that generated code calls. Each export is tree-shakable and takes the locale as an argument, so
// one copy serves every locale of a build.

export { argument, count, has, plain, warnOfString } from './arguments.ts'
export * from './auto.ts'
export { DATETIME, NUMBER, datetime, number } from './builtins.ts'
export { localeNamed, preferred } from './choice.ts'
export { escape, is, text } from './format.ts'
export * from './formats.ts'
export * from './intl.ts'
export { findRoot, namesLocale, routerBase, urlOf } from './navigation.ts'
export { forPage } from './page-locale.ts'
export { switchTo } from './page-switch.ts'
export { localizeBase } from './router.ts'
export * from './table.ts'
export * from './vue-i18n.ts'

/** An empty export that a build can refer to, to make the bundler put the helpers in a particular chunk. */
export const anchor = {}
