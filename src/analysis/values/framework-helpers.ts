// The functions of frameworks that compiled templates and JSX call. They are recognised by their imports, because a
// minifier gives them other names.

import type { Program } from 'oxc-parser'
import { importedNames } from '../syntax/declarations.ts'
import { objectOf, type HelperValue, type ObjectValue } from './value.ts'

function helpers(roles: Partial<Record<HelperValue['role'], string>>): ObjectValue {
  const members = Object.entries(roles).flatMap(([role, names]) =>
    names.split(' ').map((name) => [name, { kind: 'helper', role }]),
  )
  return objectOf(Object.fromEntries(members))
}

const HELPERS_BY_PACKAGE: [specifier: RegExp, helpers: ObjectValue][] = [
  [
    /^vue(?:\/server-renderer)?$/,
    helpers({
      unref: 'unref',
      render: 'openBlock toDisplayString renderSlot renderEffect ssrInterpolate ssrRenderAttr ssrRenderAttrs',
      element: 'createVNode createBlock createElementVNode createElementBlock ssrRenderComponent',
      'lazy-element': 'createComponent createComponentWithFallback',
      'resolve-component': 'resolveComponent',
      html: 'setHtml setBlockHtml',
    }),
  ],
  [/\/jsx(?:-dev)?-runtime(?:\.js)?$/, helpers({ element: 'jsx jsxs jsxDEV' })],
  [
    /^svelte\/internal\//,
    helpers({ html: 'html', untrack: 'untrack', track: 'deep_read_state legacy_pre_effect' }),
  ],
  [/^astro\//, helpers({ html: 'unescapeHTML' })],
]

/** The helpers that a module exports, if it is a framework's. */
export function helpersIn(specifier: string): ObjectValue | undefined {
  return HELPERS_BY_PACKAGE.find(([pattern]) => pattern.test(specifier))?.[1]
}

/** The roles of the helpers that a module imports. Any shows that it may have compiled templates or JSX. */
export function importedRoles(program: Program): HelperValue['role'][] {
  return importedNames(program).flatMap(({ from, name }) => {
    const members = [...(helpersIn(from)?.members ?? [])].filter(([each]) => !name || each === name)
    return members.map(([, helper]) => (helper as HelperValue).role)
  })
}
