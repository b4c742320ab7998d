// The worker thread behind `callWorker`.

import { workerData } from 'node:worker_threads'
import { tasks, type Tasks } from './tasks.ts'
import type { WorkerAnswer, WorkerChannel } from './worker-client.ts'

const { port, signal } = workerData as WorkerChannel

port.on('message', async ({ name, input }: { name: keyof Tasks; input: never }) => {
  const answer: WorkerAnswer = await tasks[name](input).then(
    (value) => ({ value }),
    (error: Error) => ({ error: error.stack ?? String(error) }),
  )
  port.postMessage(answer)
  Atomics.store(signal, 0, 1)
  Atomics.notify(signal, 0)
})
