import { describeValue } from '../../runtime/values/js-values.ts'
import { normalizeCollation } from '../../types/collation-name.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import { ExpressionError } from '../../types/errors.ts'
import { DEFAULT_LIMITS } from '../../types/limits.ts'
import { parseDeferred } from '../sql/deferred.ts'
import { parseType } from '../sql/parse-type.ts'
import type { StoredExpression } from '../stored/form.ts'
import { writeStored } from '../stored/write.ts'
import { type ComparisonOperator, type Expr, negated } from '../tree/expr.ts'
import { ItemList } from '../tree/item-list.ts'
import { addCollection, isCollection, itemOf, literalOf } from '../tree/js-literal.ts'
import { builtTree, withTree } from './trees.ts'

/** A `Column`, or a JavaScript value that stands as a literal. A string is text, never a column's name. */
export type Operand = Column | string | number | bigint | boolean | null | undefined | object

export function treeOf(operand: Operand): Expr {
  return builtTree(operand) ?? literalOf(operand)
}

export function columnOf(tree: Expr): Column {
  return withTree(new Column(), () => tree)
}

export function callOf(name: string, operands: readonly Operand[]): Column {
  return columnOf({ kind: 'call', name, args: operands.map(treeOf) })
}

export function textArgument(value: unknown, what: string): string {
  if (typeof value === 'string') return value
  throw new ExpressionError('INVALID_ARGUMENT', `${what} must be a string, not ${describeValue(value)}.`)
}

const compare = (operator: ComparisonOperator, left: Column, right: Operand): Column =>
  columnOf({ kind: 'compare', operator, args: [treeOf(left), treeOf(right)] })

const arithmetic = (operator: BinaryOperator, left: Column, right: Operand): Column =>
  columnOf({ kind: 'arithmetic', operator, args: [treeOf(left), treeOf(right)] })

const operator = (name: string, left: Column, right: Operand): Column =>
  columnOf({ kind: 'call', name, isOperator: true, args: [treeOf(left), treeOf(right)] })

const cast = (column: Column, type: string, isTry: boolean): Column =>
  columnOf({
    kind: 'cast',
    isTry,
    type: parseType(textArgument(type, 'A type'), DEFAULT_LIMITS),
    args: [treeOf(column)],
  })

/** An immutable expression, with methods named after those of Spark's `Column`. Start one with `col` or `lit`. */
export class Column {
  /** `this = other` */
  eq(other: Operand): Column {
    return compare('=', this, other)
  }

  /** `this <> other` */
  notEqual(other: Operand): Column {
    return this.eq(other).not()
  }

  /** `this <=> other`: like `=`, but NULL equals NULL and the result is never NULL. */
  eqNullSafe(other: Operand): Column {
    return compare('<=>', this, other)
  }

  /** `this < other` */
  lt(other: Operand): Column {
    return compare('<', this, other)
  }

  /** `this <= other` */
  leq(other: Operand): Column {
    return compare('<=', this, other)
  }

  /** `this > other` */
  gt(other: Operand): Column {
    return compare('>', this, other)
  }

  /** `this >= other` */
  geq(other: Operand): Column {
    return compare('>=', this, other)
  }

  /** `this BETWEEN low AND high`, both ends included. */
  between(low: Operand, high: Operand): Column {
    return columnOf({ kind: 'between', args: [this, low, high].map(treeOf) })
  }

  /** `this IN (...)`, from spread values or from one array, Set or typed array, which is copied. A live set is shared. */
  isin(...items: Operand[]): Column {
    const list = new ItemList()
    addCollection(list, items.length === 1 && isCollection(items[0]) ? items[0] : items, (item) =>
      item instanceof Column ? treeOf(item) : itemOf(item),
    )
    return columnOf({ kind: 'in', args: [treeOf(this), ...list.finish()] })
  }

  /** `this IS NULL` */
  isNull(): Column {
    return columnOf({ kind: 'isNull', args: [treeOf(this)] })
  }

