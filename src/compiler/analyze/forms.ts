import type { Forms } from '../../functions/forms.ts'
import { isCallState, newCallState } from '../../language/parameters/call-state.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { constant, predicate, type Typed, typed } from '../../language/tree/typed.ts'
import { INT, structType } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import { binaryArithmetic, sign } from './arithmetic.ts'
import { applyFunction, builtInCall } from './calls.ts'
import { coerceArgument, explicitCast, sessionMode } from './casts.ts'
import { caseWhen, coalesce } from './conditionals.ts'
import { constantValue } from './constants.ts'
import type { Context } from './context.ts'
import { orNull } from './lambdas.ts'
import { evaluatedOnce } from './operands.ts'
import { between, compare, inList, logical, not } from './predicates.ts'

/** The constructs for one call of the function `name` to expand into. */
export function formsFor(name: string, span: Span | undefined, context: Context): Forms {
  return {
    name,
    settings: context.settings,
    constant: (type, value) => constant(type, value, span),
    valueOf: (node, isNeeded) => constantValue(node, context, isNeeded),
    once: (value, use) => evaluatedOnce(value, span, context, use),
    orNull: (node) => orNull(node, span, context),
    callState: () => [callStateOf(context), constant(INT, context.newId())],
    call: (callee, ...args) =>
      typeof callee === 'string'
        ? builtInCall(callee, args, span, context)
        : applyFunction({ name, spec: callee, span }, args, context),
    coerce: (node, to) => coerceArgument(node, to, name, context),
    cast: (node, to, isTry = false) => explicitCast(node, to, isTry ? 'try' : sessionMode(context), span, context),
    convert: (node, to, ansi) => explicitCast(node, to, ansi ? 'ansi' : 'legacy', span, context),
    compare: (operator, left, right) => compare(operator, [left, right], span, context),
    arithmetic: (operator, left, right, ansi) => binaryArithmetic(operator, [left, right], span, context, ansi),
    sign: (operator, operand) => sign(operator, operand, span, context),
    logical: (kind, terms) => logical(kind, terms, span, context),
    not: (operand) => not(operand, span, context),
    isNull: (operand) => predicate('isNull', [operand], span),
    between: (...operands) => between(operands, span, context),
    inList: (operands) => inList(operands, span, context),
    caseWhen: (parts) => caseWhen(parts, span, context),
    coalesce: (args) => coalesce(args, span, context),
  }
}

/** A later analysis of the same expression, as for a batch's types, finds the call state in the slots and reuses it. */
function callStateOf({ scopes, slots }: Context): Typed {
  const type = structType([])
  // Most subqueries run once in each analysis, and must give the same rows each time.
  if (scopes.some((scope) => 'origin' in scope)) return constant(type, newCallState() as never)
  const found = slots.values.findLastIndex(isCallState)
  return typed({ kind: 'slot', id: found < 0 ? slots.derive(newCallState) : found }, type, NO_ARGS)
}
