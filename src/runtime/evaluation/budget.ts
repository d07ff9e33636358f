// Nested lambdas multiply their work, so all that happens inside the outermost one draws on a single budget.
import { checkLimit, type Limits } from '../../limits.ts'
import type { MapValue, Value } from '../../types/value.ts'

let loops = 0
let spent = 0

/** Counts work that is about to be done. */
export function spend(limits: Limits, steps: number): void {
  if (loops > 0) spent += steps
  const total = loops > 0 ? spent : steps
  if (total > limits.steps) checkLimit(limits, 'steps', total)
}

/** Starts a loop of so many rounds, which must be ended with `leaveLoop` whatever happens. */
export function enterLoop(limits: Limits, rounds: number): void {
  const total = loops > 0 ? spent + rounds : rounds
  if (total > limits.steps) checkLimit(limits, 'steps', total)
  spent = total
  loops++
}

export function leaveLoop(): void {
  loops--
}

/** Permits a value of this many characters, bytes or elements to be built. */
export function reserve(limits: Limits, size: number): void {
  if (size > limits.valueSize) checkLimit(limits, 'valueSize', size)
  if (loops > 0) spend(limits, size)
}

/** The value, unless it is too large. Parts that it holds twice count twice, as they would when it is compared. */
export function sized<Built extends Value>(limits: Limits, value: Built): Built {
  reserve(limits, sizeUpTo(limits.valueSize, value))
  return value
}

/** A value's size, or some number above `most`. */
export function sizeUpTo(most: number, value: Value): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length
  if (typeof value !== 'object' || value === null) return 0
  const parts: readonly Value[] | undefined = Array.isArray(value) ? value : mapParts(value as MapValue)
  let size = parts?.length ?? 0
  for (let i = 0; parts && i < parts.length && size <= most; i++) size += sizeUpTo(most - size, parts[i])
  return size
}

/** Any other object is a row's own value, which was not built here. */
function mapParts({ keys, values }: MapValue): readonly Value[] | undefined {
  return Array.isArray(keys) && Array.isArray(values) ? [keys, values] : undefined
}
