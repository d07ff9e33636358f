import { InputError } from './errors.ts'

export const CUT_SHORT = 'The file is cut short.'

/** Bytes that can be read in any order, as the formats with a footer and the worker threads need. */
export interface RandomAccess {
  readonly size: number
  /** Exactly so many bytes. The result has its own memory, so that typed arrays in it are aligned. */
  read(start: number, length: number): Promise<Uint8Array<ArrayBuffer>>
  /** Fills a buffer that the caller uses again, or a part of a WebAssembly memory. */
  readInto(target: Uint8Array, start: number): Promise<void>
}

/** The bytes of a file, a pipe or a `Blob`, with any compression taken off. Every fault is an `InputError`. */
export class Input {
  /** For messages. `-` is standard input. */
  readonly name: string
  /** The same bytes in any order, whatever has been read here. Undefined for a pipe, and for what was compressed. */
  readonly file: RandomAccess | undefined
  /** How much of the file as it is stored has been read. Whoever reads `file` keeps this up, for the progress line. */
  bytesRead = 0
  private readonly source: AsyncIterator<Uint8Array>
  /** Read from the source, and not yet handed out. */
  private held: Uint8Array = new Uint8Array(0)

  constructor(name: string, source: AsyncIterator<Uint8Array>, file: RandomAccess | undefined) {
    this.name = name
    this.source = source
    this.file = file
  }

  /** The next bytes, which stay to be read. It waits for more only until they are enough. */
  async peek(isEnough: (head: Uint8Array) => boolean): Promise<Uint8Array> {
    while (!isEnough(this.held)) {
      const chunk = await this.next()
      if (!chunk) break
      this.held = joinBytes([this.held, chunk])
    }
    return this.held
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    for (let chunk = await this.take(); chunk; chunk = await this.take()) yield chunk
  }

  /** Exactly so many bytes, in memory of their own. */
  async read(length: number): Promise<Uint8Array<ArrayBuffer>> {
    const parts: Uint8Array[] = []
    for (let missing = length; missing > 0; ) {
      const chunk = await this.take()
      if (!chunk) throw new InputError(this.name, undefined, CUT_SHORT)
      parts.push(chunk.subarray(0, missing))
      this.held = chunk.subarray(missing)
      missing -= chunk.length
    }
    return joinBytes(parts)
  }

  /** What has no `file` is read into memory whole. */
  async randomAccess(): Promise<RandomAccess> {
    if (this.file) return this.file
    const parts: Uint8Array[] = []
    for await (const chunk of this.chunks()) parts.push(chunk)
    const whole = joinBytes(parts)
    return randomAccessOf(this.name, whole.length, (target, start) =>
      target.set(whole.subarray(start, start + target.length)),
    )
  }

  private async take(): Promise<Uint8Array | undefined> {
    const { held } = this
    this.held = held.subarray(held.length)
    return held.length > 0 ? held : this.next()
  }

  private async next(): Promise<Uint8Array | undefined> {
    return (await this.source.next()).value
  }
}

/** `fill` is asked only for bytes within the size. */
export function randomAccessOf(
  name: string,
  size: number,
  fill: (target: Uint8Array, start: number) => void | Promise<void>,
): RandomAccess {
  const requireWithin = (start: number, length: number): void => {
    if (!(start >= 0 && length >= 0 && start + length <= size)) throw new InputError(name, undefined, CUT_SHORT)
  }
  return {
    size,
    async read(start, length) {
      requireWithin(start, length)
      const bytes = new Uint8Array(length)
      await fill(bytes, start)
      return bytes
    },
    async readInto(target, start) {
      requireWithin(start, target.length)
      await fill(target, start)
    },
  }
}

/** For comparing a file's first bytes with a format's mark. */
export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

/** The result has its own memory. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}
