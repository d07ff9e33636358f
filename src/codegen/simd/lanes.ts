import type { Layout } from '../../runtime/batch/layout.ts'
import type { Value } from '../../types/value.ts'
import type { Lanes } from './machine.ts'
import { type Rank, rankOfDouble } from './masks.ts'

/** A column whose stored values need no conversion. */
export interface Stored {
  readonly column: string
  readonly layout: Layout
  /** If set, it may use no kernel that can give up on a block. */
  readonly isFallback: boolean
}

/** The type in which the kernels can compare this column with these constants exactly, if there is one. */
export function lanesFor(
  { encoding, element, width, isUnsigned }: Layout,
  constants: readonly Value[],
): Lanes | undefined {
  const areWhole = constants.every((value) => typeof value === 'bigint' || Number.isInteger(value))
  if (encoding === 'words') return areWhole && width === 2 && !isUnsigned ? 'Int64' : undefined
  if (encoding !== 'numbers') return undefined
  if (areWhole && !/Float|Uint32/.test(element.name)) return 'Int32'
  return constants.every((value) => typeof value === 'number') ? 'Double' : undefined
}

/**
 * The least rank whose value is at least the constant, and the greatest whose value is at most it. They differ where a
 * column's unit is not the constant's: a thousand stored nanoseconds stand for one microsecond.
 */
export function ranksAround(value: Value, lanes: Lanes, { times, over }: Layout): [least: Rank, greatest: Rank] {
  if (lanes === 'Double') return [rankOfDouble(value as number), rankOfDouble(value as number)]
  const firstReaching = (bound: bigint): Rank => {
    const scaled = bound * BigInt(over)
    return scaled / BigInt(times) + BigInt(scaled % BigInt(times) > 0n)
  }
  return [firstReaching(BigInt(value as number)), firstReaching(BigInt(value as number) + 1n) - 1n]
}
