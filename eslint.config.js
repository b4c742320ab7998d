import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'
import importOrder from './scripts/import-order.js'

const unitTestImports = {
  files: ['test/**/*.unit.test.*'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: '^(playwright-core|express|node:(https?|net))$|/(browser|serve|pages|http|daemons)\\.ts$',
            message: 'A unit test needs no browser or server. Move this test to a file without ".unit".',
          },
        ],
      },
    ],
  },
}

export default defineConfig(
  { ignores: ['**/dist', '**/node_modules', '.tmp', 'test/surface/fixtures/*/site'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { 'vue/multi-word-component-names': 'off' } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'import-order': importOrder } } },
    rules: {
      'local/import-order': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  unitTestImports,
)
