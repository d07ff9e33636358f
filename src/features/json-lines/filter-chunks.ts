import { isAsyncIterable } from '../../compiler/row-methods.ts'
import { describeValue, isIterable } from '../../runtime/values/js-values.ts'
import { atLine, ExpressionError } from '../../types/errors.ts'
import { type Block, BlockCutter } from './blocks.ts'
import { LineFilter, type RowTester } from './line-filter.ts'
import type { ScannerGenerator } from './line-scanner.ts'

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>

export function filterChunks(
  evaluator: RowTester,
  chunks: Chunks | ReadableStream<Uint8Array>,
  generator: ScannerGenerator | undefined,
): AsyncIterable<Uint8Array<ArrayBuffer>> {
  return matchingLines(new LineFilter(evaluator, { wantsLines: true }, generator), iterableOf(chunks))
}

async function* matchingLines(filter: LineFilter, chunks: Chunks): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const cutter = new BlockCutter()
  let line = 0

  function* matchesIn(blocks: Iterable<Block>): Generator<Uint8Array<ArrayBuffer>> {
    for (const { lines, linesRead, fault } of filter.filter(blocks)) {
      line += linesRead
      if (lines.length > 0) yield lines
      if (fault) throw atLine(fault, line)
    }
  }

  for await (const chunk of chunks) yield* matchesIn(cutter.take(checkedChunk(chunk)))
  yield* matchesIn(cutter.finish())
}

function checkedChunk(chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
  const remedy = typeof chunk === 'string' ? ' Read the stream without an encoding.' : ''
  throw new ExpressionError('INVALID_ARGUMENT', `A chunk must be a Uint8Array, not ${describeValue(chunk)}.${remedy}`)
}

function iterableOf(chunks: Chunks | ReadableStream<Uint8Array>): Chunks {
  const isOneChunk = ArrayBuffer.isView(chunks)
  if (!isOneChunk && (isAsyncIterable(chunks) || isIterable(chunks))) return chunks as Chunks
  if (typeof (chunks as Partial<ReadableStream> | null)?.getReader === 'function')
    return chunksOf(chunks as ReadableStream)
  const reason = `Chunks of bytes come in a stream or another iterable, not ${describeValue(chunks)}.`
  throw new ExpressionError('INVALID_ARGUMENT', isOneChunk ? `${reason} Put a single chunk in an array.` : reason)
}

/** Not every browser can iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader()
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
  } finally {
    await reader.cancel()
  }
}
