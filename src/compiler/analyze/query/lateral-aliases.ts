import { contains, type Typed } from '../../../language/tree/typed.ts'
import { quoteName } from '../../../types/data-type.ts'
import { abbreviate, ExpressionError, type Span } from '../../../types/errors.ts'
import type { Context, NameScope } from '../context.ts'
import type { Output } from './source-scope.ts'

/** The names that a SELECT has given to its items so far. Later items may use them, unless FROM has such a column. */
export class LateralAliases implements NameScope {
  readonly defined: Output[] = []
  private readonly context: Context

  constructor(context: Context) {
    this.context = context
  }

  resolve([name]: readonly string[], span: Span | undefined): readonly [Typed, number] | undefined {
    const [found, another] = this.defined.filter((each) => each.name.toLowerCase() === name.toLowerCase())
    if (!found) return undefined
    const shown = quoteName(abbreviate(name))
    if (another) throw new ExpressionError('AMBIGUOUS_LATERAL_COLUMN_ALIAS', `Several items are named ${shown}.`)
    // The item is computed again where it is named.
    if (contains(found.node, (part) => part.kind === 'call' && part.operation.volatile && !part.operation.readsClock)) {
      const reason = `${shown} may give another value each time. Name it in a subquery in FROM, and use it from there.`
      throw new ExpressionError('UNSUPPORTED_FEATURE', reason)
    }
    // A literal reached through an alias no longer counts as a literal, which matters in arithmetic with a decimal.
    const { node } = found
    return [node.kind === 'column' ? node : this.context.operator('unchanged', [node], node.type, span), 1]
  }

  names(): string[] {
    return this.defined.map(({ name }) => name)
  }
}
