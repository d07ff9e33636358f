import { isAsyncIterable } from '../../compiler/row-methods.ts'
import { describeValue, isIterable } from '../../runtime/values/js-values.ts'
import { ExpressionError } from '../../types/errors.ts'
import { BlockCutter } from './blocks.ts'
import { LineFilter, type RowTester } from './line-filter.ts'
import type { FastScanner } from './line-scanner.ts'

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>

export function filterChunks(
  evaluator: RowTester,
  chunks: Chunks | ReadableStream<Uint8Array>,
  fastScanner: FastScanner | undefined,
): AsyncIterable<Uint8Array<ArrayBuffer>> {
  return matchingLines(new LineFilter(evaluator, fastScanner), iterableOf(chunks))
}

async function* matchingLines(filter: LineFilter, chunks: Chunks): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const cutter = new BlockCutter()
  for await (const chunk of chunks) for (const block of cutter.take(checkedChunk(chunk))) yield* filter.matchesIn(block)
  for (const block of cutter.finish()) yield* filter.matchesIn(block)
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
