import { CompressionType, setCompressionCodec, tableFromIPC } from '@uwdata/flechette'
import { decompressZstd } from 'hyparquet-compressors'
import type { ArrowColumns } from '../../../runtime/batch/arrow.ts'
import type { Input } from '../input.ts'
import type { FormatReader, Part, Reading } from '../reader.ts'
import { type Message, messagesOf } from './arrow-messages.ts'
import { BatchMatcher, storedFields, unlessDamaged } from './batches.ts'
import { decompressLz4Frame } from './lz4-frame.ts'

export const arrowReader: FormatReader = {
  async columnsOf(input) {
    for await (const message of unlessDamaged(input, 'Arrow', messagesOf(input)))
      return storedFields(tableOf([message]).schema.fields)
    return []
  },
  read: readArrow,
}

function readArrow(input: Input, reading: Reading): AsyncGenerator<Part> {
  const encode = (): never => {
    throw new Error('The command writes no Arrow.')
  }
  setCompressionCodec(CompressionType.LZ4_FRAME, { decode: decompressLz4Frame, encode })
  setCompressionCodec(CompressionType.ZSTD, {
    decode: (bytes, size) => decompressZstd(bytes, new Uint8Array(size)),
    encode,
  })
  return unlessDamaged(input, 'Arrow', partsOf(input, reading))
}

async function* partsOf(input: Input, reading: Reading): AsyncGenerator<Part> {
  let schema: { readonly message: Message; readonly matcher: BatchMatcher } | undefined
  let dictionaries: Message[] = []
  let rowsBefore = 0
  for await (const message of messagesOf(input)) {
    const { kind, dictionary } = message
    if (kind === 'schema') {
      schema = { message, matcher: new BatchMatcher(tableOf([message]).schema.fields, reading) }
      dictionaries = []
    } else if (dictionary) {
      if (!dictionary.isDelta) dictionaries = dictionaries.filter((old) => old.dictionary?.id !== dictionary.id)
      dictionaries.push(message)
    } else {
      if (!schema) throw new Error('it does not start with a schema')
      const table = tableOf([schema.message, ...dictionaries, message])
      yield* schema.matcher.parts(table.numRows, rowsBefore, async (index) => table.getChildAt(index))
      rowsBefore += table.numRows
    }
  }
}

function tableOf(messages: readonly Message[]): ArrowColumns {
  const parts = messages.map(({ bytes }) => bytes)
  return tableFromIPC(parts, { useBigInt: true }) as unknown as ArrowColumns
}
