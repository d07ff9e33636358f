import { ExpressionError, locate } from '../errors.ts'
import { ItemList } from '../expr/item-list.ts'
import { addCollection, isCollection, literalOf } from '../expr/js-literal.ts'
import { type Expr, type ExprOf, NO_ARGS, type ValueList } from '../expr/tree.ts'
import { kept } from '../runtime/evaluation/memoize.ts'
import { BOOLEAN, type DataType } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'

export type Params = Readonly<Record<string, unknown>>

/** Copies the caller's parameters into slots, and gives the expressions that stand for them. */
export class Arguments {
  readonly values: unknown[] = []
  private readonly parameters: Params
  private readonly asValue = new Map<string, Expr>()
  private readonly asList = new Map<string, readonly Expr[]>()

  constructor(parameters: Params = {}) {
    this.parameters = parameters
  }

  valueOf(node: ExprOf<'parameter'>): Expr {
    return kept(this.asValue, node.name, () => this.read(node, (value) => this.inSlots(literalOf(value), new Map())))
  }

  /** In an IN list, a collection is spread. */
  itemsOf(node: ExprOf<'parameter'>): readonly Expr[] {
    const spread = (value: unknown): Expr[] => {
      const list = new ItemList()
      addCollection(list, isCollection(value) ? value : [value], literalOf)
      const known = new Map<Expr, Expr>()
      return list.finish().map((item) => this.inSlots(item, known))
    }
    return kept(this.asList, node.name, () => this.read(node, spread))
  }

  private read<Result>({ name, span }: ExprOf<'parameter'>, use: (value: unknown) => Result): Result {
    // An undefined value is far more often a slip than a wish for NULL.
    const value = Object.hasOwn(this.parameters, name) ? this.parameters[name] : undefined
    if (value === undefined) {
      throw new ExpressionError('UNBOUND_SQL_PARAMETER', `The parameter :${name} has no value in \`params\`.`, span)
    }
    try {
      return use(value)
    } catch (error) {
      throw locate(error, span)
    }
  }

  /** NULL, TRUE and FALSE stay as they are: there are few of them, and whole branches turn on them. */
  private inSlots(node: Expr, known: Map<Expr, Expr>): Expr {
    if (node.kind === 'literals') return this.slot('slotList', node.type, node.values)
    if (node.kind === 'literal') {
      return node.value === null || node.type === BOOLEAN ? node : this.slot('slot', node.type, node.value)
    }
    const isFieldName = (i: number): boolean => node.kind === 'call' && node.name === 'named_struct' && i % 2 === 0
    return kept(known, node, () => ({
      ...node,
      args: node.args.map((arg, i) => (isFieldName(i) ? arg : this.inSlots(arg, known))),
    }))
  }

  private slot(kind: 'slot' | 'slotList', type: DataType, value: Value | ValueList): Expr {
    return { kind, args: NO_ARGS, type, id: this.values.push(value) - 1 }
  }
}
