import { chargeCall } from '../../interp/evaluate.ts'
import type { TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { textPatterns } from '../../link/text-pattern.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import { STRING } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { ANYTHING, either, exactly, MOST_INTERVALS, type Outcomes, truths, type ValueRange } from './outcomes.ts'

type Call = TypedOf<'call'>

export function callOutcomes(node: Call, args: readonly Outcomes[], linker: Linker): Outcomes {
  const { operation } = node
  const { keepsValue, volatile, acceptsNull } = operation
  if (keepsValue) return args[0]
  if (volatile) return ANYTHING
  const combinations = combinationsOf(args)
  if (combinations) return either(combinations.map((values) => outcomeOf(node, values, linker)))
  if (acceptsNull) return ANYTHING

  const hasNull = operation.nullable || args.some((arg) => arg.hasNull)
  if (args.some(({ intervals }) => intervals.length === 0)) return { intervals: [], hasNull }
  const prefixes = textPatterns(node, linker)?.map(([prefix]) => prefix)
  if (prefixes && !prefixes.includes('')) {
    const mayHold = args[0].intervals.some((interval) => prefixes.some((prefix) => mayStartWith(prefix, interval)))
    return truths(mayHold, true, hasNull)
  }
  const keepsOrder = args.length === 1 && linker.behaviourOf(operation).keepsOrder?.(linker.siteOf(operation))
  if (!keepsOrder) return { ...ANYTHING, hasNull }
  return { intervals: args[0].intervals.map((interval) => imageOf(node, interval, linker)), hasNull }
}

/** Every list of arguments that there may be, if they are few, as they are for a partition's values. */
function combinationsOf(args: readonly Outcomes[]): Value[][] | undefined {
  let combinations: Value[][] = [[]]
  for (const { intervals, hasNull } of args) {
    if (!intervals.every(({ isExact }) => isExact)) return undefined
    const values = [...intervals.map(({ min }) => min as Value), ...(hasNull ? [null] : [])]
    if (values.length === 1) for (const earlier of combinations) earlier.push(values[0])
    else combinations = combinations.flatMap((earlier) => values.map((value) => [...earlier, value]))
    if (combinations.length > MOST_INTERVALS) return undefined
  }
  return combinations
}

/** A block on which a call fails is kept, so that the scan reports the error. */
function outcomeOf({ operation, span }: Call, values: Value[], linker: Linker): Outcomes {
  const { charge } = operation
  const run = (...args: never[]): Value => {
    if (charge) chargeCall(charge, args, linker.budget, span)
    return linker.implementationOf(operation)(...args)
  }
  const result =
    !operation.acceptsNull && values.includes(null) ? null : unlessRaises(() => run(...(values as never[])))
  return result === undefined ? ANYTHING : exactly(result)
}

function mayStartWith(prefix: string, { min, max }: ValueRange): boolean {
  const { compare } = ordering(STRING, 'UTC')
  // A lone surrogate matches half of a character, and that character sorts elsewhere.
  if (/\p{Surrogate}/u.test(prefix)) return true
  if (max !== undefined && compare(max, prefix) < 0) return false
  return min === undefined || compare(min, prefix) <= 0 || (min as string).startsWith(prefix)
}

function imageOf({ operation, type }: Call, { min, max }: ValueRange, linker: Linker): ValueRange {
  const run = linker.implementationOf(operation)
  const [low, high] = [min, max].map((end) =>
    end === undefined ? end : (unlessRaises(() => run(end as never)) ?? undefined),
  )
  const isReversed =
    low !== undefined && high !== undefined && ordering(type, linker.settings.timeZone).compare(low, high) > 0
  return isReversed ? {} : { min: low, max: high }
}
