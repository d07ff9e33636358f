// Our decoders beside the packaged ones, on the pages of Parquet files. A command runs each only once, so the figure is
// for one pass in a fresh process, loading included.
import { readFileSync } from 'node:fs'
import { type DataFile, pathOf, writeOnce } from '../data/parquet-files.ts'
import { outcomeTable } from '../harness/report.ts'
import { expectAnswer, mapValues, type Suite, secondFigures, type Trial } from '../harness/suite.ts'
import { built } from '../scheelite.ts'

type Decompress = (page: Uint8Array, size: number) => Uint8Array
type Loaders = Record<string, () => Promise<Decompress>>

const ours = (name: string) => async (): Promise<Decompress> =>
  (await import(built('features/files/decoders/codecs.js')))[name]

const ZSTANDARD: Loaders = {
  Scheelite: ours('decompressZstd'),
  async zstddec() {
    const decoder = new (await import('zstddec')).ZSTDDecoder()
    await decoder.init()
    return (page, size) => decoder.decode(page, size)
  },
  async '@bokuweb/zstd-wasm'() {
    const { init, decompress } = await import('@bokuweb/zstd-wasm')
    await init()
    return (page) => decompress(page)
  },
  async '@foxglove/wasm-zstd'() {
    const { default: zstd } = await import('@foxglove/wasm-zstd')
    await zstd.isLoaded
    return zstd.decompress
  },
  fzstd: async () => (await import('hyparquet-compressors')).compressors.ZSTD as Decompress,
}

const SNAPPY: Loaders = {
  Scheelite: ours('decompressSnappy'),
  hysnappy: async () => (await import('hysnappy')).snappyUncompressor(),
}

const WORKLOADS: Record<string, readonly [file: DataFile, columns: readonly string[], Loaders]> = {
  'Zstandard, codes of origin and delay': ['flights-zstd.parquet', ['origin', 'delay'], ZSTANDARD],
  'Zstandard, codes of date': ['flights-zstd.parquet', ['date'], ZSTANDARD],
  'Snappy, codes of origin and delay': ['flights-snappy.parquet', ['origin', 'delay'], SNAPPY],
  'Snappy, plain ids': ['orders.parquet', ['id'], SNAPPY],
}

/** DuckDB writes one data page for a column of a row group. */
async function pagesOf(name: DataFile, columns: readonly string[]): Promise<[page: Uint8Array, size: number][]> {
  const { parquetMetadata } = await import('hyparquet')
  const { parquetHeader } = await import('hyparquet/src/column.js')
  const bytes = new Uint8Array(readFileSync(pathOf(name)))
  const chunks = parquetMetadata(bytes.buffer).row_groups.flatMap((group) =>
    group.columns.flatMap(({ meta_data }) => meta_data ?? []),
  )
  return chunks
    .filter((chunk) => columns.includes(chunk.path_in_schema[0]))
    .map((chunk) => {
      const reader = { view: new DataView(bytes.buffer), offset: Number(chunk.data_page_offset) }
      const header = parquetHeader(reader)
      return [bytes.subarray(reader.offset, reader.offset + header.compressed_page_size), header.uncompressed_page_size]
    })
}

const trial =
  (name: DataFile, columns: readonly string[], load: Loaders[string]): Trial =>
  async () => {
    const pages = await pagesOf(name, columns)
    const start = performance.now()
    const decompress = await load()
    const pass = (): void => {
      for (const [page, size] of pages) expectAnswer(decompress(page, size).length, size)
    }
    pass()
    const middle = performance.now()
    pass()
    return { value: middle - start, second: { value: performance.now() - middle } }
  }

export const decompression: Suite = {
  trials: mapValues(WORKLOADS, ([name, columns, loaders]) => mapValues(loaders, (load) => trial(name, columns, load))),
  async prepare(workloads) {
    for (const name of workloads) await writeOnce(WORKLOADS[name][0])
  },
  report: (outcomes) => [
    outcomeTable('milliseconds to load and decode once', outcomes),
    outcomeTable('milliseconds to decode again', secondFigures(outcomes)),
  ],
}
