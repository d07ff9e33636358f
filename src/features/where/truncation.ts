import { SECONDS_PER_DAY as DAY } from '../../runtime/datetime/calendar.ts'
import { MICROS_PER_SECOND as SECOND } from '../../runtime/datetime/convert.ts'
import { addMonths, dateField, floorDiv, floorMod, weekdayOf } from './datetime.ts'
import type { Rule } from './dialect.ts'
import { boundOfType } from './numbers.ts'
import { type Sql, sql } from './sql.ts'
import { type Call, nameOf, type Term } from './term.ts'
import type { Translator } from './translator.ts'
import { clocksOf, zoneOf } from './zones.ts'

const SECONDS = new Map(Object.entries({ DAY, DD: DAY, HOUR: 3600, MINUTE: 60 }))

/** The unit in upper case, and the other argument. That lies far inside its range, so that nothing overflows. */
function operandsOf(node: Call, unitAt: number, translator: Translator): [unit: string, value: Term] {
  const unit = translator.known<string>(node.args[unitAt])
  if (!unit) return translator.refuse(node, `the unit of ${nameOf(node)} must be known`)
  const value = translator.term(node.args[1 - unitAt])
  if (!((value.bound ?? Infinity) < boundOfType(node.type) / 2))
    translator.refuse(node, 'its argument may lie at the end of its range')
  return [translator.ask((binding) => unit.get(binding).toUpperCase()), value]
}

function firstDayOf(unit: string, days: Sql, node: Call, translator: Translator): Sql {
  return translator.once(days, (d) => {
    const start = (field: 'day' | 'dayofyear'): Sql => sql`(${d} - ${dateField(field, d, translator)} + 1)`
    if (unit === 'WEEK') return sql`(${d} - ${weekdayOf(d)})`
    if (['MONTH', 'MON', 'MM'].includes(unit)) return start('day')
    if (['YEAR', 'YYYY', 'YY'].includes(unit)) return start('dayofyear')
    if (unit !== 'QUARTER') return translator.refuse(node, `it has no ${nameOf(node)} for this unit`)
    return addMonths(start('day'), sql`((1 - ${dateField('month', d, translator)}) % 3)`, translator)
  })
}

const ofDate: Rule = (node, translator) => {
  const [unit, { sql: days, fails, bound = 0 }] = operandsOf(node, 1, translator)
  return { sql: firstDayOf(unit, days, node, translator), fails, bound: bound + 366 }
}

const ofTimestamp: Rule = (node, translator) => {
  const [unit, { sql: micros, fails, bound = 0 }] = operandsOf(node, 0, translator)
  const start = (): Sql => {
    const seconds = floorDiv(micros, SECOND, translator)
    if (unit === 'SECOND') return seconds
    const clocks = clocksOf(zoneOf(node.type, translator), node, translator)
    const step = SECONDS.get(unit)
    if (step)
      return clocks.change(seconds, (local) => translator.once(local, (x) => sql`(${x} - ${floorMod(x, step)})`))
    const days = firstDayOf(unit, floorDiv(clocks.toLocal(seconds), DAY, translator), node, translator)
    return clocks.fromLocal(sql`(${days} * ${DAY})`)
  }
  return { sql: sql`(${start()} * ${SECOND})`, fails, bound: bound + 368 * DAY * SECOND }
}

const unixSeconds: Rule = (node, translator) => {
  if (node.args[0].type.kind !== 'timestamp' || !translator.known(node.args[1])) {
    translator.refuse(node, 'it has unix_timestamp only for a TIMESTAMP')
  }
  const { sql: micros, fails } = translator.term(node.args[0])
  return { sql: sql`(${micros} / ${SECOND})`, fails, bound: 2 ** 63 / SECOND }
}

export const truncationRules: Record<string, Rule> = {
  'dates.trunc.truncated': ofDate,
  'dates.date_trunc.truncated': ofTimestamp,
  'dates.to_unix_timestamp.unixSeconds': unixSeconds,
}
