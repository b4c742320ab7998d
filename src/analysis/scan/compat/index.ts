// The `compat` option: compiles the calls of fluent-vue or @fluent/react, as an extension of the scanner.

import type { Settings } from '../../../project/options/settings.ts'
import type { ScanContext } from '../context.ts'
import type { ScanExtension } from '../extension.ts'
import { createModuleResolver } from '../module-resolver.ts'
import { UNKNOWN, type Binding } from '../script/bindings.ts'
import { setupMembers } from './instance.ts'
import { scanLibraryLocalized } from './jsx.ts'
import { libraryOf } from './libraries.ts'
import { redirectToShim, scanLibraryCall, scanLibraryValue } from './script.ts'
import { registerVueAssets, scanDirectiveT, scanI18n } from './template.ts'
import { declare, valueOf, type AnalysisContext } from './values.ts'

/** Returns undefined if the option is not set. */
export function compatExtension(
  { compat, names, root, aliases }: Settings,
  isPassedOn: () => boolean,
): ScanExtension | undefined {
  if (!compat) return undefined
  const library = { ...libraryOf(compat, names), isPassedOn }
  const resolveImport = createModuleResolver(root, aliases)
  const analysisOf = ({ bindings, scan }: ScanContext): AnalysisContext => ({
    library,
    resolveImport,
    bindings,
    file: scan.source.file,
    dependencies: scan.dependencies,
  })
  const vueAssets = compat === 'fluent-vue' ? ['I18n', 'vT'] : []

  return {
    packageName: compat,
    globals: [
      ...[...library.names].map((name): [string, Binding] => [name, UNKNOWN]),
      ...vueAssets.map((name): [string, Binding] => [name, { kind: 'vue-asset' }]),
    ],
    bindingByName: (name) => library.byName.get(name),
    scopes: {
      enterScope(node, context) {
        const bindings = declare(node, analysisOf(context))
        return bindings === context.bindings ? context : { ...context, bindings }
      },
      bindingOf: (node, context) => valueOf(node, analysisOf(context)),
    },
    scanSpecifier: (specifier, context) => redirectToShim(specifier, context, library),
    scanExpression: (node, context) => scanLibraryValue(node, context, library),
    scanCall: (call, callee, context, access) => scanLibraryCall(call, callee, context, library, access),
    scanJsxElement: scanLibraryLocalized,
    vue: {
      setupMembers: (options, context) => setupMembers(options, analysisOf(context)),
      scanElement: scanI18n,
      scanDirective: scanDirectiveT,
      finishComponent: registerVueAssets,
    },
  }
}
