// Runs tasks on this thread and on workers beside it, and gives their results in order.

import type { Host, Thread } from '../host.ts'
import type { Work } from '../reader.ts'
import type { Answer, Briefing, Order } from './messages.ts'

/** A worker has its next tasks at hand, since this thread is busy with its own. */
const TASKS_FOR_A_WORKER = 3
/** Bounds the results that wait in memory for an earlier one. */
const MOST_TURNS = 32

/** A task's place in the order. */
interface Turn<Task> {
  readonly task: Task
  isPending: boolean
  answer: Answer
}

export interface SharedWork<Task, Result> extends Omit<Work<Task, Result>, 'setup'> {
  /** For each worker, before its first task. `isFirst` is false if it has had an earlier briefing. */
  briefing(isFirst: boolean): Briefing
  /** Asked before each task. It may start workers. */
  mayShare(): boolean
  warn(text: string): void
}

class Worker {
  private readonly thread: Thread
  /** Those who wait for its next answers. */
  private readonly waiting: ((answer: Answer) => void)[] = []
  hasEnded = false
  isBriefed = false

  constructor(threads: NonNullable<Host['threads']>) {
    this.thread = threads.start({
      onMessage: (answer) => this.waiting.shift()?.(answer as Answer),
      onEnd: () => {
        this.hasEnded = true
        for (const take of this.waiting.splice(0)) take(undefined)
      },
    })
  }

  get hasRoom(): boolean {
    return !this.hasEnded && this.waiting.length < TASKS_FOR_A_WORKER
  }

  ask(order: Order, take: (answer: Answer) => void): void {
    if (this.hasEnded) take(undefined)
    else {
      this.thread.post(order)
      this.waiting.push(take)
    }
  }

  holdProcess(holds: boolean): void {
    this.thread.holdProcess(holds)
  }

  stop(): Promise<unknown> {
    return this.thread.stop()
  }
}

/** This thread never waits for a worker to start, and takes over whatever one fails to do. */
export class Pool {
  private readonly host: Host
  private workers: Worker[] | undefined
  private wake: (() => void) | undefined

  constructor(host: Host) {
    this.host = host
  }

  /** Only the first call counts. */
  start(count: number): void {
    const { threads } = this.host
    if (this.workers || !threads) return
    this.workers = []
    try {
      while (this.workers.length < count) this.workers.push(new Worker(threads))
    } catch {
      // The system has no more threads, or the process may not start any.
    }
  }

  async stop(): Promise<void> {
    await Promise.all((this.workers ?? []).map((worker) => worker.stop()))
  }

  async *inOrder<Task, Result>(work: SharedWork<Task, Result>): AsyncGenerator<Result> {
    const tasks = (async function* () {
      yield* work.tasks
    })()
    const turns: Turn<Task>[] = []
    const isReady = new Map<Worker, boolean>()
    const nextTurn = async (): Promise<Turn<Task> | undefined> => {
      const next = turns.length < MOST_TURNS ? await tasks.next() : undefined
      if (!next || next.done) return undefined
      turns.push({ task: next.value, isPending: true, answer: undefined })
      return turns.at(-1)
    }

    for (;;) {
      const workers = work.mayShare() ? (this.workers ?? []).filter(({ hasEnded }) => !hasEnded) : []
      for (const worker of workers) {
        if (!isReady.has(worker)) this.brief(worker, work.briefing, isReady)
        while (isReady.get(worker) && worker.hasRoom) {
          const turn = await nextTurn()
          if (!turn) break
          this.assign(worker, turn)
        }
      }
      if (turns[0]?.isPending === false) {
        const { task, answer } = turns.shift() as Turn<Task>
        for (const text of answer?.warnings ?? []) work.warn(text)
        yield answer ? (answer.result as Result) : await work.run(task)
        continue
      }
      const turn = await nextTurn()
      if (turn) {
        // One that is not ahead of any other is run in its turn, above.
        if (turns.length > 1) turn.answer = await answerOf(() => work.run(turn.task))
        turn.isPending = false
        if (workers.length > 0) await this.host.pause()
      } else if (turns.length === 0) return
      else if (turns[0].isPending) await this.nextAnswer()
    }
  }

  private brief(worker: Worker, briefing: (isFirst: boolean) => Briefing, isReady: Map<Worker, boolean>): void {
    isReady.set(worker, false)
    worker.ask({ briefing: briefing(!worker.isBriefed) }, (answer) => isReady.set(worker, answer !== undefined))
    worker.isBriefed = true
  }

  private assign(worker: Worker, turn: Turn<unknown>): void {
    worker.ask({ task: turn.task }, (answer) => {
      turn.answer = answer
      turn.isPending = false
      this.wake?.()
    })
  }

  /** Workers keep the process alive only meanwhile, so that a loop which is abandoned does not. */
  private async nextAnswer(): Promise<void> {
    for (const worker of this.workers ?? []) worker.holdProcess(true)
    await new Promise<void>((resolve) => {
      this.wake = resolve
    })
    for (const worker of this.workers ?? []) worker.holdProcess(false)
  }
}

async function answerOf(run: () => unknown): Promise<Answer> {
  try {
    return { result: await run(), warnings: [] }
  } catch {
    return undefined
  }
}
