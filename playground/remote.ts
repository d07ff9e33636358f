import type { Session } from './worker/session.ts'

const PATIENCE_MS = 2000

export const pause = (milliseconds: number): Promise<void> => new Promise((resume) => setTimeout(resume, milliseconds))
const start = (): Worker => new Worker('worker.js', { type: 'module' })

/** The library runs in a worker, so that no file or filter can hold up typing. */
export class Remote {
  private worker = start()
  /** How many calls that run the user's text have not been answered. */
  private unanswered = 0
  private stopping: Promise<boolean> | undefined

  call<Method extends keyof Session>(
    method: Method,
    ...args: Parameters<Session[Method]>
  ): Promise<Awaited<ReturnType<Session[Method]>>> {
    const { port1, port2 } = new MessageChannel()
    this.worker.postMessage([method, args], [port2])
    const weight = method === 'open' || method === 'interrupt' ? 0 : 1
    this.unanswered += weight
    return new Promise((resolve, reject) => {
      port1.onmessage = ({ data }) => {
        port1.close()
        this.unanswered -= weight
        if ('error' in data) reject(new Error(data.error))
        else resolve(data.result)
      }
    })
  }

  /**
   * Stops the last filter. One that is stuck in a row, as a regular expression may be, takes the worker with it. Then the
   * result is false, and the worker has no data.
   */
  stop(): Promise<boolean> {
    this.stopping ??= this.interruptOrRestart().finally(() => {
      this.stopping = undefined
    })
    return this.stopping
  }

  private async interruptOrRestart(): Promise<boolean> {
    if (this.unanswered === 0) return true
    if (await Promise.race([this.call('interrupt').then(() => true), pause(PATIENCE_MS)])) return true
    this.worker.terminate()
    this.worker = start()
    this.unanswered = 0
    return false
  }
}
