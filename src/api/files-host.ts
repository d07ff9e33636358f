// The platform in Node. For a browser, bundlers take files-host.browser.ts in its place.

import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { Host, Thread, ThreadListener } from '../features/files/host.ts'
import { nodeHost } from '../features/files/node/host.ts'

export const host: Host = { ...nodeHost, threads: { cores: availableParallelism, start } }

function start({ onMessage, onEnd }: ThreadListener): Thread {
  const worker = new Worker(new URL(`./files-worker${extname(import.meta.url)}`, import.meta.url))
  worker.on('message', onMessage).on('error', onEnd).on('exit', onEnd).unref()
  return {
    post: (message) => worker.postMessage(message),
    holdProcess: (holds) => (holds ? worker.ref() : worker.unref()),
    stop: () => worker.terminate(),
  }
}
