// fluent-inline/nuxt

import { defineNuxtModule } from 'nuxt/kit'
import type { NuxtModule } from 'nuxt/schema'
import { setUpNuxt } from '../adapters/nuxt/module.ts'
import type { Options } from '../project/options/types.ts'

export type { Options }

const module: NuxtModule<Options> = defineNuxtModule<Options>({
  meta: { name: 'fluent-inline', configKey: 'fluentInline' },
  setup: setUpNuxt,
})

export default module
