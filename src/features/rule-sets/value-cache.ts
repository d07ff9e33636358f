// Columns, and the values computed from them, are evaluated at most once for a row, however many rules need them.

import { Pool } from './pool.ts'

/** A value that raised, or that the index cannot look up. The rules that need it are run in full. */
export const UNKNOWN = Symbol('unknown')

/** The row that is being matched. */
export interface CurrentRow {
  readonly row: unknown
  /** Differs from row to row, and so tells whether a cached value is stale. */
  readonly serial: number
}

/** How to compute a value. Specs with the same key share one `CachedValue`. */
export interface ValueSpec {
  readonly key: string
  /** The function's argument: the row, the value of the only input, or the `CurrentRow` with which to read several. */
  readonly from: 'row' | 'value' | 'currentRow'
  readonly inputs: readonly ValueSpec[]
  make(inputs: readonly CachedValue[]): (input: never) => unknown
}

export class CachedValue {
  readonly key: string
  readonly inputs: readonly CachedValue[]
  private readonly from: ValueSpec['from']
  private readonly compute: (input: never) => unknown
  private serial = -1
  private value: unknown = UNKNOWN

  constructor(spec: ValueSpec, inputs: readonly CachedValue[]) {
    this.key = spec.key
    this.inputs = inputs
    this.from = spec.from
    this.compute = spec.make(inputs)
  }

  read(current: CurrentRow): unknown {
    if (this.serial === current.serial) return this.value
    const { from } = this
    const input = from === 'row' ? current.row : from === 'value' ? this.inputs[0].read(current) : current
    let value: unknown = UNKNOWN
    try {
      if (input !== UNKNOWN) value = this.compute(input as never)
    } catch {
      // The error belongs to the rules that need this value. Each raises it again when it runs.
    }
    this.value = value
    this.serial = current.serial
    return value
  }
}

/** The cached values of one rule set. */
export class ValueCache {
  private readonly pool = new Pool<CachedValue>()

  take(spec: ValueSpec): CachedValue {
    const inputs = (): CachedValue[] => spec.inputs.map((input) => this.take(input))
    return this.pool.take(spec.key, () => new CachedValue(spec, inputs()))
  }

  release(value: CachedValue): void {
    if (this.pool.release(value.key)) for (const input of value.inputs) this.release(input)
  }
}

/** The values of all the inputs in an array, or UNKNOWN if any of them is. */
export function allOf(inputs: readonly ValueSpec[]): ValueSpec {
  const make: ValueSpec['make'] = (cached) => (current: CurrentRow) => {
    const values: unknown[] = new Array(cached.length)
    for (let i = 0; i < cached.length; i++) {
      const value = cached[i].read(current)
      if (value === UNKNOWN) return UNKNOWN
      values[i] = value
    }
    return values
  }
  return { key: `[${keysOf(inputs)}]`, from: 'currentRow', inputs, make }
}

export function keysOf(specs: readonly ValueSpec[]): string {
  return specs.map(({ key }) => key).join()
}
