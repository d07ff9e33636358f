import { checkLimit, type Limits } from '../../types/limits.ts'
import type { Implementation, MapValue, Value } from '../../types/value.ts'

/**
 * Holds one call of an evaluator's method to `limits.steps` and `limits.valueSize`. Nested lambdas multiply their work,
 * so all that happens inside the outermost loop draws on a single count of steps.
 */
export class Budget {
  readonly limits: Limits
  /** How many loops are running, one inside the other. */
  loops = 0
  /** The steps taken since the outermost loop began. */
  spent = 0

  constructor(limits: Limits) {
    this.limits = limits
  }

  /** Counts work that is about to be done. */
  spend(steps: number): void {
    this.spent = this.loops > 0 ? this.spent + steps : steps
    if (this.spent > this.limits.steps) checkLimit(this.limits, 'steps', this.spent)
  }

  /** Starts a loop of so many rounds, which must be ended with `leaveLoop` whatever happens. */
  enterLoop(rounds: number): void {
    this.spend(rounds)
    this.loops++
  }

  leaveLoop(): void {
    this.loops--
  }

  /** Permits a value of this many characters, bytes or elements to be built. */
  reserve(size: number): void {
    if (size > this.limits.valueSize) checkLimit(this.limits, 'valueSize', size)
    if (this.loops > 0) this.spend(size)
  }

  /** The value, unless it is too large. Parts that it holds twice count twice, as they would when it is compared. */
  sized<Built extends Value>(value: Built): Built {
    this.reserve(sizeUpTo(this.limits.valueSize, value))
    return value
  }

  /** Makes the size of each of the function's results count as steps. */
  metering(run: Implementation): Implementation {
    return (...args) => {
      const value = run(...args)
      this.spend(sizeUpTo(this.limits.steps, value))
      return value
    }
  }
}

/** A row's own array, as in a VARIANT, may contain itself. */
const DEEPEST_COUNTED = 1000

/** A value's size, or some number above `most`. */
export function sizeUpTo(most: number, value: Value, depth = 0): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length
  if (typeof value !== 'object' || value === null || depth > DEEPEST_COUNTED) return 0
  const parts: readonly Value[] | undefined = Array.isArray(value) ? value : mapParts(value as MapValue)
  let size = parts?.length ?? 0
  for (let i = 0; parts && i < parts.length && size <= most; i++) size += sizeUpTo(most - size, parts[i], depth + 1)
  return size
}

/** Any other object is a row's own value, which was not built here. */
function mapParts({ keys, values }: MapValue): readonly Value[] | undefined {
  return Array.isArray(keys) && Array.isArray(values) ? [keys, values] : undefined
}
