// What the option `lenient` changes in a tree. The readers handle its effect on reading a column.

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
 * Rewrites an IN that mixes numbers and non-numeric text, which Spark would cast to numbers. The list's numbers become
 * text instead. An untyped subject that is a number still compares with them by value.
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
 * Two untyped values may turn out not to be comparable, and then the second counts as NULL. This pass runs after the
 * subquery pass, which looks for plain equalities to index.
 */
export function withLenientComparisons(node: Typed, context: Context): Typed {
  if (!context.settings.lenient) return node
  // The value bound to the variable may have become NULL.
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
