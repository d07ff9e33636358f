// The platform where there is no Node: only Blobs, and no threads but the caller's own.

import { InputError, UsageError } from '../features/files/errors.ts'
import type { Host } from '../features/files/host.ts'

export const host: Host = { codecs: {}, list: refusePath, open: refusePath, gunzip, pause }

function refusePath(): never {
  throw new UsageError('Only Node can read a path. Give a File or a Blob, such as that of `response.blob()`.')
}

async function* gunzip(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const source = chunks[Symbol.asyncIterator]()
  const compressed = new ReadableStream({
    async pull(controller) {
      const { done, value } = await source.next()
      if (done) controller.close()
      else controller.enqueue(value)
    },
  })
  const reader = compressed.pipeThrough(new DecompressionStream('gzip')).getReader()
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
  } catch (cause) {
    if (cause instanceof InputError) throw cause
    const reason = 'The gzip data is damaged or cut short, or has several members, which a browser does not read.'
    throw new InputError(name, undefined, reason, { cause })
  }
}

/** A timer would wait 4 ms, and a second in a hidden tab. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel()
    port1.addEventListener('message', () => {
      port1.close()
      resolve()
    })
    port1.start()
    port2.postMessage(undefined)
  })
}