  /** `this IS NOT NULL` */
  isNotNull(): Column {
    return this.isNull().not()
  }

  /** `this AND other` */
  and(other: Operand): Column {
    return columnOf({ kind: 'and', args: [this, other].map(treeOf) })
  }

  /** `this OR other` */
  or(other: Operand): Column {
    return columnOf({ kind: 'or', args: [this, other].map(treeOf) })
  }

  /** `NOT this` */
  not(): Column {
    return columnOf(negated(treeOf(this)))
  }

  /** `this + other` */
  plus(other: Operand): Column {
    return arithmetic('+', this, other)
  }

  /** `this - other` */
  minus(other: Operand): Column {
    return arithmetic('-', this, other)
  }

  /** `this * other` */
  multiply(other: Operand): Column {
    return arithmetic('*', this, other)
  }

  /** `this / other`, which is never an integer division. */
  divide(other: Operand): Column {
    return arithmetic('/', this, other)
  }

  /** `this % other` */
  mod(other: Operand): Column {
    return arithmetic('%', this, other)
  }

  /** `-this` */
  negate(): Column {
    return columnOf({ kind: 'sign', operator: '-', args: [treeOf(this)] })
  }

  /** `CAST(this AS type)`, with the type as DDL such as `'DECIMAL(9, 2)'`. */
  cast(type: string): Column {
    return cast(this, type, false)
  }

  /** `TRY_CAST(this AS type)`: NULL where `cast` would fail. */
  tryCast(type: string): Column {
    return cast(this, type, true)
  }

  /** `this COLLATE name` */
  collate(name: string): Column {
    return columnOf({
      kind: 'collate',
      collation: normalizeCollation(textArgument(name, 'A collation')),
      args: [treeOf(this)],
    })
  }

  /** `this.name`: a field of a struct. */
  getField(name: string): Column {
    return columnOf({ kind: 'field', name: textArgument(name, 'A field name'), args: [treeOf(this)] })
  }

  /** `this[key]`: an array's element, counted from 0, or a map's value. */
  getItem(key: Operand): Column {
    return columnOf({ kind: 'subscript', args: [this, key].map(treeOf) })
  }

  /** `this LIKE pattern` */
  like(pattern: Operand): Column {
    return operator('like', this, pattern)
  }

  /** `this ILIKE pattern`: LIKE without regard to case. */
  ilike(pattern: Operand): Column {
    return operator('ilike', this, pattern)
  }

  /** `this RLIKE regex`: whether a Java regular expression matches anywhere in the string. */
  rlike(regex: Operand): Column {
    return operator('rlike', this, regex)
  }

  /** `contains(this, part)` */
  contains(part: Operand): Column {
    return callOf('contains', [this, part])
  }

  /** `startswith(this, prefix)` */
  startsWith(prefix: Operand): Column {
    return callOf('startswith', [this, prefix])
  }

  /** `endswith(this, suffix)` */
  endsWith(suffix: Operand): Column {
    return callOf('endswith', [this, suffix])
  }

  /** `substring(this, position, length)`, counted from 1. */
  substr(position: Operand, length: Operand): Column {
    return callOf('substring', [this, position, length])
  }

  /** `isnan(this)` */
  isNaN(): Column {
    return callOf('isnan', [this])
  }

  /** `this & other` */
  bitwiseAND(other: Operand): Column {
    return operator('&', this, other)
  }

  /** `this | other` */
  bitwiseOR(other: Operand): Column {
    return operator('|', this, other)
  }

  /** `this ^ other` */
  bitwiseXOR(other: Operand): Column {
    return operator('^', this, other)
  }

  /** `find_in_set(needle, this)`: the position, from 1, of `needle` in this comma-separated list, or 0. */
  findInSet(needle: Operand): Column {
    return callOf('find_in_set', [needle, this])
  }

  /** The form that `parse` gives, for `JSON.stringify`. A live set cannot be stored. */
  toJSON(): StoredExpression {
    return writeStored(parseDeferred(treeOf(this), false), DEFAULT_LIMITS)
  }
}
