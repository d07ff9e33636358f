import type { Session, Source } from './worker/session.ts'

const PATIENCE_MS = 2000

export const pause = (milliseconds: number): Promise<void> => new Promise((resume) => setTimeout(resume, milliseconds))
const start = (): Worker => new Worker('worker/main.js', { type: 'module' })

/** The library runs in a worker, so that no file or filter can hold up typing. */
export class Remote {
  private worker = start()
  private file: File | undefined
  /** How many runs and checks have not been answered. */
  private unanswered = 0
  private stopping: Promise<void> | undefined

  call<Method extends keyof Session>(
    method: Method,
    ...args: Parameters<Session[Method]>
  ): Promise<Awaited<ReturnType<Session[Method]>>> {
    const { port1, port2 } = new MessageChannel()
    this.worker.postMessage([method, args], [port2])
    const weight = method === 'run' || method === 'check' ? 1 : 0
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

  async open(file: File | undefined): Promise<Source> {
    const source = await this.call('open', file)
    // A copy, since the file may have changed on disk by the time of a restart.
    this.file = file && new File([await file.arrayBuffer()], file.name)
    return source
  }

  /** Stops the last filter. One that is stuck in a row, as a regular expression may be, takes the worker with it. */
  stop(): Promise<void> {
    this.stopping ??= this.interruptOrRestart().finally(() => {
      this.stopping = undefined
    })
    return this.stopping
  }

  private async interruptOrRestart(): Promise<void> {
    if (this.unanswered === 0) return
    if (await Promise.race([this.call('interrupt').then(() => true), pause(PATIENCE_MS)])) return
    this.worker.terminate()
    this.worker = start()
    this.unanswered = 0
    await this.open(this.file)
  }
}
