import { formatTime } from '../../runtime/intervals/time-of-day.ts'
import { type DataType, TIME, typeSql } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { valueSql } from '../sql/print-value.ts'
import type { ExpressionNode, LiteralType } from './form.ts'

/** Any reader of JSON keeps this many digits. */
const SAFE_DIGITS = 15

/** The node for a value. Undefined if SQL has no literal for it either, as for NaN. */
export function literalNode(value: Value, type: DataType): ExpressionNode | undefined {
  if (['void', 'boolean', 'string', 'int'].includes(type.kind)) return value as ExpressionNode
  if (type.kind === 'bigint' && typeof value === 'number' && (value | 0) !== value) return value
  if (type.kind === 'time' && type.precision > TIME.precision) {
    // The count of digits gives the type.
    const [seconds, fraction = ''] = formatTime(value as number).split('.')
    return { op: 'literal', type: 'TIME', text: `${seconds}.${fraction.padEnd(type.precision, '0')}` }
  }
  const sql = valueSql(value, type)
  if (sql.startsWith('CAST')) return undefined
  // What is left is text in quotes with no escapes, or a numeral and its suffix.
  const text = sql.split("'")[1] ?? sql.replace(/[A-Z]+$/, '')
  const isPlain = type.kind === 'decimal' && type.scale > 0 && type.precision <= SAFE_DIGITS
  if (isPlain && String(Number(text)) === text) return Number(text)
  return { op: 'literal', type: typeSql(type).replace(/\(.*/, '') as LiteralType, text }
}

/** The items of an IN list, with each run of `literal` nodes of one type as one `literals`. */
export function packed(items: readonly ExpressionNode[]): ExpressionNode[] {
  const result: ExpressionNode[] = []
  let run: { type: LiteralType; texts: string[] } | undefined
  for (const item of items) {
    if (typeof item !== 'object' || item?.op !== 'literal') {
      run = undefined
      result.push(item)
    } else if (item.type !== run?.type) {
      run = { type: item.type, texts: [item.text] }
      result.push(item)
    } else if (run.texts.push(item.text) === 2) result[result.length - 1] = { op: 'literals', ...run }
  }
  return result
}
