import type { Typed } from '../language/tree/typed.ts'
import { hoistedAmong, runsOnAfterNull } from '../link/skipping.ts'
import { HELPER_WEIGHT, totalWeight } from '../link/weight.ts'
import type { Value } from '../types/value.ts'
import type { Builder, Closure } from './specialize.ts'

/**
 * An AND or OR that does exactly the work of generated code. If one result is `wanted`, the other two are
 * interchangeable.
 */
export function skippingLogical({ kind, args }: Typed, builder: Builder, wanted: boolean | undefined): Closure {
  const decisive = kind === 'or'
  const isSplit = totalWeight(args) > HELPER_WEIGHT
  const needsAll = wanted === !decisive
  const inner = isSplit || (needsAll && runsOnAfterNull(args)) ? undefined : wanted
  const ending = needsAll && inner !== undefined ? null : decisive
  const attempt = (term: Typed): Closure => {
    const run = builder.step(term, inner)
    return (row, slots) => {
      try {
        return run(row, slots)
      } catch {
        return !decisive
      }
    }
  }
  const hoisted = hoistedAmong(isSplit ? [] : args, builder.linker)
  const terms = args.flatMap((term) => [...(hoisted.get(term) ?? []).map(attempt), builder.step(term, inner)])
  return (row, slots) => {
    let result: Value = !decisive
    for (let i = 0; i < terms.length; i++) {
      const value = terms[i](row, slots)
      if (value === decisive || value === ending) return value
      if (value === null) result = null
    }
    return result
  }
}
