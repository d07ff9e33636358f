import { closeSync, createReadStream, fstatSync, open, openSync, readFileSync, readSync, statSync } from 'node:fs'
import type { Readable } from 'node:stream'
import { promisify } from 'node:util'
import { InputError } from '../errors.ts'
import type { StoredBytes } from '../host.ts'
import { CUT_SHORT, randomAccessOf } from '../input.ts'

const CHUNK_BYTES = 1 << 16
/** Such a file is read in one call, since a folder may hold thousands. */
const SMALL_FILE_BYTES = 1 << 18
const IS_DIRECTORY = 'This is a directory.'
const FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: IS_DIRECTORY,
  EACCES: 'Permission is denied.',
}

export function fileFault(path: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause
  const { code = '', message } = cause as NodeJS.ErrnoException
  return new InputError(path, undefined, FAULTS[code] ?? message, { cause })
}

/** `-` is standard input. */
export async function openPath(path: string): Promise<StoredBytes> {
  try {
    if (path === '-') {
      // Node would give it as an empty stream.
      if (fstatSync(0).isDirectory()) throw new InputError(path, undefined, `${IS_DIRECTORY} Give its name instead.`)
      return ofStream(path, process.stdin)
    }
    const stats = statSync(path)
    // Files that a system makes up as they are read have no size.
    if (stats.isFile() && stats.size > SMALL_FILE_BYTES) return ofFile(path, openSync(path, 'r'), stats.size)
    if (stats.isFile() && stats.size > 0) return ofBytes(path, readFileSync(path))
    const fd = await promisify(open)(path, 'r')
    if (!stats.isFIFO()) return ofStream(path, createReadStream('', { fd, highWaterMark: CHUNK_BYTES }))
    // A file stream cannot be closed while it waits for the pipe's writer.
    const { Socket } = await import('node:net')
    return ofStream(path, new Socket({ fd, readable: true, writable: false }))
  } catch (error) {
    throw fileFault(path, error)
  }
}

/** It reads synchronously, which for a cached file takes a fraction of the time of a trip to the thread pool. */
function ofFile(path: string, fd: number, size: number): StoredBytes {
  let isClosed = false
  function readAt(target: Uint8Array, start: number): number {
    try {
      // The descriptor may stand for another file by now.
      return isClosed ? 0 : readSync(fd, target, 0, target.length, start)
    } catch (error) {
      throw fileFault(path, error)
    }
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < size; ) {
      const chunk = new Uint8Array(Math.min(CHUNK_BYTES, size - at))
      const length = readAt(chunk, at)
      if (length === 0) return
      at += length
      yield chunk.subarray(0, length)
    }
  }
  const file = randomAccessOf(path, size, (target, start) => {
    for (let at = 0; at < target.length; ) {
      const length = readAt(target.subarray(at), start + at)
      if (length === 0) throw new InputError(path, undefined, CUT_SHORT)
      at += length
    }
  })
  const close = (): void => {
    if (!isClosed) closeSync(fd)
    isClosed = true
  }
  return { chunks: chunks(), file, close }
}

function ofBytes(path: string, bytes: Uint8Array): StoredBytes {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield new Uint8Array(bytes.subarray(at, at + CHUNK_BYTES))
  }
  const file = randomAccessOf(path, bytes.length, (target, at) => target.set(bytes.subarray(at, at + target.length)))
  return { chunks: chunks(), file, close() {} }
}

function ofStream(path: string, stream: Readable): StoredBytes {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      // A Buffer's `slice` is no copy, so readers get the plain class.
      for await (const chunk of stream) yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length)
    } catch (error) {
      throw fileFault(path, error)
    }
  }
  return { chunks: chunks(), file: undefined, close: () => stream.destroy() }
}
