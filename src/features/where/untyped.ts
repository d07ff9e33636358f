// A subquery's table may have no schema. Then its values have none of SQL's types, and neither has what they meet.

import { isOperator, operatorCallee } from '../../functions/operators/calls.ts'
import { bare, call, type Typed } from '../../language/tree/typed.ts'
import { fitsInt64 } from '../../runtime/numbers/whole.ts'
import { UNTYPED_VS_TEXT } from '../../types/coercion.ts'
import { ANY, BIGINT, type DataType, DOUBLE, isIntegral, NUMBER } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Getter } from './sql.ts'
import type { Translator } from './translator.ts'

/** Up to this many digits, a decimal without a schema is the nearest double. */
const DOUBLE_DIGITS = 15

const isBigint = (value: Value): boolean => (typeof value === 'bigint' ? fitsInt64(value) : Number.isSafeInteger(value))

/** The subject in a type that also holds all these values and compares them alike, if it has none and there is one. */
export function typedLike(subject: Typed, values: Getter<readonly Value[]>, translator: Translator): Typed {
  if (![NUMBER, ANY, UNTYPED_VS_TEXT].some((type) => type === subject.type)) return subject
  const areAll = (test: (value: Value) => boolean): boolean =>
    translator.ask((binding) => values(binding).every((value) => value === null || test(value)))
  const inner = bare(subject)
  const operand = isOperator(inner, 'cast') && inner.type === NUMBER ? inner.args[0] : inner
  const { type } = operand
  const castTo = (to: DataType): Typed => {
    const callee = operatorCallee('cast', [operand], to, { mode: 'ansi', isWritten: false })
    return call(translator.linker.describe(callee), to, [operand], subject.span)
  }
  if (type.kind === 'string') return areAll((value) => typeof value === 'string') ? operand : subject
  if (isIntegral(type) && areAll(isBigint)) return castTo(BIGINT)
  const isDouble =
    type.kind === 'decimal' ? type.precision <= DOUBLE_DIGITS : /^(tinyint|smallint|int|float|double)$/.test(type.kind)
  return isDouble && areAll((value) => typeof value === 'number') ? castTo(DOUBLE) : subject
}
