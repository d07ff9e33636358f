import type { FunctionSpec } from '../../functions/spec.ts'
import { type Expr, literal } from '../../language/tree/expr.ts'
import { BOOLEAN, quoteName, STRING } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { suggest } from '../../types/suggest.ts'

const DUPLICATE = 'DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT'

/** A call's arguments with each `name => value` in its parameter's place, and defaults in the gaps. */
export function inParameterOrder(callee: string, spec: FunctionSpec, args: readonly Expr[]): readonly Expr[] {
  const firstNamed = args.findIndex(({ kind }) => kind === 'namedArgument')
  if (firstNamed < 0) return args
  const { parameters, namedDefaults } = spec
  if (!namedDefaults) {
    const reason = `${abbreviate(callee)} takes no named arguments. Write >= to compare, or x -> x > 0 for a lambda.`
    throw new ExpressionError('NAMED_PARAMETERS_NOT_SUPPORTED', reason, args[firstNamed].span)
  }
  const named = byName(args.slice(firstNamed))
  const names = parameters.map(({ name }) => name)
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
    const value = namedDefaults[name]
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
