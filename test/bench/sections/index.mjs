// A section's `measure(context)` gives plain data, and its `report(data)` gives that data as tables
// of figures and of targets.
import * as build from './build.mjs'
import * as check from './check.mjs'
import * as dev from './dev.mjs'
import * as growth from './growth.mjs'
import * as nuxt from './nuxt.mjs'
import * as runTimeIds from './run-time-ids.mjs'
import * as runtime from './runtime.mjs'
import * as server from './server.mjs'
import * as size from './size.mjs'
import * as switching from './switching.mjs'
import * as webpack from './webpack.mjs'

export const SECTIONS = {
  size,
  'run-time-ids': runTimeIds,
  build,
  runtime,
  switching,
  growth,
  webpack,
  nuxt,
  dev,
  check,
  server,
}
