import { readSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { pipeline, Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { InputError } from '../errors.ts'
import { CUT_SHORT, Input, randomAccessOf } from '../input.ts'

const CHUNK_BYTES = 1 << 16
const FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a directory.',
  EACCES: 'Permission is denied.',
  Z_BUF_ERROR: 'The gzip data is cut short.',
  Z_DATA_ERROR: 'The gzip data is damaged.',
}

/** `-` is standard input. */
export async function withInput<Result>(name: string, use: (input: Input) => Promise<Result>): Promise<Result> {
  const refuse = (error: unknown): never => {
    const { code = '', message } = error as NodeJS.ErrnoException
    throw error instanceof InputError ? error : new InputError(name, undefined, FAULTS[code] ?? message)
  }
  async function* chunksOf(stream: Readable, count: (bytes: number) => void): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of stream) {
        count(chunk.length)
        yield chunk
      }
    } catch (error) {
      refuse(error)
    }
  }
  const handle = name === '-' ? undefined : await open(name).catch(refuse)
  const stored = handle?.createReadStream({ highWaterMark: CHUNK_BYTES, autoClose: false }) ?? process.stdin
  const streams: Readable[] = [stored]
  try {
    const stats = await handle?.stat()
    const fill = (target: Uint8Array, start: number): void => {
      if (readSync(handle?.fd ?? 0, target, 0, target.length, start) < target.length)
        throw new InputError(name, undefined, CUT_SHORT)
    }
    const file = stats?.isFile() && stats.size > 0 ? randomAccessOf(name, stats.size, fill) : undefined
    let input: Input = new Input(
      name,
      chunksOf(stored, (bytes) => {
        input.bytesRead += bytes
      }),
      file,
    )
    const head = await input.peek(({ length, 0: first }) => length >= 2 || (length === 1 && first !== 0x1f))
    if (head[0] === 0x1f && head[1] === 0x8b) {
      const gunzip = createGunzip({ chunkSize: CHUNK_BYTES })
      pipeline(Readable.from(input.chunks(), { objectMode: false }), gunzip, () => {})
      streams.push(gunzip)
      input = new Input(
        name,
        chunksOf(gunzip, () => {}),
        undefined,
      )
    }
    return await use(input)
  } finally {
    for (const stream of streams) stream.destroy()
    await handle?.close()
  }
}
