// Bundlers lower syntax, but add no missing functions and cannot rewrite a regular expression. So the code that ships in
// an app uses only what the oldest browsers among Vite 6's default targets have, going by MDN's data.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { makeProject, ROOT } from '../support/project.ts'

const TARGETS = { chrome: 87, edge: 88, firefox: 78, safari: 14 }

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data')

function isTooNew(feature) {
  return Object.entries(TARGETS).some(([browser, target]) => {
    const versions = [feature?.__compat?.support[browser] ?? []].flat()
    const isIn = ({ version_added }) => parseFloat(`${version_added}`.replace('≤', '')) <= target
    return versions.length > 0 && !versions.some(isIn)
  })
}

/** MDN's entry for something that TypeScript's own libraries declare. */
function featureOf(declaration, name) {
  const owner = ts.findAncestor(declaration.parent, (node) => node.name && !ts.isParameter(node))
  const builtins = { ...javascript.builtins.Intl, ...javascript.builtins }
  if (!owner) return builtins[name] ?? api[name] ?? api.Window[name]
  const type = owner.name.text.replace(/^Readonly|Constructor$/g, '').replace('ParentNode', 'Element')
  return builtins[type]?.[name] ?? api[type]?.[name] ?? api[type]?.[`${name}_static`]
}

/** `a?.()`, `a?.b` and `typeof a` do not need `a` to exist. */
function isOptional(node) {
  const use = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node
  return ts.isTypeOfExpression(use.parent) || (use.parent.questionDotToken && use.parent.expression === use)
}

function findTooNew(files) {
  const program = ts.createProgram(files, {
    lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
  })
  const checker = program.getTypeChecker()
  const found = []
  const guarded = new Set()
  const visit = (node) => {
    if (ts.isTypeNode(node)) return
    const note = (what) => found.push(`${path.basename(node.getSourceFile().fileName)}: ${what}`)
    if (ts.isRegularExpressionLiteral(node) && /\(\?<[=!]|\/\w*[dv]\w*$/.test(node.text)) note(node.text)
    const declarations = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.declarations : undefined
    const standard = declarations?.find((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()))
    if (standard && isTooNew(featureOf(standard, node.text))) {
      // In `a?.b`, a browser that lacks `a` never asks for `b`.
      if (isOptional(node) || (node.parent.questionDotToken && guarded.has(node.parent.expression)))
        guarded.add(node.parent)
      else note(node.text)
    }
    ts.forEachChild(node, visit)
  }
  for (const file of files) visit(program.getSourceFile(file))
  return found
}

test('the code that ships in an app runs in the oldest browsers that we support', () => {
  const folder = path.join(ROOT, 'src/browser')
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'))
  const sample = `[1].at(0); Object.hasOwn({}, 'a'); structuredClone(1); new Intl.Segmenter(); /(?<=a)b/
crypto.randomUUID(); crypto.randomUUID?.(); [[1]].flat(); 'a'.replaceAll('a', 'b')`
  const root = makeProject({ 'sample.ts': sample })
  // Safari 14.0 lacks `Intl.ListFormat`, and gets a list with commas.
  const caught = ['formats.ts: ListFormat', 'formats.ts: format']
  const inSample = ['at', 'hasOwn', 'structuredClone', 'Segmenter', '/(?<=a)b/', 'randomUUID']
  expect(findTooNew([...files.map((name) => path.join(folder, name)), path.join(root, 'sample.ts')])).toEqual(
    [...caught, ...inSample.map((name) => `sample.ts: ${name}`)],
  )
})
