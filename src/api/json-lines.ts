import { filterChunks } from '../features/json-lines/filter-chunks.ts'
import { kernelScanner } from '../features/json-lines/kernel-scanner.ts'
import type { Evaluator } from './evaluator.ts'

/**
 * Filters JSON Lines in UTF-8 without parsing them into objects. The chunks may end anywhere. Those that it gives hold
 * whole matching lines, as they came, each ending in a line feed. A bad line throws, after the matches before it.
 *
 * @example
 * await pipeline(createReadStream('all.jsonl'), (chunks) => filterJsonLines(late, chunks), createWriteStream('late.jsonl'))
 */
export function filterJsonLines(
  evaluator: Evaluator<never>,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>,
): AsyncIterable<Uint8Array<ArrayBuffer>> {
  return filterChunks(evaluator, chunks, kernelScanner)
}
