import type { Value } from '../../types/value.ts'

/** The values from `min` to `max`. An end that is undefined is open. Strings are in code point order. */
export interface ValueRange {
  readonly min?: Value | undefined
  readonly max?: Value | undefined
  /** It contains `min` alone: not even another value that compares equal, as -0 does to 0. */
  readonly isExact?: boolean
}

/** All that an expression may give for the rows of a block, and perhaps more. */
export interface Outcomes {
  readonly intervals: readonly ValueRange[]
  readonly hasNull: boolean
}

export const ANYTHING: Outcomes = { intervals: [{}], hasNull: true }
/** More intervals than this become one unbounded interval, which keeps the work linear in the size of the tree. */
export const MOST_INTERVALS = 8

export function exactly(value: Value): Outcomes {
  if (value === null) return { intervals: [], hasNull: true }
  return { intervals: [{ min: value, max: value, isExact: true }], hasNull: false }
}

export function either(all: readonly Outcomes[]): Outcomes {
  const isRepeat = ({ min, isExact }: ValueRange, i: number, list: ValueRange[]): boolean =>
    Boolean(isExact) &&
    list.slice(0, Math.min(i, MOST_INTERVALS)).some((other) => other.isExact && Object.is(other.min, min))
  const intervals = all.flatMap((each) => each.intervals).filter((...entry) => !isRepeat(...entry))
  return {
    intervals: intervals.length > MOST_INTERVALS ? [{}] : intervals,
    hasNull: all.some(({ hasNull }) => hasNull),
  }
}

export function truths(mayBeTrue: boolean, mayBeFalse: boolean, hasNull: boolean): Outcomes {
  const possible = [true, false].filter((value) => (value ? mayBeTrue : mayBeFalse))
  return { intervals: possible.flatMap((value) => exactly(value).intervals), hasNull }
}

export function mayBe(wanted: boolean, { intervals }: Outcomes): boolean {
  return intervals.some(({ min, max }) => (wanted ? max !== false : min !== true))
}
