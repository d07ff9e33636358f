import { timeZone } from '../runtime/datetime/zone.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { resultConverter } from '../runtime/values/results.ts'
import { conversion } from '../runtime/values/row-values.ts'
import { type DataType, quoteName, typeSql } from '../types/data-type.ts'
import { abbreviate, ExpressionError, locate } from '../types/errors.ts'
import type { Value } from '../types/value.ts'
import type { UserCall } from './behaviour.ts'
import type { Computed } from './spec.ts'
import { SCAN } from './work.ts'

export interface UserDefinition {
  readonly args: readonly DataType[]
  readonly returns: DataType
  readonly call: (...args: unknown[]) => unknown
  readonly deterministic: boolean
}

/** The catalogue entry for a caller's function. It sees values as `evaluate` gives them, and returns one as a row holds it. */
export function userFunction(name: string, definition: UserDefinition, zone: string): Computed {
  const { args, returns, call, deterministic } = definition
  const shown = quoteName(abbreviate(name))
  const convert = conversion(returns, timeZone(zone), `The result of ${shown}`)
  const user: UserCall = {
    call,
    exports: args.map((type) => resultConverter(type)),
    accept(result) {
      const value = result === null || result === undefined ? null : convert(result)
      if (value !== undefined) return value
      const found = result instanceof Promise ? 'a promise' : describeValue(result)
      throw new ExpressionError('INVALID_FUNCTION_RESULT', `${shown} must return ${typeSql(returns)}, not ${found}.`)
    },
    failure(cause, span) {
      if (cause instanceof ExpressionError) return locate(cause, span) as Error
      const reason = `${shown} threw: ${cause instanceof Error ? abbreviate(cause.message, 200) : describeValue(cause)}`
      return new ExpressionError('FAILED_EXECUTE_UDF', reason, span, { cause })
    },
  }
  const run = (...values: Value[]): Value => {
    try {
      return user.accept(call(...values.map((value, i) => (user.exports[i] ? user.exports[i](value) : value))))
    } catch (error) {
      throw user.failure(error)
    }
  }
  return {
    parameters: args.map((type, i) => ({ name: `arg${i + 1}`, type })),
    returns,
    nullable: true,
    raises: true,
    volatile: !deterministic,
    buildsNothing: true,
    user,
    work: SCAN,
    implement: () => run,
  }
}

/** No built-in entry's name has a space, so a user's function can never pass for one. */
export function userEntryName(name: string): string {
  return `user ${name}`
}
