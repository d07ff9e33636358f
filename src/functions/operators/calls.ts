// Makes and recognises calls of operators, with the type of each operator's detail.

import { NO_ARGS } from '../../language/tree/expr.ts'
import type { Callee, Operation } from '../../language/tree/operation.ts'
import type { Typed, TypedOf } from '../../language/tree/typed.ts'
import { type DataType, DEFAULT_COLLATION } from '../../types/data-type.ts'
import type { DetailOf, OperatorName } from './index.ts'

/** The callee of an operator, for these arguments. */
export function operatorCallee<Name extends OperatorName>(
  entry: Name,
  args: readonly { readonly type: DataType }[],
  returns: DataType,
  detail?: DetailOf<Name>,
): Callee {
  const parameters = args.map(({ type }) => type)
  return { entry, name: entry, parameters, returns, collation: DEFAULT_COLLATION, detail, constants: NO_ARGS }
}

/** Whether the node is a call of this operator. */
export function isOperator<Name extends OperatorName>(node: Typed, name: Name): node is OperatorCall<Name> {
  return node.kind === 'call' && node.operation.entry === name
}

type OperatorCall<Name extends OperatorName> = TypedOf<'call'> & {
  readonly operation: Operation<DetailOf<Name>> & { readonly entry: Name }
}
