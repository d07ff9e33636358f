import { open } from 'node:fs/promises'
import { pipeline, Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { InputError } from './errors.ts'

const CHUNK_BYTES = 1 << 16
const GZIP_MARK = Buffer.of(0x1f, 0x8b)
const CUT_SHORT = 'The file is cut short.'
const FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a directory.',
  EACCES: 'Permission is denied.',
  Z_BUF_ERROR: 'The gzip data is cut short.',
  Z_DATA_ERROR: 'The gzip data is damaged.',
}

/** Bytes that can be read in any order, as the formats with a footer need. */
export interface RandomAccess {
  readonly size: number
  /** The result has its own memory, so that typed arrays in it are aligned. */
  read(start: number, length: number): Promise<Uint8Array<ArrayBuffer>>
}

/** The bytes of a file, or for `-` of standard input, with gzip taken off. */
export class Input {
  readonly name: string
  /** The name reaches these very bytes again, which is not so for a pipe or for gzip. */
  isPlainFile = false
  /** How much of the file as it is stored has been read. Whoever reads it by its name keeps this up. */
  bytesRead = 0
  private file: Awaited<ReturnType<typeof open>> | undefined
  private readonly streams: Readable[] = []
  private source!: AsyncIterator<Buffer>
  /** Read from the source, and not yet handed out. */
  private held: Buffer = Buffer.alloc(0)

  private constructor(name: string) {
    this.name = name
  }

  /** The caller must `close` it. */
  static async open(name: string): Promise<Input> {
    const input = new Input(name)
    try {
      await input.start()
      return input
    } catch (error) {
      await input.close()
      throw input.faultOf(error)
    }
  }

  /** The next bytes, which stay to be read. It waits for more only until they are enough. */
  async peek(isEnough: (head: Buffer) => boolean): Promise<Buffer> {
    while (!isEnough(this.held)) {
      const chunk = await this.next()
      if (!chunk) break
      this.held = Buffer.concat([this.held, chunk])
    }
    return this.held
  }

  async *chunks(): AsyncGenerator<Buffer> {
    for (let chunk = await this.take(); chunk; chunk = await this.take()) yield chunk
  }

  /** Exactly so many bytes, in memory of their own. */
  async read(length: number): Promise<Uint8Array<ArrayBuffer>> {
    const parts: Buffer[] = []
    for (let missing = length; missing > 0; ) {
      const chunk = await this.take()
      if (!chunk) throw new InputError(this.name, undefined, CUT_SHORT)
      parts.push(chunk.subarray(0, missing))
      this.held = chunk.subarray(missing)
      missing -= chunk.length
    }
    return joinBytes(parts)
  }

  /** What is no plain file is read into memory whole. */
  async randomAccess(): Promise<RandomAccess> {
    const file = this.isPlainFile ? this.file : undefined
    const parts: Buffer[] = []
    if (!file) for await (const chunk of this.chunks()) parts.push(chunk)
    const whole = joinBytes(parts)
    const size = file ? (await file.stat()).size : whole.length
    const read: RandomAccess['read'] = async (start, length) => {
      if (!(start >= 0 && length >= 0 && start + length <= size)) throw new InputError(this.name, undefined, CUT_SHORT)
      if (!file) return whole.slice(start, start + length)
      const bytes = new Uint8Array(length)
      const { bytesRead } = await file.read(bytes, 0, length, start)
      if (bytesRead < length) throw new InputError(this.name, undefined, CUT_SHORT)
      return bytes
    }
    return { size, read }
  }

  async close(): Promise<void> {
    for (const stream of this.streams) stream.destroy()
    await this.file?.close()
  }

  private async start(): Promise<void> {
    this.file = this.name === '-' ? undefined : await open(this.name)
    this.isPlainFile = (await this.file?.stat())?.isFile() ?? false
    const stored = this.file?.createReadStream({ highWaterMark: CHUNK_BYTES, autoClose: false }) ?? process.stdin
    this.streams.push(stored)
    this.source = this.counted(stored)
    const head = await this.peek(({ length, 0: first }) => length >= 2 || (length === 1 && first !== GZIP_MARK[0]))
    if (!head.subarray(0, 2).equals(GZIP_MARK)) return

    const rest = { [Symbol.asyncIterator]: () => compressed }
    const compressed = this.source
    const gunzip = createGunzip({ chunkSize: CHUNK_BYTES })
    gunzip.write(head)
    // A failure comes out of the last stream too, where `next` reports it.
    pipeline(Readable.from(rest, { objectMode: false }), gunzip, () => {})
    this.streams.push(gunzip)
    this.source = gunzip[Symbol.asyncIterator]()
    this.held = Buffer.alloc(0)
    this.isPlainFile = false
  }

  private async *counted(stream: Readable): AsyncGenerator<Buffer> {
    for await (const chunk of stream) {
      this.bytesRead += chunk.length
      yield chunk
    }
  }

  private async take(): Promise<Buffer | undefined> {
    const { held } = this
    this.held = held.subarray(held.length)
    return held.length > 0 ? held : this.next()
  }

  private async next(): Promise<Buffer | undefined> {
    try {
      return (await this.source.next()).value
    } catch (error) {
      throw this.faultOf(error)
    }
  }

  private faultOf(error: unknown): InputError {
    if (error instanceof InputError) return error
    const { code = '', message } = error as NodeJS.ErrnoException
    return new InputError(this.name, undefined, FAULTS[code] ?? message)
  }
}

export async function withInput<Result>(name: string, use: (input: Input) => Promise<Result>): Promise<Result> {
  const input = await Input.open(name)
  try {
    return await use(input)
  } finally {
    await input.close()
  }
}

/** Unlike `Buffer.concat`, it never gives a part of a shared pool. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}
