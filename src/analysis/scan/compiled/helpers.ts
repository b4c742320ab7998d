// The functions of frameworks that compiled templates and JSX call. They are recognised by their imports, because a
// minifier gives them other names.

import type { ImportDeclaration, Node } from 'oxc-parser'
import type { ScanContext } from '../context.ts'
import { keyOf, unwrap } from '../script/ast.ts'
import type { Binding } from '../script/bindings.ts'

/**
 * `unref` returns its argument. `render` is only called by Vue's render functions. `element` takes a tag and its props,
 * and so does `lazy-element`, whose props are getters. `html` takes a string of HTML. `untrack` calls its argument, and
 * `track` only reads it.
 */
export type HelperRole =
  'unref' | 'render' | 'element' | 'lazy-element' | 'resolve-component' | 'html' | 'untrack' | 'track'

const helpers = (roles: Partial<Record<HelperRole, string>>): Map<string, Binding> =>
  new Map(
    Object.entries(roles).flatMap(([role, names]) =>
      names.split(' ').map((name): [string, Binding] => [name, { kind: 'helper', role: role as HelperRole }]),
    ),
  )

const HELPERS_BY_PACKAGE: [specifier: RegExp, helpers: Map<string, Binding>][] = [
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

/** The bindings of the helpers that an import brings. */
export function importedHelpers({ source, specifiers }: ImportDeclaration): [string, Binding][] {
  const members = HELPERS_BY_PACKAGE.find(([specifier]) => specifier.test(source.value))?.[1]
  if (!members) return []
  return specifiers.flatMap((specifier): [string, Binding][] => {
    const binding: Binding | undefined =
      specifier.type === 'ImportSpecifier'
        ? members.get(keyOf(specifier.imported, false)!)
        : { kind: 'object', members }
    return binding ? [[specifier.local.name, binding]] : []
  })
}

/** The role of the helper that a node calls, if it is such a call. */
export function helperCalledBy(node: Node | undefined, { bindings }: ScanContext): HelperRole | undefined {
  if (node?.type !== 'CallExpression') return undefined
  const callee = unwrap(node.callee)
  const name = callee.type === 'MemberExpression' ? callee.object : callee
  let binding = name.type === 'Identifier' ? bindings.get(name.name) : undefined
  if (callee.type === 'MemberExpression')
    binding =
      binding?.kind === 'object' ? binding.members.get(keyOf(callee.property, callee.computed)!) : undefined
  return binding?.kind === 'helper' ? binding.role : undefined
}

/** Whether an import shows that the module may have a compiled Vue template. */
export function isRenderHelper(binding: Binding): boolean {
  if (binding.kind === 'object') return [...binding.members.values()].some(isRenderHelper)
  return binding.kind === 'helper' && (binding.role === 'render' || binding.role === 'resolve-component')
}
