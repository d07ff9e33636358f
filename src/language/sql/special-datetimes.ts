import { isTimeOfDay } from '../../runtime/datetime/text.ts'
import { type DataType, TIMESTAMP } from '../../types/data-type.ts'

export const DAYS_FROM_TODAY = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }))

/** Whether it is 'epoch', 'now', 'today', 'yesterday' or 'tomorrow', or a time without a date. */
export function isSpecialDatetime(text: unknown, type: DataType): boolean {
  if (typeof text !== 'string') return false
  const word = text.trim().toLowerCase()
  return word === 'epoch' || word === 'now' || DAYS_FROM_TODAY.has(word) || (type === TIMESTAMP && isTimeOfDay(text))
}
