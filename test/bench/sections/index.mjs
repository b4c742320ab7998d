// A section's `measure(context)` gives plain data, and its `report(data)` gives that data as tables.
import * as build from './build.mjs'
import * as growth from './growth.mjs'
import * as runtime from './runtime.mjs'
import * as size from './size.mjs'

export const SECTIONS = { size, build, runtime, growth }
