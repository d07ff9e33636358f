// Where the output of `filter` or `match` goes.

import { once } from 'node:events'
import { Replacement } from '../features/files/node/replace-file.ts'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

export interface Sink {
  write(data: string | Uint8Array): Promise<void> | void
  /** All has been written. */
  commit(): void
  /** It must be called in any case. */
  close(): void
}

export function standardOutput(): Sink {
  return {
    async write(data) {
      if (data.length > 0 && !process.stdout.write(data)) await once(process.stdout, 'drain')
    },
    commit() {},
    close() {},
  }
}

/** The file stays as it was unless the run succeeds. */
export function fileOutput(name: string): Sink {
  const replacement = new Replacement(name)
  function close(): void {
    replacement.discard()
    for (const signal of SIGNALS) process.off(signal, stop)
  }
  function stop(signal: NodeJS.Signals): void {
    close()
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.on(signal, stop)
  return { write: (data) => replacement.write(data), commit: () => replacement.commit(), close }
}
