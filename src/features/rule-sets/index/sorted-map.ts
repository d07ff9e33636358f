import { countWhile } from '../../../runtime/sets/halving.ts'
import type { Value } from '../../../types/value.ts'

type Pair<Held> = readonly [key: Value, held: Held]

/** A longer run is cut in two, so that an insertion never moves many pairs. */
const LONGEST_RUN = 256

/** A `Map` for keys that have only an order: text under an ICU collation, bytes, arrays and structs. */
export class SortedMap<Held> {
  size = 0
  private readonly compare: (a: Value, b: Value) => number
  /** None is empty. */
  private readonly runs: Pair<Held>[][] = []

  constructor(compare: (a: Value, b: Value) => number) {
    this.compare = (a, b) => (a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b))
  }

  get(key: unknown): Held | undefined {
    const [run, at] = this.place(key as Value)
    const pair: Pair<Held> | undefined = this.runs[run]?.[at]
    return pair && this.compare(pair[0], key as Value) === 0 ? pair[1] : undefined
  }

  /** For a key that it lacks. */
  set(key: unknown, held: Held): void {
    const [run, at] = this.place(key as Value)
    this.runs[run] ??= []
    const pairs = this.runs[run]
    pairs.splice(at, 0, [key as Value, held])
    if (pairs.length > LONGEST_RUN) this.runs.splice(run + 1, 0, pairs.splice(LONGEST_RUN / 2))
    this.size++
  }

  /** For a key that it has. */
  delete(key: unknown): void {
    const [run, at] = this.place(key as Value)
    this.runs[run].splice(at, 1)
    if (this.runs[run].length === 0) this.runs.splice(run, 1)
    this.size--
  }

  values(): Iterable<Held> {
    return this.runs.flatMap((pairs) => pairs.map(([, held]) => held))
  }

  /** Where the key is, or belongs. */
  private place(key: Value): [run: number, at: number] {
    const { runs, compare } = this
    if (runs.length === 0) return [0, 0]
    const run = countWhile(runs.length - 1, (i) => compare(runs[i + 1][0][0], key) <= 0)
    return [run, countWhile(runs[run].length, (i) => compare(runs[run][i][0], key) < 0)]
  }
}
