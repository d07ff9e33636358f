// Where a value without a schema is compared with text, it may be text, but also a number, a boolean or a date.

import { isNullConstant, type Typed, typed } from '../../language/tree/typed.ts'
import { isIsoDatetime, parseTimestampNtz, withSeconds } from '../../runtime/datetime/text.ts'
import { readingsOf } from '../../runtime/values/untyped-vs-text.ts'
import { UNTYPED_VS_DATE, UNTYPED_VS_TEXT, UNTYPED_VS_TIMESTAMP } from '../../types/coercion.ts'
import { ANY, type DataType, STRING, sameType, VOID } from '../../types/data-type.ts'
import { sessionMode } from './casts.ts'
import { readAs } from './columns.ts'
import { allInList, examine, isLiteral, isValueList } from './constants.ts'
import type { Context } from './context.ts'

/**
 * Casts the operands of a comparison or IN to a type that compares by each value's kind. Undefined if STRING will do.
 */
export function untypedVsText(operands: readonly Typed[], context: Context): Typed[] | undefined {
  if (!operands.some(({ type }) => type === ANY)) return undefined
  const texts = operands.filter(({ type }) => type !== ANY && type !== VOID)
  if (texts.length === 0 || !texts.every(({ type }) => sameType(type, STRING))) return undefined
  const type = untypedTypeFor(texts, context)
  return type === STRING ? undefined : operands.map((node) => retyped(node, type, context))
}

/** UNTYPED_VS_TEXT is correct for any text but dates. STRING is chosen only because it is faster. */
function untypedTypeFor(texts: readonly Typed[], context: Context): DataType {
  const allAre = (test: (text: unknown) => boolean): boolean =>
    texts.every((node) => {
      if (isValueList(node)) return allInList(node, context, test)
      return isNullConstant(node) || (isLiteral(node) && examine(node, context, test))
    })
  if (allAre(isIsoMoment)) return allAre(hasNoTime) ? UNTYPED_VS_DATE : UNTYPED_VS_TIMESTAMP
  return allAre(isOnlyText) ? STRING : UNTYPED_VS_TEXT
}

export function isIsoMoment(text: unknown): boolean {
  return (text as string).length >= 10 && isIsoDatetime(text) && parseTimestampNtz(withSeconds(text)) !== null
}

export function hasNoTime(text: unknown): boolean {
  return !(text as string).includes(':')
}

/** Letters that occur in no number or boolean, not even in words such as `Infinity` or `yes`. */
const LETTER_OF_PLAIN_TEXT = /[bcdghjkmpqvwxz]/i

/** `bind` calls this for every text parameter, so one quick search decides most of them. */
export function isOnlyText(text: unknown): boolean {
  return LETTER_OF_PLAIN_TEXT.test(text as string) || readingsOf(text).length === 0
}

function retyped(node: Typed, type: DataType, context: Context): Typed {
  if (node.type === ANY) {
    return node.kind === 'column'
      ? readAs(node, type, context)
      : context.operator('readAs', [node], type, node.span, sessionMode(context))
  }
  if (isLiteral(node) || isValueList(node)) return typed(node, type, node.args, node.span)
  return context.operator('unchanged', [node], type, node.span)
}
