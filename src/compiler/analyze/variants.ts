import type { Expanded } from '../../functions/spec.ts'
import { constant, type Typed } from '../../language/tree/typed.ts'
import { type DataType, holdsVariant } from '../../types/data-type.ts'
import { ExpressionError, type Span } from '../../types/errors.ts'
import { applyFunction } from './calls.ts'
import type { Context } from './context.ts'

/**
 * The first half of a cast: the parts of the value that go to or from VARIANT. Their code comes with the family
 * `variants`, so that a bundle can leave it out.
 */
export function withVariantsCast(
  node: Typed,
  to: DataType,
  isTry: boolean,
  span: Span | undefined,
  context: Context,
): Typed {
  if (node.type.kind === 'void' || !(holdsVariant(node.type) || holdsVariant(to))) return node
  const spec = (context.linker.builtIns.functions.get(':') as Expanded | undefined)?.parts?.cast
  if (!spec)
    throw new ExpressionError('UNRESOLVED_ROUTINE', 'A cast to or from VARIANT needs the family `variants`.', span)
  return applyFunction({ name: isTry ? 'try_cast' : 'cast', spec, span }, [node, constant(to, null)], context)
}
