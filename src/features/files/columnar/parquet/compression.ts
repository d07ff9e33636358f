import {
  type Decompress,
  decompressHadoopLz4,
  decompressLz4Block,
  decompressSnappy,
  decompressZstd,
} from '../../decoders/codecs.ts'
import type { Codecs } from '../../reader.ts'

/** In the order of their numbers. */
const CODECS = ['none', 'Snappy', 'gzip', 'LZO', 'Brotli', 'Hadoop LZ4', 'Zstandard', 'LZ4'] as const

/** The result may last only until any page is decompressed. `own` has the platform's decompressors. */
export async function decompressorOf(codec: number, own: Codecs, column: string): Promise<Decompress> {
  const name = CODECS[codec]
  switch (name) {
    case 'none':
      return (bytes) => bytes
    case 'Snappy':
      return decompressSnappy
    case 'Zstandard':
      return own.zstd ?? decompressZstd
    case 'LZ4':
      return decompressLz4Block
    case 'Hadoop LZ4':
      return decompressHadoopLz4
    case 'gzip':
      return own.gzip ?? (await import('./portable-codecs.ts')).decompressGzip
    case 'Brotli':
      return own.brotli ?? (await import('./portable-codecs.ts')).decompressBrotli
    default:
      throw new Error(
        `the column ${column} is compressed with ${name ?? `codec number ${codec}`}, which is not supported`,
      )
  }
}
