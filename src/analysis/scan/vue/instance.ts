// The names that a Vue component puts on its instance, where its template and `this` find them.

import type { Node, Program } from 'oxc-parser'
import {
  forEachChild,
  functionOf,
  isNamed,
  nameOf,
  propertiesOf,
  propertyOf,
  returnedBy,
  stringOf,
  unwrap,
  type Property,
} from '../../syntax/ast.ts'
import { declaredIn, variablesIn } from '../../syntax/declarations.ts'
import type { Environment } from '../../values/environment.ts'
import { evaluate } from '../../values/evaluate.ts'
import { enterScope } from '../../values/scopes.ts'
import { force, FOREIGN, memberIn, type Value } from '../../values/value.ts'

export interface InstanceMember {
  name: string
  /** Set if the member is an alias of a top-level name, as in `methods: { t }`. */
  alias?: { of: string; node: Node }
  /** Whether the member is a function that the component defines itself. */
  isFunction?: boolean
}

/** The options object that the script exports, directly or through a wrapper such as `defineComponent()`. */
export function optionsOf(program: Program): Node | undefined {
  const follow = (wrapped: Node | null | undefined, hops: number): Node | undefined => {
    const node = wrapped && unwrap(wrapped)
    if (node?.type === 'CallExpression') return follow(node.arguments[0], hops)
    if (node?.type !== 'Identifier' || !hops) return node ?? undefined
    return follow(variablesIn(program.body).find(({ id }) => id.name === node.name)?.init, hops - 1)
  }
  return follow(program.body.findLast((node) => node.type === 'ExportDefaultDeclaration')?.declaration, 2)
}

export function membersOf(options: Node | undefined): InstanceMember[] {
  return propertiesOf(options).flatMap(({ name, value }) => {
    const listed = (): InstanceMember[] => listedIn(value).map((name) => ({ name }))
    if (name === 'props' || name === 'inject' || name === 'computed') return listed()
    if (name === 'methods') return [...listed(), ...propertiesOf(value).map((method) => toMember(method, []))]
    const fn = name === 'data' || name === 'setup' ? functionOf(value) : undefined
    if (!fn) return []
    const locals = [...declaredIn(fn), ...declaredIn(fn.body)]
    return returnedBy(fn.body)
      .flatMap(propertiesOf)
      .map((property) => toMember(property, locals))
  })
}

export interface SetupMember {
  name: string
  value: Value
  /** The property that returns the value. Its calls are compiled, so it needs no table. */
  node?: Node
}

/** The compat library's values that `setup()` exposes to the template and to `this`, under any name. */
export function setupMembers(options: Node | undefined, outside: Environment): SetupMember[] {
  const { compat } = outside.module
  const setup = compat && functionOf(propertyOf(options, 'setup')?.value)
  const [returned, another] = setup ? returnedBy(setup.body) : []
  if (!setup || !returned || another) return []
  const inside = enterScope(setup.body, enterScope(setup, outside))
  const whole = force(evaluate(returned, inside))
  const members = [...compat.names].flatMap((name): SetupMember[] => {
    const member = memberIn(whole, name)
    return member ? [{ name, value: force(member) }] : []
  })
  const written = propertiesOf(returned).map(({ name, value, node }) => ({
    name,
    value: evaluate(value, inside),
    node,
  }))
  return [...members, ...written].filter(
    ({ value }) => value === compat.context || (value.kind === 'function' && value.compat),
  )
}

/** The components and directives that the options register, by the names that a script would give them: `vFocus`. */
export function assetsOf(options: Node | undefined, { bindings }: Environment): [string, Value][] {
  const components = propertiesOf(propertyOf(options, 'components')?.value)
  const directives = listedIn(propertyOf(options, 'directives')?.value)
  const valueOf = (node: Node): Value => {
    const value = node.type === 'Identifier' ? bindings.get(node.name) : undefined
    return value?.kind === 'component' ? value : FOREIGN
  }
  return [
    ...components.map(({ name, value }): [string, Value] => [pascalCase(name), valueOf(value)]),
    ...directives.map((name): [string, Value] => [`v${pascalCase(name)}`, FOREIGN]),
  ]
}

export function pascalCase(name: string): string {
  return name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase())
}

function toMember({ name, value, node }: Property, locals: string[]): InstanceMember {
  return value.type === 'Identifier' && !locals.includes(value.name)
    ? { name, alias: { of: value.name, node } }
    : { name, isFunction: 'params' in unwrap(value) }
}

/** The names in `['a']`, `{ a }` and `{ ...mapGetters(['a']) }`. */
function listedIn(wrapped: Node | null | undefined): string[] {
  const node = wrapped && unwrap(wrapped)
  if (node?.type === 'ArrayExpression')
    return node.elements.flatMap((element) => (element && stringOf(element)) ?? [])
  if (node?.type === 'CallExpression') return node.arguments.flatMap(listedIn)
  if (node?.type !== 'ObjectExpression') return []
  return node.properties.flatMap((property) =>
    property.type === 'Property' ? (nameOf(property) ?? []) : listedIn(property.argument),
  )
}

export interface DeclaredProps {
  names: string[]
  /** Whether some of the props' type is declared in another file, so that `names` may be incomplete. */
  isPartial: boolean
}

/** The props of `<script setup>`. Types are looked up in the plain `<script>` too. */
export function propsOf(setup: Program, plain: Program | undefined): DeclaredProps {
  const props: DeclaredProps = { names: [], isPartial: false }
  const types = [...(plain?.body ?? []), ...setup.body]
    .map((node) => (node.type === 'ExportNamedDeclaration' && node.declaration) || node)
    .filter((node) => node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration')
  const followed = new Set<Node>()

  const addType = (node: Node): void => {
    if (followed.has(node)) return
    followed.add(node)
    if (node.type === 'TSPropertySignature' || node.type === 'TSMethodSignature')
      props.names.push(nameOf(node) ?? '')
    else if (node.type === 'Identifier') {
      const found = types.filter(({ id }) => id.name === node.name)
      found.forEach(addType)
      props.isPartial ||= !found.length
    } else forEachChild(node, (child, key) => key !== 'id' && addType(child))
  }
  const search = (node: Node): void => {
    if (node.type === 'CallExpression' && isNamed(node.callee, 'defineProps')) {
      props.names.push(...listedIn(node.arguments[0]))
      if (node.typeArguments) addType(node.typeArguments)
    } else if (!node.type.includes('Function')) forEachChild(node, search)
  }
  search(setup)
  return props
}
