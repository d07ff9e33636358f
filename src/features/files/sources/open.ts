// Opens a file or a Blob, and takes its compression off.

import { InputError } from '../errors.ts'
import type { Host, ListedFile, StoredBytes } from '../host.ts'
import { hexOf, Input, randomAccessOf } from '../input.ts'

const BLOB_CHUNK_BYTES = 1 << 20
const GZIP = /^1f8b/
/** A frame, or one of the skippable frames that pzstd puts first. */
const ZSTD = /^(28b52ffd|5.2a4d18)/
const MARK_BYTES = 4

export interface OpenFile {
  readonly input: Input
  close(): void
}

export async function openFile({ name, blob }: Pick<ListedFile, 'name' | 'blob'>, host: Host): Promise<OpenFile> {
  const { chunks, file, close } = blob ? bytesOfBlob(name, blob) : await host.open(name)
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      input.bytesRead += chunk.length
      yield chunk
    }
  }
  let input = new Input(name, counted(), file)
  try {
    // A short line on a pipe is not waited on.
    const head = await input.peek((bytes) => bytes.length >= MARK_BYTES || bytes.at(-1) === 0x0a)
    const mark = hexOf(head.subarray(0, MARK_BYTES))
    const decompress = GZIP.test(mark) ? host.gunzip : ZSTD.test(mark) ? (await import('./zstd.ts')).unzstd : undefined
    if (decompress) {
      const { bytesRead } = input
      input = new Input(name, decompress(input.chunks(), name)[Symbol.asyncIterator](), undefined)
      input.bytesRead = bytesRead
    }
    return { input, close }
  } catch (error) {
    close()
    throw error
  }
}

export async function withInput<Result>(
  file: Pick<ListedFile, 'name' | 'blob'>,
  host: Host,
  use: (input: Input) => Promise<Result>,
): Promise<Result> {
  const { input, close } = await openFile(file, host)
  try {
    return await use(input)
  } finally {
    close()
  }
}

function bytesOfBlob(name: string, blob: Blob): StoredBytes {
  async function slice(start: number, end: number): Promise<Uint8Array> {
    try {
      return new Uint8Array(await blob.slice(start, end).arrayBuffer())
    } catch (cause) {
      throw new InputError(name, undefined, 'It can no longer be read. It may have been changed or moved.', { cause })
    }
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < blob.size; at += BLOB_CHUNK_BYTES) yield await slice(at, at + BLOB_CHUNK_BYTES)
  }
  const file = randomAccessOf(name, blob.size, async (target, at) => target.set(await slice(at, at + target.length)))
  return { chunks: chunks(), file, close() {} }
}
