import { mismatch } from '../../functions/parameters.ts'
import { type Typed, typed, variable } from '../../language/tree/typed.ts'
import { commonType } from '../../types/coercion.ts'
import { containsType, type DataType, holdsVariant, typeSql, VOID } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import { isLiteral } from './constants.ts'
import type { Context } from './context.ts'

/** The operands' common type, or Spark's error for operands that have none. */
export function requireCommonType(
  operands: readonly Typed[],
  user: string,
  context: Context,
  kind = 'DATA_DIFF_TYPES',
): DataType {
  const types = operands.map(({ type }) => type)
  const common = types.length === 0 ? VOID : commonType(types, context.settings.ansi)
  if (common) return common
  const names = [...new Set(types.map(typeSql))].slice(0, 5).join(', ')
  // Spark widens the fields of two structs only if their names match, which surprises those who write tuples.
  const hint = types[0].kind === 'struct' ? ' Cast the fields so that their types are the same.' : ''
  throw mismatch(kind, `${user} needs one type for these, but ${names} have none in common.${hint}`)
}

export function requireOrdered(type: DataType, user: string): void {
  if (containsType(type, ({ kind }) => kind === 'interval')) {
    const remedy = 'Declare the column as INTERVAL DAY TO SECOND or INTERVAL YEAR TO MONTH.'
    throw mismatch('INVALID_ORDERING_TYPE', `${user} cannot compare calendar intervals, which have no order. ${remedy}`)
  }
  if (holdsVariant(type)) {
    throw mismatch('INVALID_ORDERING_TYPE', `${user} cannot compare a VARIANT. Cast it first, as in v:a::string.`)
  }
  if (!containsType(type, ({ kind }) => kind === 'map')) return
  throw mismatch('INVALID_ORDERING_TYPE', `${user} cannot compare ${typeSql(type)}: a MAP has no order.`)
}

/** Builds an expression that uses a value several times, while the value is evaluated once. */
export function evaluatedOnce(
  value: Typed,
  span: Span | undefined,
  context: Context,
  use: (value: Typed) => Typed,
): Typed {
  if (isLiteral(value) || value.kind === 'column' || value.kind === 'variable') {
    return use(value)
  }
  const id = context.bind(value)
  const body = use({ ...variable(id, value.type, value.nullable), span: value.span })
  return typed({ kind: 'let', id }, body.type, [value, body], span)
}
