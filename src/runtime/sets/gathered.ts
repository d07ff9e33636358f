import type { Row } from '../relations/tuples.ts'
import type { Bulk } from './tuple-index.ts'

export function gather({ bulk }: { readonly bulk: Bulk }, most: number): Gathered {
  return new Gathered(bulk, most)
}

/** The tuples of a block of rows. Looking them up in a separate loop lets the waits for memory overlap. */
export class Gathered {
  private readonly bulk: Bulk
  private readonly codes: Int32Array
  /** The number of each row, or its complement if the row is known to match. */
  private readonly numbers: Int32Array
  private count = 0

  constructor(bulk: Bulk, most: number) {
    this.bulk = bulk
    this.codes = new Int32Array(most * bulk.index.sought.length)
    this.numbers = new Int32Array(most)
  }

  add(tuple: Row, number: number, wanted: boolean): void {
    const { index, test } = this.bulk
    index.encode(tuple, this.codes, this.count * tuple.length)
    if (!index.hasNull) this.numbers[this.count++] = number
    else if (test(tuple) === wanted) this.numbers[this.count++] = ~number
  }

  /** The numbers of the rows for which the test gives what is `wanted`. */
  matches(wanted: boolean): Int32Array {
    const { codes, numbers, count } = this
    const { index } = this.bulk
    const width = index.sought.length
    let kept = 0
    for (let i = 0; i < count; i++) {
      const number = numbers[i]
      if (number < 0) numbers[kept++] = ~number
      else if (index.table.find(codes, i * width) >= 0 === wanted) numbers[kept++] = number
    }
    return numbers.subarray(0, kept)
  }
}
