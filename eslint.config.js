import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** What each folder of src may import, beside the files at the top of src. docs/architecture.md has the picture. */
const BUILD_SIDE = ['diagnostics', 'formats', 'catalog', 'options', 'compiler', 'scan', 'project']
const upTo = (folder) => BUILD_SIDE.slice(0, BUILD_SIDE.indexOf(folder))
const MAY_IMPORT = {
  browser: [],
  hosting: ['diagnostics', 'compiler'],
  ...Object.fromEntries(BUILD_SIDE.map((folder) => [folder, upTo(folder)])),
  typegen: BUILD_SIDE,
  check: [...BUILD_SIDE, 'typegen'],
  standalone: [...BUILD_SIDE, 'typegen', 'hosting', 'browser'],
  inline: [...BUILD_SIDE, 'hosting'],
  output: [...BUILD_SIDE, 'hosting', 'inline'],
  build: [...BUILD_SIDE, 'hosting', 'inline', 'output', 'typegen'],
  bundlers: [...BUILD_SIDE, 'hosting', 'inline', 'output', 'typegen', 'build'],
  jest: [...BUILD_SIDE, 'inline', 'build', 'bundlers'],
  nuxt: [...BUILD_SIDE, 'hosting', 'output', 'typegen', 'standalone', 'build', 'bundlers'],
  cli: [...BUILD_SIDE, 'hosting', 'typegen', 'check', 'standalone'],
}

const oneWayImports = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other))
  const message = `Imports point one way: src/${folder} may import ${allowed.join(', ') || 'no other folder'}.`
  const patterns = barred.map((other) => ({
    regex: `^(\\.\\./)+${other}/`,
    message,
    // Code that writes calls of the runtime is checked against its types.
    allowTypeImports: other === 'browser',
  }))
  return {
    files: [`src/${folder}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  }
})

const scannerImports = {
  files: ['src/scan/**'],
  ignores: ['src/scan/compat/**'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [{ regex: '/compat/', message: 'The scanner reaches compat only through ScanExtension.' }],
      },
    ],
  },
}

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  oneWayImports,
  scannerImports,
  unitTestImports,
)
