// The libraries that the option `compat` can name. To add one, write a folder like these and list it here.

import { keysOf } from '../core/objects.ts'
import { fluentReact } from './fluent-react/index.ts'
import { fluentVue } from './fluent-vue/index.ts'
import { vueI18n } from './vue-i18n/index.ts'

export const COMPAT_LIBRARIES = {
  'fluent-vue': fluentVue,
  '@fluent/react': fluentReact,
  'vue-i18n': vueI18n,
}

export const COMPAT_NAMES = keysOf(COMPAT_LIBRARIES)
