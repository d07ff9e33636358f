// From the parser's or the builder's tree to the JSON form.

import { type DataType, typeSql, VOID } from '../../types/data-type.ts'
import { ExpressionError, locate } from '../../types/errors.ts'
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../../types/limits.ts'
import type { Value } from '../../types/value.ts'
import { parseExpression } from '../sql/parse-expression.ts'
import { valueSql } from '../sql/print-value.ts'
import { type Expr, type ExprOf, NO_ARGS } from '../tree/expr.ts'
import { normalize, type Use } from '../tree/normalize.ts'
import { type ExpressionNode, type LiteralType, type Operator, type StoredExpression, VERSION } from './form.ts'
import { readStored } from './read.ts'
import { requireValidDatetime } from './read-literal.ts'
import { withTextNames } from './text-names.ts'
import { literalNode, packed } from './write-literal.ts'

const PLAIN_OPS = {
  and: 'and',
  or: 'or',
  not: 'not',
  between: 'between',
  subscript: '[]',
  inQuery: 'in query',
  exists: 'exists',
  scalarQuery: 'subquery',
  limit: 'limit',
  with: 'with',
} as const

const NAMED_OPS = { field: 'field', alias: 'as', namedArgument: '=>' } as const

/** The result shares nothing with the tree. */
export function writeStored(root: Expr, limits: Limits): StoredExpression {
  const parameters: string[] = []
  let itemCount = 0

  /** `normalize` wants each parameter replaced, so a slot keeps its place. */
  function read({ node }: Use): Expr[] {
    return [{ kind: 'slot', id: parameters.push(node.name) - 1, type: VOID, args: NO_ARGS }]
  }

  function constant(value: Value, type: DataType): ExpressionNode {
    const node = literalNode(value, type)
    return node === undefined ? write(parseExpression(valueSql(value, type), DEFAULT_LIMITS)) : node
  }

  function items(nodes: readonly Expr[]): ExpressionNode[] {
    const written: ExpressionNode[] = []
    for (const node of nodes) {
      if (node.kind !== 'literals') written.push(write(node))
      else {
        // A built tree may use the same long list many times.
        itemCount += node.values.length
        checkLimit(limits, 'textLength', itemCount)
        for (const value of node.values) written.push(constant(value, node.type))
      }
    }
    return packed(written)
  }

  function write(node: Expr): ExpressionNode {
    if (node.kind === 'in') return { op: 'in', args: [write(node.args[0]), ...items(node.args.slice(1))] }
    const args = node.args.map(write)
    switch (node.kind) {
      case 'literal':
        return constant(node.value, node.type)
      case 'datetime':
        return datetime(node)
      case 'column':
        return node.orCall ? { op: 'keyword', name: node.path[0] } : { op: 'column', path: [...node.path] }
      case 'slot':
        return { op: 'parameter', name: parameters[node.id] }
      case 'call':
        if (!node.isOperator) return { op: 'call', name: node.name, ...(node.isDistinct && { distinct: true }), args }
        return { op: node.name === 'concat' ? '||' : node.name === 'struct' ? 'row' : (node.name as Operator), args }
      case 'compare':
      case 'arithmetic':
      case 'sign':
        return { op: node.operator, args }
      case 'isNull':
        return { op: node.isUnknown ? 'is unknown' : 'is null', args }
      case 'likeMany': {
        const op = `${node.isNegated ? 'not ' : ''}${node.name} ${node.joiner === 'or' ? 'any' : 'all'}`
        return { op: op as Operator, args }
      }
      case 'case':
        return { op: node.hasSubject ? 'case of' : 'case', args }
      case 'cast':
        return { op: node.isTry ? 'try_cast' : 'cast', type: typeSql(node.type), args }
      case 'collate':
        return { op: 'collate', name: node.collation, args }
      case 'field':
      case 'alias':
      case 'namedArgument':
        return { op: NAMED_OPS[node.kind], name: node.name, args }
      case 'lambda':
        return { op: 'lambda', parameters: [...node.parameters], args }
      case 'star':
        return { op: 'star', ...(node.table !== undefined && { table: node.table }) }
      case 'table':
        return { op: 'table', name: node.name }
      case 'rows':
        return args.length === 0 ? null : { op: 'values', args }
      case 'named':
        return { op: 'table as', name: node.name, ...(node.columns && { columns: [...node.columns] }), args }
      case 'select':
        return { op: 'select', ...(node.isDistinct && { distinct: true }), args }
      case 'liveSet':
        throw new ExpressionError(
          'UNSUPPORTED_FEATURE',
          'A live set cannot be stored. Write `x IN (:set)` and pass it in `params`, or store a copy: `[...set]`.',
        )
      case 'parameter':
      case 'literals':
      case 'slotList':
      case 'liveSlot':
        throw new Error(`A node of kind ${node.kind} stands where a value should`)
      default:
        return { op: PLAIN_OPS[node.kind], args }
    }
  }

  const stored = {
    version: VERSION,
    tree: write(withTextNames(normalize(root, { read, keepsFields: true }, limits))),
  } as const
  // The JSON form of a value may be longer than its SQL. Reading it back refuses now what the limits would refuse
  // later.
  readStored(stored, limits)
  return stored
}

/** What could not be read again is refused now, with its place in the text. */
function datetime(node: ExprOf<'datetime'>): ExpressionNode {
  try {
    requireValidDatetime(node)
  } catch (error) {
    throw locate(error, node.span)
  }
  return { op: 'literal', type: node.type.toUpperCase() as LiteralType, text: node.text }
}
