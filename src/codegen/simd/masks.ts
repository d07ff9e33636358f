// What the kernels can compute: sets of a block's rows, and their unions, intersections and complements.
import type { Typed, TypedOf } from '../../language/tree/typed.ts'
import { MAX_INT64, MIN_INT64 } from '../../runtime/numbers/whole-math.ts'
import type { Lanes, Machine } from './machine.ts'
import type { Probe, ProbeMethod } from './probes.ts'
import type { KeyLanes } from './text-loader.ts'

/** A value's place in SQL's order, as an integer, so that ranges of any type merge alike. An integer is its own rank. */
export type Rank = bigint

export type Mask =
  | { readonly kind: 'none' }
  | { readonly kind: 'not'; readonly part: Mask }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Mask[] }
  /** A column's validity bitmap, or a column of booleans. */
  | { readonly kind: 'bits'; readonly column: string; readonly of: 'validity' | 'values' }
  /** The rows, other than those that are NULL, whose dictionary entry passes a test that cannot fail. */
  | { readonly kind: 'entries'; readonly column: TypedOf<'column'>; readonly test: Typed }
  /** In a range or a list, a NULL row's bit may be anything, so the caller masks it out. A range includes its ends. */
  | { readonly kind: 'range'; readonly column: string; readonly lanes: Lanes; readonly low: Rank; readonly high: Rank }
  | {
      readonly kind: 'list'
      readonly column: string
      readonly lanes: Lanes | KeyLanes
      readonly items: readonly Rank[]
    }
  /** A longer list, whose tables are built only if the filter runs. */
  | {
      readonly kind: 'set'
      readonly column: string
      readonly lanes: Lanes | KeyLanes | 'Text'
      readonly method: ProbeMethod
      /** For `Text`: the most bytes that are worth copying for each row that needs an answer. */
      readonly bytesPerRow?: number
      readonly probe: (machine: Machine) => Probe
    }

type Range = Extract<Mask, { kind: 'range' }>

export const NONE: Mask = { kind: 'none' }
export const ALL: Mask = { kind: 'not', part: NONE }

const double = new Float64Array(1)
const doubleBits = new BigInt64Array(double.buffer)

/** A double's bits count its steps from zero. So -0 ranks with 0, and NaN is put just above infinity. */
export function rankOfDouble(value: number): Rank {
  double[0] = Number.isNaN(value) ? Infinity : Math.abs(value)
  return value < 0 ? -doubleBits[0] : doubleBits[0] + BigInt(Number.isNaN(value))
}

export function doubleOfRank(rank: Rank): number {
  doubleBits[0] = rank < 0n ? -rank : rank
  return rank < 0n ? -double[0] : double[0]
}

export const RANKS: Record<Lanes, readonly [least: Rank, greatest: Rank]> = {
  Int32: [-(2n ** 31n), 2n ** 31n - 1n],
  Int64: [MIN_INT64, MAX_INT64],
  Double: [rankOfDouble(-Infinity), rankOfDouble(Number.NaN)],
}

export function complement(mask: Mask): Mask {
  if (mask === NONE) return ALL
  return mask.kind === 'not' ? mask.part : { kind: 'not', part: mask }
}

/** An end that is undefined is open. */
export function range(column: string, lanes: Lanes, from: Rank | undefined, to: Rank | undefined): Mask {
  const [least, greatest] = RANKS[lanes]
  const low = from === undefined || from < least ? least : from
  const high = to === undefined || to > greatest ? greatest : to
  if (low > high) return NONE
  return low === least && high === greatest ? ALL : { kind: 'range', column, lanes, low, high }
}

export function union(masks: readonly Mask[]): Mask {
  const parts = masks.flatMap((mask) => (mask.kind === 'or' ? mask.parts : mask === NONE ? [] : mask))
  if (parts.includes(ALL)) return ALL
  return parts.length > 1 ? { kind: 'or', parts } : (parts[0] ?? NONE)
}

/** Ranges of one column become one range, and a bitmap is read once. */
export function intersection(masks: readonly Mask[]): Mask {
  const merged = new Map<unknown, Mask>()
  for (const mask of masks.flatMap((each) => (each.kind === 'and' ? each.parts : each === ALL ? [] : each))) {
    const key =
      mask.kind === 'range' ? `${mask.lanes} ${mask.column}` : mask.kind === 'bits' ? `${mask.of} ${mask.column}` : mask
    const earlier = merged.get(key)
    const overlap = mask.kind === 'range' && earlier?.kind === 'range' ? overlapOf(mask, earlier) : mask
    if (overlap === NONE) return NONE
    merged.set(key, overlap)
  }
  const parts = [...merged.values()]
  return parts.length > 1 ? { kind: 'and', parts } : (parts[0] ?? ALL)
}

function overlapOf(a: Range, b: Range): Mask {
  const [startsLater, endsEarlier] = [a.low > b.low ? a : b, a.high < b.high ? a : b]
  return range(a.column, a.lanes, startsLater.low, endsEarlier.high)
}
