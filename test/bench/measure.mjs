// Fresh processes, taking turns, and medians.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { text } from 'node:stream/consumers'

/** Settings of the shell that would change what is built, or cache compiled code between runs. */
const UNSET = ['NODE_ENV', 'NODE_OPTIONS', 'NODE_COMPILE_CACHE', 'FLUENT_INLINE_LOCALES', 'VITEST']

export function spawnNode(args, cwd, node = process.execPath) {
  const env = { ...process.env, NO_COLOR: '1', NODE_DISABLE_COMPILE_CACHE: '1' }
  for (const name of UNSET) delete env[name]
  return spawn(node, args, { cwd, env, stdio: ['pipe', 'pipe', 'pipe', 'pipe'] })
}

/** Gives the seconds from start to exit, those of CPU time, the peak resident bytes, and what was printed. */
export async function runNode(args, cwd, node) {
  const start = performance.now()
  const child = spawnNode(['--require', childScript('usage.cjs'), ...args], cwd, node)
  const [[code], output, errors, usage] = await Promise.all([
    once(child, 'close'),
    ...child.stdio.slice(1).map((stream) => text(stream)),
  ])
  const seconds = (performance.now() - start) / 1000
  if (code !== 0) throw new Error(`"${args.join(' ')}" failed in ${cwd}:\n${(output + errors).slice(-4000)}`)
  return { seconds, ...JSON.parse(usage), output }
}

function childScript(name) {
  return path.join(import.meta.dirname, 'child', name)
}

/**
 * Runs each task once a round, so that a slow spell of the machine hits all alike. Each round starts one task
 * further on. Gives each task's results, by its name. `rounds` is a number, or a function that says from the results
 * so far whether another round is needed.
 */
export async function interleave(tasks, rounds) {
  const names = Object.keys(tasks)
  const samples = Object.fromEntries(names.map((name) => [name, []]))
  for (let round = 0; typeof rounds === 'number' ? round < rounds : rounds(samples); round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length]
      samples[name].push(await tasks[name]())
    }
  }
  return samples
}

/** Builds the apps in turns. Gives each one's label, and its figures of each round. */
export async function timeBuilds(apps, rounds, bundler) {
  const samples = await interleave(
    mapValues(apps, (app) => () => app.build(bundler)),
    rounds,
  )
  return mapValues(samples, (results, name) => {
    const { seconds, cpu, memory } = columnsOf(results)
    return { label: apps[name].label, seconds, cpu, memory }
  })
}

/** Runs a script of child/ for each subject in turns, and checks that all give the same texts. */
export async function timeSubjects([script, ...args], subjects, dir, runs) {
  const task = (subject) => async () =>
    JSON.parse((await runNode([childScript(script), ...args, subject], dir)).output)
  const samples = await interleave(Object.fromEntries(subjects.map((name) => [name, task(name)])), runs)
  for (const subject of subjects) assert.deepEqual(samples[subject][0].texts, samples.bundle[0].texts)
  return mapValues(samples, (results) => columnsOf(results.map((result) => result.figures)))
}

/** `[{ a: 1 }, { a: 2 }]` as `{ a: [1, 2] }`. */
export function columnsOf(rows) {
  return mapValues(rows[0], (_, key) => rows.map((row) => row[key]))
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** The median of the ratios within each round. */
export function ratio(values, against) {
  return median(values.map((value, round) => value / against[round]))
}

/** The two ways to count a ratio: within each round, and between the medians. Noise drives them apart. */
export function bothRatios(values, against) {
  return [ratio(values, against), median(values) / median(against)]
}

/** How far the two ways may differ, as a share of the smaller. */
export const TOLERANCE = 0.03

export function ratiosAgree(values, against) {
  const ratios = bothRatios(values, against)
  return Math.max(...ratios) <= Math.min(...ratios) * (1 + TOLERANCE)
}

/** For `interleave`: at least `least` rounds, then more until each named task's ratios of time to `plain` agree. */
export function untilAgreed(names, least, most) {
  return (samples) => {
    const secondsOf = (name) => samples[name].map(({ seconds }) => seconds)
    const done = samples.plain.length
    return (
      done < least ||
      (done < most && !names.every((name) => ratiosAgree(secondsOf(name), secondsOf('plain'))))
    )
  }
}

export function mapValues(object, map) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]))
}
