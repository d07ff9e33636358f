import { instantiate } from '../../codegen/simd/instantiate.ts'
import type { Block } from './blocks.ts'
import { REFUSED } from './bytes.ts'
import { PLAN, PLAN_BYTES, RECORDS, RECORDS_BYTES, WINDOW_BYTES } from './kernel-memory.ts'

interface Exports {
  readonly memory: WebAssembly.Memory
  scan(length: number, base: number, recordBytes: number): number
}

interface Instance {
  readonly scan: Exports['scan']
  readonly memory: Uint8Array
  readonly records: Int32Array
  /** The block that the records are about, and who asked for them. Scanners share an instance, and may take turns. */
  block?: Block
  user?: LineKernel
}

/** A window and its records stay in the processor's fastest cache. */
const USUAL_WINDOW = 1 << 14

const instances = new Map<string, Instance | undefined>()

/** Undefined where WebAssembly is missing or refused, or if the plan or a record would be too large. */
export function lineKernel(binary: string, plan: Uint8Array, recordLength: number): LineKernel | undefined {
  if (!instances.has(binary)) {
    const exports = instantiate<Exports>(binary)
    const buffer = exports?.memory.buffer as ArrayBuffer
    instances.set(
      binary,
      exports && { scan: exports.scan, memory: new Uint8Array(buffer), records: new Int32Array(buffer, RECORDS) },
    )
  }
  const instance = instances.get(binary)
  const fits = plan.length <= PLAN_BYTES && 16 * recordLength <= RECORDS_BYTES
  return instance && fits ? new LineKernel(instance, plan, recordLength) : undefined
}

/** Runs a kernel on a window of lines ahead of those that are asked for. */
export class LineKernel {
  readonly records: Int32Array
  private readonly instance: Instance
  private readonly plan: Uint8Array
  private readonly recordLength: number
  private next = 0
  private last = 0

  constructor(instance: Instance, plan: Uint8Array, recordLength: number) {
    this.instance = instance
    this.plan = plan
    this.recordLength = recordLength
    this.records = instance.records
  }

  /** The index of the record of the line that starts here, or REFUSED. A block's lines are asked for in their order. */
  recordOf(block: Block, start: number): number {
    const { records, instance } = this
    let index = this.next
    if (index >= this.last || records[index] !== start || instance.block !== block || instance.user !== this) {
      index = this.find(block, start)
    }
    this.next = index + this.recordLength
    return index < this.last && records[index + 1] !== REFUSED ? index : REFUSED
  }

  private find(block: Block, start: number): number {
    const { records, instance, recordLength } = this
    if (instance.block === block && instance.user === this) {
      for (let index = this.next; index < this.last; index += recordLength) if (records[index] === start) return index
    }
    instance.block = block
    instance.user = this
    instance.memory.set(this.plan, PLAN)
    this.last = 0
    for (let length = USUAL_WINDOW; this.last === 0 && length <= WINDOW_BYTES; length *= 4) {
      const window = block.bytes.subarray(start, Math.min(block.length, start + length))
      instance.memory.set(window)
      this.last = instance.scan(window.length, start, 4 * recordLength)
    }
    return 0
  }
}
