import { type Expr, literal } from '../language/tree/expr.ts'
import { BOOLEAN, quoteName, STRING } from '../types/data-type.ts'
import { abbreviate, ExpressionError } from '../types/errors.ts'
import { suggest } from '../types/suggest.ts'
import type { FunctionSpec } from './spec.ts'

const DUPLICATE = 'DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT'

type Defaults = Readonly<Record<string, string | boolean | null>>

/** `defaults` has the value of each optional parameter, for a call with names that leaves it out. */
export function namedArguments(defaults: Defaults): FunctionSpec['inOrder'] {
  return (callee, parameters, args) =>
    inParameterOrder(
      callee,
      parameters.map(({ name }) => name),
      args,
      defaults,
    )
}

function inParameterOrder(callee: string, names: readonly string[], args: readonly Expr[], defaults: Defaults): Expr[] {
  const firstNamed = args.findIndex(({ kind }) => kind === 'namedArgument')
  const named = byName(args.slice(firstNamed))
  for (const [name, { span }] of named) {
    const place = names.findIndex((each) => each.toLowerCase() === name)
    const shown = quoteName(abbreviate(name))
    if (place < 0) {
      const reason = `${callee} has no parameter ${shown}.${suggest(name, names)}`
      throw new ExpressionError('UNRECOGNIZED_PARAMETER_NAME', reason, span)
    }
    if (place < firstNamed) {
      const reason = `${shown} is given both by position and by name.`
      throw new ExpressionError(`${DUPLICATE}.BOTH_POSITIONAL_AND_NAMED`, reason, span)
    }
  }
  return names.map((name, place) => {
    const given = place < firstNamed ? args[place] : named.get(name.toLowerCase())?.args[0]
    if (given) return given
    const value = defaults[name]
    if (value !== undefined) return literal(typeof value === 'boolean' ? BOOLEAN : STRING, value)
    throw new ExpressionError('REQUIRED_PARAMETER_NOT_FOUND', `${callee} needs ${quoteName(name)}.`)
  })
}

function byName(args: readonly Expr[]): Map<string, Expr> {
  const named = new Map<string, Expr>()
  for (const arg of args) {
    if (arg.kind !== 'namedArgument') {
      const reason = 'After a named argument, every argument needs a name.'
      throw new ExpressionError('UNEXPECTED_POSITIONAL_ARGUMENT', reason, arg.span)
    }
    if (named.has(arg.name.toLowerCase())) {
      const reason = `${quoteName(abbreviate(arg.name))} is given twice.`
      throw new ExpressionError(`${DUPLICATE}.DOUBLE_NAMED_ARGUMENT_REFERENCE`, reason, arg.span)
    }
    named.set(arg.name.toLowerCase(), arg)
  }
  return named
}
