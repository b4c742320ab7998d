import path from 'node:path'
import fs from 'node:fs'
import { compileScript, parse } from '@vue/compiler-sfc'
import { expect, test } from 'vitest'
import { projectOf } from '../support/compile.ts'
import { makeProject } from '../support/project.ts'

test("asking Vue for a component's props does not change how it compiles that component", async () => {
  const root = makeProject({
    'props.ts': 'export interface Props { t: (id: string) => string }',
    'A.vue': `<script setup lang="ts">
import { shout } from './shout.ts'
import type { Props } from './props.ts'
defineProps<Props>()
</script>
<template>{{ shout(t('a')) }}</template>`,
  })
  const filename = path.join(root, 'A.vue')
  const code = fs.readFileSync(filename, 'utf8')
  expect((await projectOf({ en: '' })).scan(filename, code).sites).toEqual([])

  // In development a template reads the imports that it uses from what `setup` returns.
  const files = { fileExists: fs.existsSync, readFile: (file) => fs.readFileSync(file, 'utf8') }
  const { content } = compileScript(parse(code, { filename }).descriptor, { id: 'a', fs: files })
  expect(content).toMatch(/__returned__ = .*\bshout\b/)
})
