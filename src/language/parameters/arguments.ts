import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import type { LiveMembers } from '../../runtime/live/members.ts'
import { BOOLEAN, type DataType, VOID } from '../../types/data-type.ts'
import { ExpressionError, locate } from '../../types/errors.ts'
import type { Value, ValueList } from '../../types/value.ts'
import { type Expr, literal, NO_ARGS } from '../tree/expr.ts'
import { ItemList } from '../tree/item-list.ts'
import { addCollection, isCollection, itemOf, literalOf } from '../tree/js-literal.ts'
import type { ParameterSource, Use } from '../tree/normalize.ts'
import { ofOneKind, valueAt } from './fields.ts'
import { addTuples } from './tuples.ts'

export type Params = Readonly<Record<string, unknown>>

/** Copies the caller's parameters into slots, and gives the expressions that stand for them. */
export class Arguments implements ParameterSource {
  readonly values: unknown[]
  readonly lenient: boolean
  private readonly params: Params
  private readonly items = new Map<string, readonly Expr[]>()

  /** The new slots come after those in `values`, which grows. */
  constructor(
    params: Params = {},
    { lenient = false }: { readonly lenient?: boolean | undefined },
    values: unknown[] = [],
  ) {
    this.params = params
    this.lenient = lenient
    this.values = values
  }

  read(use: Use): readonly Expr[] {
    return getOrCreate(this.items, use.key, () => {
      const { name, span } = use.node
      // An undefined value is far more often a mistake than a wish for NULL.
      const given = Object.hasOwn(this.params, name) ? this.params[name] : undefined
      if (given !== undefined) return this.expressionsFor(valueAt(given, use.path, this.lenient, span), use)
      throw new ExpressionError('UNBOUND_SQL_PARAMETER', `The parameter :${name} has no value in \`params\`.`, span)
    })
  }

  /** For the value at the end of the use's path. */
  expressionsFor(value: unknown, use: Use): readonly Expr[] {
    const known = new Map<Expr, Expr>()
    try {
      return literalsFor(this.lenient ? ofOneKind(value) : value, use).map((item) => this.inSlots(item, known))
    } catch (error) {
      throw locate(error, use.node.span)
    }
  }

  /** Moves literals into slots. NULL, TRUE and FALSE stay: there are only three, and they decide whole branches. */
  private inSlots(node: Expr, known: Map<Expr, Expr>): Expr {
    if (node.kind === 'literals') return this.slot('slotList', node.type, node.values)
    if (node.kind === 'liveSet') return this.slot('liveSlot', node.type, node.members)
    if (node.kind === 'literal') {
      return node.value === null || node.type === BOOLEAN ? node : this.slot('slot', node.type, node.value)
    }
    const isFieldName = (i: number): boolean => node.kind === 'call' && node.name === 'named_struct' && i % 2 === 0
    return getOrCreate(known, node, () => ({
      ...node,
      args: node.args.map((arg, i) => (isFieldName(i) ? arg : this.inSlots(arg, known))),
    }))
  }

  private slot(kind: 'slot' | 'slotList' | 'liveSlot', type: DataType, value: Value | ValueList | LiveMembers): Expr {
    return { kind, args: NO_ARGS, type, id: this.values.push(value) - 1 }
  }
}

function literalsFor(value: unknown, use: Use): Expr[] {
  const { tuple } = use
  if (!use.isList) return [value === null ? { ...literal(VOID, null), isParameter: true } : literalOf(value)]
  const list = new ItemList()
  const items = isCollection(value) ? value : [value]
  if (tuple) addTuples(list, items, tuple)
  else addCollection(list, items, itemOf)
  return list.finish()
}
