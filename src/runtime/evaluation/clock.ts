import { ExpressionError } from '../../errors.ts'
import type { Whole } from '../../types/value.ts'
import { describeValue, millisToMicros } from '../values/js-values.ts'

/** `now()` is read once per call of an evaluator's method, so all rows see the same time. */
export class Clock {
  /** Undefined until the running call first asks for it. */
  instant: Whole | undefined = undefined
  private readonly source: () => Date | number

  constructor(source: () => Date | number = () => Date.now()) {
    this.source = source
  }

  /** The current instant in microseconds. */
  now(): Whole {
    this.instant ??= this.read()
    return this.instant
  }

  private read(): Whole {
    const time = this.source()
    const millis = typeof time === 'number' || time instanceof Date ? new Date(time).getTime() : Number.NaN
    if (!Number.isNaN(millis)) return millisToMicros(millis)
    const reason = `\`clock\` must return a Date or milliseconds, not ${describeValue(time)}.`
    throw new ExpressionError('INVALID_OPTION', reason)
  }
}
