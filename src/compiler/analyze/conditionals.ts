import { constant, type Typed, typed } from '../../language/tree/typed.ts'
import { BOOLEAN, containsType } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import { coerce, unexpectedType } from './casts.ts'
import { settleCollations } from './collations.ts'
import type { Context } from './context.ts'
import { requireCommonType } from './operands.ts'
import { untypedVsTime } from './untyped-vs-interval.ts'

/** CASE, from conditions and results in pairs, then the ELSE if there is one. */
export function caseWhen(parts: readonly Typed[], span: Span | undefined, context: Context): Typed {
  const hasElse = parts.length % 2 === 1
  const isResult = (_: Typed, i: number): boolean => i % 2 === 1 || i === parts.length - 1
  const results = settledIfAllStrings(untypedVsTime(parts.filter(isResult), context), context)
  // Spark checks the types of the results before those of the conditions.
  const type = requireCommonType(results, 'CASE', context)
  const odd = parts.find((part, i) => !isResult(part, i) && part.type.kind !== 'boolean' && part.type.kind !== 'any')
  if (odd) throw unexpectedType(odd, 'BOOLEAN', 'WHEN')

  const args = parts.map((part, i) =>
    isResult(part, i) ? coerce(results[i >> 1], type, context) : coerce(part, BOOLEAN, context),
  )
  return typed({ kind: 'case' }, type, hasElse ? args : [...args, constant(type, null)], span)
}

/** If any result is not a string, even an untyped NULL, Spark does not resolve the collations of the others. */
function settledIfAllStrings(results: readonly Typed[], context: Context): readonly Typed[] {
  const holdsString = ({ type }: Typed): boolean =>
    containsType(type, ({ kind }) => kind === 'string' || kind === 'any')
  return results.every(holdsString) ? settleCollations(results, context) : results
}

export function coalesce(given: readonly Typed[], span: Span | undefined, context: Context): Typed {
  const args = settleCollations(untypedVsTime(given, context), context)
  const type = requireCommonType(args, 'coalesce', context)
  const cast = args.map((arg) => coerce(arg, type, context))
  return typed({ kind: 'coalesce' }, type, cast, span)
}
