import { describeValue, millisToMicros } from '../runtime/values/js-values.ts'
import type { Whole } from '../types/value.ts'
import { invalidOption } from './checks.ts'

/** The current instant, read at most once for each call of an evaluator's method. */
export class Clock {
  private instant: Whole | undefined
  private readonly source: () => Date | number

  constructor(source: () => Date | number = () => Date.now()) {
    this.source = source
  }

  readonly now = (): Whole => {
    this.instant ??= this.read()
    return this.instant
  }

  private read(): Whole {
    const time = this.source()
    const millis = typeof time === 'number' || time instanceof Date ? new Date(time).getTime() : Number.NaN
    if (!Number.isNaN(millis)) return millisToMicros(millis)
    throw invalidOption(`\`clock\` must return a Date or milliseconds, not ${describeValue(time)}.`)
  }

  /** Makes each call of the method see a fresh instant. */
  ticking<Input, Output>(method: (input: Input) => Output): (input: Input) => Output {
    return (input) => {
      this.instant = undefined
      return method(input)
    }
  }
}
