// Columns, and whatever is computed from them, are worked out at most once for a row, however many rules need them.

import { Pool } from './pool.ts'

/** Stands for a value that could not be had, or that the index cannot place. The rules that need it run in full. */
export const UNKNOWN = Symbol('unknown')

/** One call of `match`. */
export interface CurrentRow {
  readonly row: unknown
  /** No other call on the rule set has the same. */
  readonly serial: number
}

/** How to make a source, unless there is one with this key already. */
export interface Recipe {
  readonly key: string
  /** What it computes from: the row, the value of its one input, or the current row, to read its inputs itself. */
  readonly from: 'row' | 'value' | 'currentRow'
  readonly inputs: readonly Recipe[]
  make(inputs: readonly Source[]): (input: never) => unknown
}

export class Source {
  readonly key: string
  readonly inputs: readonly Source[]
  private readonly from: Recipe['from']
  private readonly compute: (input: never) => unknown
  private serial = -1
  private value: unknown = UNKNOWN

  constructor(recipe: Recipe, inputs: readonly Source[]) {
    this.key = recipe.key
    this.inputs = inputs
    this.from = recipe.from
    this.compute = recipe.make(inputs)
  }

  read(current: CurrentRow): unknown {
    if (this.serial !== current.serial) {
      this.value = this.computed(current)
      this.serial = current.serial
    }
    return this.value
  }

  private computed(current: CurrentRow): unknown {
    const { from } = this
    const input = from === 'row' ? current.row : from === 'value' ? this.inputs[0].read(current) : current
    if (input === UNKNOWN) return UNKNOWN
    try {
      return this.compute(input as never)
    } catch {
      // The error belongs to the rules that reach this value, and each meets it when it runs.
      return UNKNOWN
    }
  }
}

function readAll(sources: readonly Source[], current: CurrentRow): unknown {
  const values: unknown[] = new Array(sources.length)
  for (let i = 0; i < sources.length; i++) {
    const value = sources[i].read(current)
    if (value === UNKNOWN) return UNKNOWN
    values[i] = value
  }
  return values
}

/** The sources of one rule set. */
export class Sources {
  private readonly pool = new Pool<Source>()

  take(recipe: Recipe): Source {
    const inputs = (): Source[] => recipe.inputs.map((input) => this.take(input))
    return this.pool.take(recipe.key, () => new Source(recipe, inputs()))
  }

  release(source: Source): void {
    if (this.pool.release(source.key)) for (const input of source.inputs) this.release(input)
  }
}

/** The values of all the inputs in an array, which is UNKNOWN if any of them is. */
export function allOf(inputs: readonly Recipe[]): Recipe {
  const make: Recipe['make'] = (sources) => (current: CurrentRow) => readAll(sources, current)
  return { key: `[${keysOf(inputs)}]`, from: 'currentRow', inputs, make }
}

/** A part of the key of a recipe that has these inputs. */
export function keysOf(inputs: readonly Recipe[]): string {
  return inputs.map(({ key }) => key).join()
}
