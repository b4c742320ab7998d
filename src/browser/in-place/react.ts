// What stands in for fluent-inline/react in an app that switches in place.

import { Localized as FixedLocalized } from '../components/react.ts'
import { followSwitches } from './use-switches.ts'

export { useSwitches } from './use-switches.ts'

export const Localized = /* @__PURE__ */ followSwitches(FixedLocalized)
