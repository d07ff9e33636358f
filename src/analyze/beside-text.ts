// Where a value without a schema is compared with text, it may be text, but also a number, a boolean or a date.

import { type Typed, typed } from '../expr/typed.ts'
import { isIsoDatetime, parseTimestampNtz, withSeconds } from '../runtime/datetime/text.ts'
import { readingsOf } from '../runtime/values/beside-text.ts'
import { BESIDE_DATE, BESIDE_TEXT, BESIDE_TIME } from '../types/coercion.ts'
import { ANY, type DataType, STRING, sameType, VOID } from '../types/data-type.ts'
import { sessionMode } from './casts.ts'
import { readAs } from './columns.ts'
import { examine, examineList, isLiteral, isValueList } from './constants.ts'
import type { Context } from './context.ts'

/** The operands of a comparison or IN in one type that lets each value decide, or undefined where STRING will do. */
export function besideText(operands: readonly Typed[], context: Context): Typed[] | undefined {
  if (!operands.some(({ type }) => type === ANY)) return undefined
  const texts = operands.filter(({ type }) => type !== ANY && type !== VOID)
  if (texts.length === 0 || !texts.every(({ type }) => sameType(type, STRING))) return undefined
  const type = typeBeside(texts, context)
  return type === STRING ? undefined : operands.map((node) => retyped(node, type, context))
}

/** BESIDE_TEXT is right for all but dates. STRING is only faster. */
function typeBeside(texts: readonly Typed[], context: Context): DataType {
  const allAre = (test: (text: string) => boolean): boolean =>
    texts.every((node) => {
      if (isValueList(node)) return examineList(node, context, (list) => (list as string[]).every(test))
      return isLiteral(node) && examine(node, context, (text) => text === null || test(text as string))
    })
  if (allAre((text) => text.length >= 10 && isIsoDatetime(text) && parseTimestampNtz(withSeconds(text)) !== null)) {
    return allAre((text) => !text.includes(':')) ? BESIDE_DATE : BESIDE_TIME
  }
  return allAre(isOnlyText) ? STRING : BESIDE_TEXT
}

/** The letters that are in no number, and in no word for one or for a boolean, such as `Infinity` or `yes`. */
const LETTER_OF_PLAIN_TEXT = /[bcdghjkmpqvwxz]/i

/** `bind` asks this of each text that it is given, so most are settled by one quick search. */
function isOnlyText(text: string): boolean {
  return LETTER_OF_PLAIN_TEXT.test(text) || readingsOf(text).length === 0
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
