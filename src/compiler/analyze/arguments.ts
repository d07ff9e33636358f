import type { FunctionSpec, Parameter } from '../../functions/spec.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { INT, STRING } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { coerceArgument, isImplicitCast } from './casts.ts'
import { settleCollations } from './collations.ts'
import type { Context } from './context.ts'

/** JavaScript engines refuse a call with many more. */
const MAX_ARGUMENTS = 30_000

/** The parameter that each argument fills. */
export function matchParameters(name: string, { parameters }: FunctionSpec, count: number): Parameter[] {
  const firstOptional = parameters.findIndex(({ optional, repeats }) => optional || repeats)
  const fewest = firstOptional < 0 ? parameters.length : firstOptional
  const most = parameters.at(-1)?.repeats ? MAX_ARGUMENTS : parameters.length
  if (count < fewest || count > most) {
    const expected = fewest === most ? fewest : `${fewest} to ${most}`
    const reason = `${name} takes ${expected} argument${most === 1 ? '' : 's'}, not ${count}.`
    throw new ExpressionError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', reason)
  }
  return Array.from({ length: count }, (_, i) => parameters[Math.min(i, parameters.length - 1)])
}

/** The arguments, cast as their parameters say. */
export function declaredCasts(
  name: string,
  parameters: readonly Parameter[],
  given: readonly Typed[],
  context: Context,
): Typed[] {
  const args = given.map((arg, i) => {
    const { type } = parameters[i]
    if (type === 'anything' || type === 'lambda') return arg
    const wanted = type === 'collated' ? STRING : type
    // A STRING parameter takes a string of any collation, and ignores it.
    return wanted === STRING && arg.type.kind === 'string' ? arg : coerceArgument(arg, wanted, name, context)
  })
  const places = [...args.keys()].filter((i) => parameters[i].type === 'collated')
  if (places.length < 2) return args

  // A string passed as a length or a position also takes part in choosing the collation.
  const numerals = args
    .filter((arg, i) => parameters[i].type === INT && isImplicitCast(arg))
    .flatMap((cast) => cast.args.filter(({ type }) => type.kind === 'string'))
  const strings = settleCollations([...places.map((i) => args[i]), ...numerals], context)
  for (const [order, place] of places.entries()) args[place] = strings[order]
  return args
}
