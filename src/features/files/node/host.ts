import { setImmediate } from 'node:timers/promises'
import zlib from 'node:zlib'
import type { Host } from '../host.ts'
import { gunzip } from './gunzip.ts'
import { listFiles } from './list.ts'
import { openPath } from './open.ts'

const plain = ({ buffer, byteOffset, length }: Buffer): Uint8Array => new Uint8Array(buffer, byteOffset, length)

/** With one buffer of the result's size, zlib need not join pieces. The limit stops a page that lies about its size. */
const optionsFor = (size: number): zlib.ZlibOptions => ({
  chunkSize: Math.max(size + 1, zlib.constants.Z_MIN_CHUNK),
  maxOutputLength: size + 1,
})

/** All but the threads, whose script puts the compiler together and so lies in `api`. */
export const nodeHost: Host = {
  codecs: {
    gzip: (bytes, size) => plain(zlib.gunzipSync(bytes, optionsFor(size))),
    brotli: (bytes, size) => plain(zlib.brotliDecompressSync(bytes, optionsFor(size))),
  },
  list: listFiles,
  open: openPath,
  gunzip,
  pause: () => setImmediate(),
}
