import { ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { describeValue, isDate, millisToMicros } from '../values/js-values.ts'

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

  /** For a function whose result depends on nothing but the time: runs it again only when that has moved on. */
  perInstant<Args extends unknown[], Result>(compute: (...args: Args) => Result): (...args: Args) => Result {
    const last: { instant: Whole; result?: Result } = { instant: Number.NaN, result: undefined }
    return (...args) => {
      const instant = this.now()
      if (last.instant !== instant) Object.assign(last, { result: compute(...args), instant })
      return last.result as Result
    }
  }

  private read(): Whole {
    const time = this.source()
    const millis = typeof time === 'number' || isDate(time) ? new Date(time).getTime() : Number.NaN
    if (!Number.isNaN(millis)) return millisToMicros(millis)
    const reason = `\`clock\` must return a Date or milliseconds, not ${describeValue(time)}.`
    throw new ExpressionError('INVALID_OPTION', reason)
  }
}
