import { instantiate } from '../../codegen/simd/instantiate.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import type { Block } from './blocks.ts'
import { REFUSED } from './bytes.ts'
import { GUESSES, PLAN, PLAN_BYTES, RECORDS, RECORDS_BYTES, WINDOW_BYTES } from './kernel-memory.ts'
import type { ScanLine } from './line-scanner.ts'

interface Exports {
  readonly memory: WebAssembly.Memory
  scan(length: number, recordBytes: number): number
}

/** Scanners share it, and may take turns. V8 builds the addresses of its arrays into the code that reads them. */
export interface Kernel {
  readonly scan: Exports['scan']
  readonly bytes: Uint8Array
  readonly view: DataView
  readonly records: Int32Array
  /** The plan of the scanner whose window it holds. */
  plan: Uint8Array | undefined
}

/** A window and its records stay in the processor's fastest cache. */
const USUAL_WINDOW = 1 << 14

const kernels = new Map<string, Kernel | null>()

/** Null where WebAssembly is missing or refused. */
export function kernelOf(binary: string): Kernel | null {
  return getOrCreate(kernels, binary, () => {
    const exports = instantiate<Exports>(binary)
    if (!exports) return null
    const { buffer } = exports.memory
    const [bytes, view, records] = [new Uint8Array(buffer), new DataView(buffer), new Int32Array(buffer, RECORDS)]
    return { scan: exports.scan, bytes, view, records, plan: undefined }
  })
}

/**
 * Runs the kernel on a window of lines ahead of those that are asked for, which must be in their order. `take` gets the
 * index of a line's record, and may still refuse it. Undefined if the plan or a record would be too large.
 */
export function windowScanner(
  kernel: Kernel,
  plan: Uint8Array,
  recordLength: number,
  take: (record: number) => boolean,
): ScanLine | undefined {
  if (plan.length > PLAN_BYTES || 16 * recordLength > RECORDS_BYTES) return undefined
  const { records } = kernel
  const window = { block: undefined as Block | undefined, start: 0, next: 0, last: 0 }

  function find(block: Block, start: number): number {
    if (window.block === block && kernel.plan === plan) {
      for (let record = window.next; record < window.last; record += recordLength) {
        if (window.start + records[record] === start) return record
      }
    }
    Object.assign(window, { block, start, last: 0 })
    if (kernel.plan !== plan) kernel.bytes.fill(0, GUESSES, RECORDS).set(plan, PLAN)
    kernel.plan = plan
    for (let length = USUAL_WINDOW; window.last === 0 && length <= WINDOW_BYTES; length *= 4) {
      const lines = block.bytes.subarray(start, Math.min(block.length, start + length))
      kernel.bytes.set(lines)
      window.last = kernel.scan(lines.length, 4 * recordLength)
    }
    return 0
  }

  return (block, start) => {
    let record = window.next
    const isAtHand = record < window.last && window.block === block && kernel.plan === plan
    if (!isAtHand || window.start + records[record] !== start) record = find(block, start)
    window.next = record + recordLength
    const end = records[record + 1]
    return record < window.last && end !== REFUSED && take(record) ? window.start + end : REFUSED
  }
}
