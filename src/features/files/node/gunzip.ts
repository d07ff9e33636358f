import { createGunzip, type Gunzip } from 'node:zlib'
import { InputError } from '../errors.ts'

const CHUNK_BYTES = 1 << 16
const FAULTS: Record<string, string> = {
  Z_BUF_ERROR: 'The gzip data is cut short.',
  Z_DATA_ERROR: 'The gzip data is damaged, or other bytes follow it.',
}

export async function* gunzip(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const stream = createGunzip({ chunkSize: CHUNK_BYTES })
  const isWhole = feed(stream, chunks)
  isWhole.catch((error) => stream.destroy(error))
  try {
    for await (const chunk of stream) yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length)
  } catch (error) {
    const reason = FAULTS[(error as NodeJS.ErrnoException).code ?? '']
    throw reason ? new InputError(name, undefined, reason) : error
  }
  if (!(await isWhole)) throw new InputError(name, undefined, 'Other bytes follow the gzip data.')
}

/** zlib stops without a word at a zero byte after a member. This is false unless all that it left is such padding. */
async function feed(stream: Gunzip, chunks: AsyncIterable<Uint8Array>): Promise<boolean> {
  let given = 0
  for await (const chunk of chunks) {
    if (stream.bytesWritten === given) await new Promise((resolve) => stream.write(chunk, resolve))
    given += chunk.length
    const left = chunk.subarray(Math.max(0, chunk.length - (given - stream.bytesWritten)))
    if (left.some((byte) => byte !== 0)) return false
  }
  stream.end()
  return true
}
