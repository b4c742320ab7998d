// Jest's transforms are synchronous, and reading options and catalogues is not. So a worker thread does the work, and
// this thread blocks until it has answered.

import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads'
import { distFile } from '../../core/lazy.ts'
import type { Tasks } from './tasks.ts'

export interface WorkerChannel {
  port: MessagePort
  /** The worker sets its one element to 1 once it has posted an answer. */
  signal: Int32Array
}

export type WorkerAnswer = { value: unknown } | { error: string }

type Result<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>

/** A worker that crashes cannot answer, and this thread cannot hear of the crash while it waits. */
const TIMEOUT_MS = 120_000

let channel: WorkerChannel | undefined

export function callWorker<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Result<Name> {
  const { port, signal } = (channel ??= startWorker())
  Atomics.store(signal, 0, 0)
  port.postMessage({ name, input })
  Atomics.wait(signal, 0, 0, TIMEOUT_MS)
  const answer: WorkerAnswer = receiveMessageOnPort(port)?.message ?? {
    error: 'fluent-inline did not answer.',
  }
  if ('error' in answer) throw Object.assign(new Error(answer.error), { stack: answer.error })
  return answer.value as Result<Name>
}

function startWorker(): WorkerChannel {
  const { port1, port2 } = new MessageChannel()
  const signal = new Int32Array(new SharedArrayBuffer(4))
  const workerData: WorkerChannel = { port: port2, signal }
  new Worker(distFile('jest-worker'), { workerData, transferList: [port2] }).unref()
  return { port: port1, signal }
}
