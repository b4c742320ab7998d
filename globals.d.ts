// Declares the names that need no import. A project gets them with /// <reference types="fluent-inline/globals" />.
import type { t as text, ta as attributes } from 'fluent-inline'

// These are `var` so that the generated declarations can repeat them.
declare global {
  var t: typeof text
  var $t: typeof text
  var ta: typeof attributes
  var $ta: typeof attributes
}

declare module 'vue' {
  interface ComponentCustomProperties {
    t: typeof text
    $t: typeof text
    ta: typeof attributes
    $ta: typeof attributes
  }
}
