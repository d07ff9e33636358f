import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import type { Range, Report } from './line-ranges.ts'
import { packed, type Task } from './line-task.ts'

/** A range's place in the order. It is empty while a worker has the range. */
interface Turn {
  reports?: Report[]
}

interface Thread {
  readonly worker: Worker
  /** What its next messages answer. Its first only says that it is ready. */
  readonly turns: Turn[]
  isReady: boolean
}

/** The main thread reads about this much in the time that a worker takes to start and warm up. */
const BYTES_FOR_A_WORKER = 1 << 27
const MOST_WORKERS = 7
/** A worker has its next ranges at hand, since the main thread is busy with its own. */
const RANGES_FOR_A_WORKER = 3
/** Bounds the matches that wait in memory for an earlier range. */
const MOST_TURNS = 32

const SCRIPT = new URL(`./line-worker${extname(import.meta.url)}`, import.meta.url)

export function workerCountFor(fileSize: number): number {
  return Math.min(Math.floor(fileSize / BYTES_FOR_A_WORKER), availableParallelism() - 1, MOST_WORKERS)
}

/** Threads that filter ranges beside the main one. It never waits for one to start. */
export class LineWorkers {
  private readonly threads: Thread[]
  private failure: Error | undefined
  private wake: (() => void) | undefined

  constructor(count: number, task: Task) {
    const workerData = count > 0 ? packed(task) : undefined
    this.threads = Array.from({ length: count }, () => this.start(workerData))
  }

  async *inOrder(ranges: Iterator<Range, undefined>, filterHere: (range: Range) => Report[]): AsyncGenerator<Report[]> {
    const turns: Turn[] = []
    const nextRange = (): Range | undefined => (turns.length < MOST_TURNS ? ranges.next().value : undefined)
    for (;;) {
      if (this.failure) throw this.failure
      this.handOut(nextRange, turns)
      const finished = turns[0]?.reports
      if (finished) {
        turns.shift()
        yield finished
        continue
      }
      const range = nextRange()
      if (range) {
        turns.push({ reports: filterHere(range) })
        // Lets in the workers' messages.
        await setImmediate()
      } else if (turns.length === 0) return
      else await this.nextMessage()
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()))
  }

  private handOut(nextRange: () => Range | undefined, turns: Turn[]): void {
    for (const thread of this.threads) {
      while (thread.isReady && thread.turns.length < RANGES_FOR_A_WORKER) {
        const range = nextRange()
        if (!range) return
        const turn: Turn = {}
        turns.push(turn)
        thread.turns.push(turn)
        thread.worker.postMessage(range)
      }
    }
  }

  private nextMessage(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve
    })
  }

  private start(workerData: unknown): Thread {
    const thread: Thread = { worker: new Worker(SCRIPT, { workerData }), turns: [], isReady: false }
    thread.worker.on('message', (reports: Report[]) => {
      const turn = thread.turns.shift()
      if (turn) turn.reports = reports
      thread.isReady = true
      this.wake?.()
    })
    thread.worker.on('error', (error) => {
      this.failure = error
      this.wake?.()
    })
    return thread
  }
}
