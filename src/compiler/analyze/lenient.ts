// What the option `lenient` changes in a tree. Reading a column is the readers' part.

import { constant, type Typed, withArgs } from '../../language/tree/typed.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { isNumeral } from '../../runtime/values/untyped-vs-text.ts'
import { isUntypedVsText } from '../../types/coercion.ts'
import { ANY, arrayType, BOOLEAN, isNumeric, NUMBER, STRING } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { castList } from './cast-lists.ts'
import { coerce } from './casts.ts'
import { allInList, examine, isLiteral, isValueList } from './constants.ts'
import type { Context } from './context.ts'
import { evaluatedOnce } from './operands.ts'

/**
 * The operands of IN where numbers meet words, which Spark would cast to numbers. The numbers in the list become text
 * instead, which a value without a schema meets by value if it is a number.
 */
export function numbersWithWords(operands: readonly Typed[], context: Context): readonly Typed[] {
  const isNoText = ({ type }: Typed): boolean => isNumeric(type) || type === BOOLEAN
  const hasWord = (node: Typed): boolean =>
    node.type === STRING &&
    (isValueList(node) ? !allInList(node, context, isNumeral) : isLiteral(node) && !examine(node, context, isNumeral))
  const [subject, ...items] = operands
  const takesBoth = subject.type === ANY || subject.type === STRING || isNumeric(subject.type)
  if (!context.settings.lenient || !takesBoth || !operands.some(isNoText) || !items.some(hasWord)) return operands
  const asText = (node: Typed): Typed | Typed[] =>
    isValueList(node) ? castList(node, STRING, context) : coerce(node, STRING, context)
  return [
    isNoText(subject) ? context.operator('unchanged', [coerce(subject, NUMBER, context)], ANY, subject.span) : subject,
    ...items.flatMap((item) => (isNoText(item) ? asText(item) : item)),
  ]
}

/**
 * Two values without a schema may turn out not to be comparable, and then the second counts as NULL. This runs after
 * the subqueries, which look for plain equalities to index.
 */
export function withLenientComparisons(node: Typed, context: Context): Typed {
  if (!context.settings.lenient) return node
  // What it stands for may have become NULL.
  if (node.kind === 'variable') return { ...node, nullable: true }
  const args = node.args.map((arg) => withLenientComparisons(arg, context))
  const [first, ...others] = args
  const mayClash = (node.kind === 'compare' || node.kind === 'in') && isUntyped(first.type)
  if (!mayClash || isUntypedVsText(first.type)) return withArgs(node, args)
  return evaluatedOnce(first, node.span, context, (value) => {
    const guarded = (other: Typed): Typed =>
      other.kind === 'values' && other.values.length > 0
        ? context.operator('decidingItem', [constant(arrayType(other.type), other.values as Value), value], other.type)
        : isValueList(other)
          ? other
          : context.operator('ifComparable', [other, value], other.type, other.span)
    return withArgs(node, [value, ...others.map(guarded)])
  })
}
