import type { Span } from '../../types/errors.ts'
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../../types/limits.ts'
import type { Implementation, MapValue, Value } from '../../types/value.ts'

/** The size of an element or a field, unless an entry says otherwise. A character or a byte is 1. */
export const ELEMENT_SIZE = 8
/** What a bigint, a string or an array takes in the heap, where a small number takes 1. */
export const BOXED_SIZE = 6

/**
 * Enforces `limits.steps` and `limits.valueSize` for one call of an evaluator's method, and `limits.work` for one row.
 * Nested lambdas multiply their steps, so everything inside the outermost loop shares one count.
 */
export class Budget {
  readonly limits: Limits
  /** How many loops are running, one inside the other. */
  loops = 0
  /** The steps taken since the outermost loop began. */
  spent = 0
  /** The work of the row, or of the call of `within`, so far. The engines set it to 0 for each row. */
  work = 0
  /** Whether `limits.work` is set. */
  readonly isLimited: boolean
  private readonly mostWork: number
  private isWithin = false

  constructor(limits: Limits) {
    this.limits = limits
    this.mostWork = limits.work
    this.isLimited = limits.work < Infinity
  }

  /** Counts work that is about to be done. Once it has thrown, it does so until the row or the call ends. */
  charge(work: number, span?: Span): void {
    this.work += work
    if (this.work > this.mostWork) checkLimit(this.limits, 'work', this.work, span)
  }

  /**
   * Runs a call that is not a row, such as `set`, with its own count of work. Overspending fails it, even if caught.
   */
  within<Result>(run: () => Result): Result {
    if (this.isWithin) return run()
    const outer = this.work
    this.work = 0
    this.isWithin = true
    try {
      const result = run()
      this.charge(0)
      return result
    } finally {
      this.work = outer
      this.isWithin = false
    }
  }

  /**
   * The size of any value, a row's own objects included. It stops counting where no row could pay for it. With an
   * `element` of 0, an array's size is its length.
   */
  weigh(value: unknown, element: number): number {
    const hasLength = typeof value === 'string' || (element === 0 && Array.isArray(value))
    return hasLength ? value.length : weigh(value, element, this.mostWork, 0)
  }

  /** Counts steps that are about to be taken. */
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
    if (this.isLimited) this.charge(size)
  }

  /** The value, unless it is too large. Parts that it contains twice count twice, as they would when it is compared. */
  sized<Built extends Value>(value: Built): Built {
    const size = sizeUpTo(this.limits.valueSize, value)
    this.reserve(size)
    // Walking the parts was work too.
    if (typeof value === 'object') this.charge(2 * size)
    return value
  }

  /** Makes the size of each of the function's results count as steps. */
  metering(run: Implementation): Implementation {
    const { steps } = this.limits
    // At the default limit or above, boxed elements could fill the heap, so they count extra.
    const boxed = steps < DEFAULT_LIMITS.steps ? 0 : BOXED_SIZE
    return (...args) => {
      const value = run(...args)
      this.spend(sizeUpTo(steps, value, boxed))
      return value
    }
  }
}

/** A row's own array, as in a VARIANT, may contain itself. */
const DEEPEST_COUNTED = 1000

function weigh(value: unknown, element: number, most: number, depth: number): number {
  if (typeof value === 'string') return value.length
  if (typeof value !== 'object' || value === null || depth > DEEPEST_COUNTED) return 0
  if (ArrayBuffer.isView(value)) return value.byteLength
  if (!Array.isArray(value)) {
    // The keys of an object are slow to list, and are its elements as much as its values are.
    const parts =
      value instanceof Map ? [...value.keys(), ...value.values()] : Object.values(value).concat(Object.keys(value))
    return 2 * element * parts.length + weigh(parts, element, most, depth)
  }
  const parts: readonly unknown[] = value
  let size = element * parts.length
  for (let i = 0; i < parts.length && size <= most; i++) size += weigh(parts[i], element, most - size, depth + 1)
  return size
}

/** A value's size, or some number above `most`. An element that is an object of its own counts `boxed` more. */
export function sizeUpTo(most: number, value: Value, boxed = 0, depth = 0): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length
  if (typeof value !== 'object' || value === null || depth > DEEPEST_COUNTED) return 0
  const parts: readonly Value[] | undefined = Array.isArray(value) ? value : mapParts(value as MapValue)
  let size = parts?.length ?? 0
  for (let i = 0; parts && i < parts.length && size <= most; i++) {
    const part = parts[i]
    const isBoxed = part !== null && typeof part !== 'number' && typeof part !== 'boolean'
    size += sizeUpTo(most - size, part, boxed, depth + 1) + (isBoxed ? boxed : 0)
  }
  return size
}

/** Any other object is a row's own value, which was not built here. */
function mapParts({ keys, values }: MapValue): readonly Value[] | undefined {
  return Array.isArray(keys) && Array.isArray(values) ? [keys, values] : undefined
}
