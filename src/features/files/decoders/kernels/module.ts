// The decoding kernels, in WebAssembly's text format. `npm run generate` assembles them into binary.ts.
import { LZ77_KERNELS } from './lz77.ts'
import { PARQUET_KERNELS } from './parquet.ts'
import { ZSTD_KERNELS } from './zstd.ts'

export const DECODERS = `(module
  (memory (export "memory") 1)
  ${[...LZ77_KERNELS, ...ZSTD_KERNELS, ...PARQUET_KERNELS].join('')})`
