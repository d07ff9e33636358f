// Where a value without a schema is compared with text, it may be text, but also a number, a boolean or a date.
import { call, type Typed, typed } from '../expr/typed.ts'
import { identity } from '../runtime/cast/plan.ts'
import { isIsoDatetime, parseTimestampNtz } from '../runtime/datetime/text.ts'
import { readingsOf } from '../runtime/values/beside-text.ts'
import { rowConverter } from '../runtime/values/row-values.ts'
import { BESIDE_DATE, BESIDE_TEXT, BESIDE_TIME, typeKey } from '../types/coercion.ts'
import { ANY, type DataType, STRING, sameType, VOID } from '../types/data-type.ts'
import { readAs } from './columns.ts'
import type { Context } from './context.ts'

/** The operands of a comparison or IN in one type that lets each value decide, or undefined where STRING will do. */
export function besideText(operands: readonly Typed[], context: Context): Typed[] | undefined {
  if (!operands.some(({ type }) => type === ANY)) return undefined
  const texts = operands.filter(({ type }) => type !== ANY && type !== VOID)
  if (texts.length === 0 || !texts.every(({ type }) => sameType(type, STRING))) return undefined
  const type = typeBeside(texts)
  return type === STRING ? undefined : operands.map((node) => retyped(node, type, context))
}

/** The one place that looks at the constants' values. BESIDE_TEXT is right for all but dates; STRING is only faster. */
function typeBeside(texts: readonly Typed[]): DataType {
  const allAre = (test: (text: string) => boolean): boolean =>
    texts.every((node) => {
      if (node.kind === 'values') return (node.values as string[]).every(test)
      return node.kind === 'constant' && (node.value === null || test(node.value as string))
    })
  if (allAre((text) => isIsoDatetime(text) && parseTimestampNtz(text) !== null)) {
    return allAre((text) => !text.includes(':')) ? BESIDE_DATE : BESIDE_TIME
  }
  return allAre((text) => readingsOf(text).length === 0) ? STRING : BESIDE_TEXT
}

function retyped(node: Typed, type: DataType, context: Context): Typed {
  if (node.kind === 'column' && node.type === ANY) return readAs(node, type, context)
  if (node.type !== ANY && (node.kind === 'constant' || node.kind === 'values')) {
    return typed(node, type, node.args, node.span)
  }
  const operation = context.operation('read_as', `${node.type} AS ${typeKey(type)}`, () =>
    node.type === ANY
      ? {
          run: rowConverter('A column without a schema', type, context.settings.timeZone),
          raises: true,
          nullable: true,
        }
      : { run: identity },
  )
  return call(operation, type, [node], node.span)
}
