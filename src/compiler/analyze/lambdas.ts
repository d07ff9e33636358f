import type { Expr } from '../../language/tree/expr.ts'
import { type Typed, typed, variable, withArgs } from '../../language/tree/typed.ts'
import type { DataType } from '../../types/data-type.ts'
import { ExpressionError, type Span } from '../../types/errors.ts'
import { analyze } from './analyze.ts'
import { coerce } from './casts.ts'
import type { Context, NameScope } from './context.ts'

/** As in Spark, an expression that is not a lambda counts as one without parameters, and fits any function. */
export function lambda(source: Expr, typesOf: (count: number) => readonly DataType[], context: Context): Typed {
  const names = source.kind === 'lambda' ? source.parameters : []
  const lowerNames = names.map((name) => name.toLowerCase())
  if (new Set(lowerNames).size < names.length) {
    const reason = "A lambda's parameters need different names."
    throw new ExpressionError('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', reason, source.span)
  }
  const types = typesOf(names.length)
  const ids = names.map(() => context.bind())
  const scope: NameScope = {
    resolve([name], span) {
      const at = lowerNames.indexOf(name.toLowerCase())
      return at < 0 ? undefined : [{ ...variable(ids[at], types[at], true), span }, 1]
    },
    names: () => names,
  }
  const body = context.within(scope, () => analyze(source.kind === 'lambda' ? source.args[0] : source, context))
  return typed({ kind: 'lambda', ids }, body.type, [body], source.span)
}

/** The lambda with its result cast to a type. */
export function returning(node: Typed, type: DataType, context: Context): Typed {
  return { ...withArgs(node, [coerce(node.args[0], type, context)]), type }
}

/** Spark's TryEval: the node runs inside a lambda, whose error becomes NULL. */
export function orNull(node: Typed, span: Span | undefined, context: Context): Typed {
  if (!node.raises) return node
  return context.operator('orNull', [typed({ kind: 'lambda', ids: [] }, node.type, [node], span)], node.type, span)
}
