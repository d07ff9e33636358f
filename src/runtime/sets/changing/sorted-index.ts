import type { Value } from '../../../types/value.ts'
import { countWhile } from '../halving.ts'
import { ABSENT, type Log, type MemberIndex } from './member-index.ts'

type Compare = (a: Value, b: Value) => number

const LONGEST_RUN = 512

/** For types that have an order but no hash. Positions are sorted in short runs, so that a change moves few of them. */
export class SortedIndex implements MemberIndex {
  readonly room = Infinity
  private readonly log: Log
  private readonly compare: Compare
  /** None is empty, unless it is the only one. */
  private runs: number[][] = [[]]

  constructor(log: Log, compare: Compare) {
    this.log = log
    this.compare = compare
  }

  has(value: Value): boolean {
    return this.find(value) !== ABSENT
  }

  find(value: Value): number {
    const { run, at, isFound } = this.placeOf(value)
    return isFound ? this.runs[run][at] : ABSENT
  }

  insert(value: Value, position: number): boolean {
    const { run, at, isFound } = this.placeOf(value)
    if (isFound) return false
    const positions = this.runs[run]
    positions.splice(at, 0, position)
    if (positions.length > LONGEST_RUN) this.runs.splice(run + 1, 0, positions.splice(LONGEST_RUN / 2))
    return true
  }

  remove(value: Value): number {
    const { run, at, isFound } = this.placeOf(value)
    if (!isFound) return ABSENT
    const [position] = this.runs[run].splice(at, 1)
    if (this.runs[run].length === 0 && this.runs.length > 1) this.runs.splice(run, 1)
    return position
  }

  takeOver(old: MemberIndex, _log: Log, moves: Int32Array | undefined): boolean {
    this.runs = (old as SortedIndex).runs.map((run) => run.map((position) => moves?.[position] ?? position))
    return true
  }

  /** Where the member is, or where it would go. */
  private placeOf(value: Value): { run: number; at: number; isFound: boolean } {
    const { runs } = this
    const orderOf = (position: number): number => this.compare(this.log[position] as Value, value)
    const run = countWhile(runs.length - 1, (i) => orderOf(runs[i + 1][0]) <= 0)
    const positions = runs[run]
    const at = countWhile(positions.length, (i) => orderOf(positions[i]) < 0)
    return { run, at, isFound: at < positions.length && orderOf(positions[at]) === 0 }
  }
}
