// What generated code calls. Every export tree-shakes on its own, and none knows a locale: it is always passed in,
// so one copy serves every locale of a build.

export { argument, count, has, plain } from './arguments.ts'
export { DATETIME, NUMBER, datetime, number } from './builtins.ts'
export { escape, is, text } from './format.ts'
export { routerBase, switchTo, urlOf } from './navigation.ts'
export { table } from './table.ts'

/** Something to use that does nothing, for a build that wants the helpers in a certain chunk. */
export const anchor = {}
