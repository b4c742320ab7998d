import { execFile } from 'node:child_process'
import path from 'node:path'
import { CLI, ROOT } from '../support/project.ts'

export function node(args, cwd, env = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, GITHUB_WORKSPACE: '', ...env }, maxBuffer: 2 ** 28 }
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    )
  })
}

export const cli = (line, cwd, env) => node([CLI, ...line.split(' ')], cwd, env)

/** The errors of `tsc` or `vue-tsc`, as "file:line" with their messages. */
export async function typeErrors(checker, cwd) {
  const bin = { tsc: 'typescript/bin/tsc', 'vue-tsc': 'vue-tsc/bin/vue-tsc.js' }[checker]
  const { stdout, stderr } = await node([path.join(ROOT, 'node_modules', bin), '--pretty', 'false'], cwd)
  return (stdout + stderr)
    .split(/\n(?! )/)
    .filter(Boolean)
    .map((error) => ({ at: error.replace(/\((\d+),[^]*/, ':$1'), error }))
}

/** The places of the lines that end in a comment saying "wrong". */
export function markedWrong(files) {
  return Object.entries(files).flatMap(([name, text]) =>
    text.split('\n').flatMap((line, at) => (/(\/\/|<!--) wrong\b/.test(line) ? `${name}:${at + 1}` : [])),
  )
}

/** A diagnostic as "code file:line:column". */
export const brief = (root) => (found) =>
  `${found.code} ${path.relative(root, path.resolve(root, found.file ?? ''))}:${found.line}:${found.column}`
