// Dates and timestamps are computed as integers, since the types of a database have another range than Spark's.

import { DAYS_PER_400_YEARS as CYCLE, SECONDS_PER_DAY as DAY } from '../../runtime/datetime/calendar.ts'
import { MICROS_PER_SECOND as SECOND } from '../../runtime/datetime/convert.ts'
import { MICROS_PER_DAY } from '../../runtime/datetime/shifts.ts'
import { BIGINT, type DataType, INT, isIntegral, TIMESTAMP } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Calendar, Rule } from './dialect.ts'
import { bitsOf, boundOfValue, type Checked, integerOperation, narrowed, plain, whole } from './numbers.ts'
import { type Sql, sql } from './sql.ts'
import { type Call, called, nameOf, type Term } from './term.ts'
import type { Translator } from './translator.ts'
import { clocksOf, isFixed, zoneOf } from './zones.ts'

/** Of a column, whose years have four digits. */
export const MOST_DAYS = 3_000_000
export const MOST_MICROS = MOST_DAYS * MICROS_PER_DAY

const MONTHS_PER_CYCLE = 4800
const CHECKED = { bits: 64, wraps: false }
const WRAPPING_DAYS = { bits: 32, wraps: true }

export const floorMod = (value: Sql, divisor: number): Sql => sql`((${value} % ${divisor} + ${divisor}) % ${divisor})`

export function floorDiv(value: Sql, divisor: number, translator: Translator): Sql {
  return translator.once(value, (x) => sql`(${x} / ${divisor} - CASE WHEN ${x} % ${divisor} < 0 THEN 1 ELSE 0 END)`)
}

function localSeconds(micros: Sql, type: DataType, node: Call, translator: Translator): Sql {
  return clocksOf(zoneOf(type, translator), node, translator).toLocal(floorDiv(micros, SECOND, translator))
}

const boundOf = (term: Term): number => term.bound ?? Infinity

function sum(a: Term & Partial<Checked>, b: Term & Partial<Checked>, translator: Translator): Checked {
  const result = integerOperation('+', a, b, CHECKED, translator)
  return { ...result, mayOverflow: Boolean(result.mayOverflow || a.mayOverflow || b.mayOverflow) }
}

/** Moves a timestamp to another second, at most `reach` seconds away, and keeps the fraction. */
function moved(
  micros: Term & Partial<Checked>,
  reach: number,
  to: (seconds: Sql) => Sql,
  translator: Translator,
): Checked {
  let result: Checked | undefined
  const value = translator.once(micros.sql, (x) => {
    const distance = translator.once(floorDiv(x, SECOND, translator), (seconds) => sql`(${to(seconds)} - ${seconds})`)
    return translator.once(distance, (seconds) => {
      // In two halves, since the distance may overflow where the result does not.
      const half = integerOperation('*', { sql: seconds, bound: reach }, whole(SECOND / 2), CHECKED, translator)
      result = sum(sum({ ...micros, sql: x }, half, translator), half, translator)
      return result.sql
    })
  })
  return { ...(result as Checked), sql: value }
}

export function castMoment(operand: Term, from: DataType, node: Call, translator: Translator): Checked {
  const to = node.type
  if (to.kind === 'date') {
    const days = floorDiv(localSeconds(operand.sql, from, node, translator), DAY, translator)
    return { sql: days, bound: boundOf(operand) / MICROS_PER_DAY + 2, mayOverflow: false }
  }
  const clocks = clocksOf(zoneOf(from.kind === 'date' ? to : TIMESTAMP, translator), node, translator)
  if (from.kind !== 'date')
    return moved(operand, DAY, to.kind === 'timestamp' ? clocks.fromLocal : clocks.toLocal, translator)
  const seconds = clocks.fromLocal(sql`(CAST(${operand.sql} AS BIGINT) * ${DAY})`)
  return integerOperation(
    '*',
    { sql: seconds, bound: (boundOf(operand) + 1) * DAY },
    whole(SECOND),
    CHECKED,
    translator,
  )
}

/** The calendar repeats every 400 years, so the database sees only days that it can hold. */
export function addMonths(days: Sql, months: Sql, translator: Translator): Sql {
  return translator.both(days, months, (d, m) => {
    const within = translator.dialect.calendar.addMonths(
      sql`(${d} % ${CYCLE})`,
      sql`(${m} % ${MONTHS_PER_CYCLE})`,
      translator,
    )
    return sql`(${within} + CAST(${d} / ${CYCLE} + ${m} / ${MONTHS_PER_CYCLE} AS BIGINT) * ${CYCLE})`
  })
}

function monthsLater(days: Term, months: Term, translator: Translator): Checked {
  const bound = boundOf(days) + 31 * boundOf(months)
  return narrowed({ sql: addMonths(days.sql, months.sql, translator), bound }, 32, false, translator)
}

function plusMonths(micros: Term, months: Term, node: Call, translator: Translator): Checked {
  const { change } = clocksOf(zoneOf(node.type, translator), node, translator)
  const later = (given: Sql): Sql =>
    translator.once(given, (local) => {
      const days = addMonths(floorDiv(local, DAY, translator), months.sql, translator)
      return sql`(${days} * ${DAY} + ${floorMod(local, DAY)})`
    })
  return moved(micros, (31 * boundOf(months) + 2) * DAY, (seconds) => change(seconds, later), translator)
}

function plusDays(micros: Term, days: Term, node: Call, translator: Translator): Checked {
  const { change } = clocksOf(zoneOf(node.type, translator), node, translator)
  const later = (local: Sql): Sql => sql`(${local} + CAST(${days.sql} AS BIGINT) * ${DAY})`
  return moved(micros, (boundOf(days) + 2) * DAY, (seconds) => change(seconds, later), translator)
}

const wholeDays = (micros: Term): Term => ({
  sql: sql`(${micros.sql} / ${MICROS_PER_DAY})`,
  bound: boundOf(micros) / MICROS_PER_DAY,
})

/** The months, days and microseconds of a calendar interval, which has no term of its own. */
function calendarParts(node: Call, translator: Translator): Term[] {
  const known = translator.known<readonly Value[]>(node.args[1])
  if (!known) return translator.refuse(node, 'a calendar interval must be known')
  return [INT, INT, BIGINT].map((type, i) => ({
    sql: translator.parameter({ type, get: (binding) => known.get(binding)[i] }),
    bound: translator.ask((binding) => boundOfValue(known.get(binding)[i], type)),
  }))
}

const shift: Rule = (node, translator) => {
  const moment = translator.term(node.args[0])
  const { kind } = node.args[1].type
  const done = (result: Checked, ...amount: Term[]): Term =>
    called(node, [moment, ...amount], result, result.mayOverflow)
  if (kind === 'interval') {
    const [months, days, micros] = calendarParts(node, translator)
    return done(sum(plusDays(plusMonths(moment, months, node, translator), days, node, translator), micros, translator))
  }
  const amount = translator.term(node.args[1])
  if (kind === 'year_month') return done(plusMonths(moment, amount, node, translator), amount)
  const known = translator.known<number>(node.args[1])
  const isUnderADay = known && translator.ask((binding) => Math.abs(Number(known.get(binding))) < MICROS_PER_DAY)
  if (isUnderADay || isFixed(zoneOf(node.type, translator))) return done(sum(moment, amount, translator), amount)
  // Each full 24 hours count as a day of the calendar.
  const rest = { sql: sql`(${amount.sql} % ${MICROS_PER_DAY})`, bound: MICROS_PER_DAY }
  return done(sum(plusDays(moment, wholeDays(amount), node, translator), rest, translator), amount)
}

/** A call of two operands. */
function binary(compute: (a: Term, b: Term, translator: Translator, node: Call) => Checked): Rule {
  return (node, translator) => {
    const [a, b] = node.args.map((arg) => translator.term(arg))
    const result = compute(a, b, translator, node)
    return called(node, [a, b], result, result.mayOverflow)
  }
}

const plusDaysOfDate = binary((a, b, translator) => integerOperation('+', a, b, WRAPPING_DAYS, translator))
const minusDaysOfDate = binary((a, b, translator) => integerOperation('-', a, b, WRAPPING_DAYS, translator))

const shiftDate = binary((days, amount, translator, node) =>
  node.args[1].type.kind === 'year_month'
    ? monthsLater(days, amount, translator)
    : integerOperation('+', days, wholeDays(amount), WRAPPING_DAYS, translator),
)

const difference = binary((end, start, translator, node) => {
  const { type } = node.args[0]
  if (type.kind === 'date') {
    const days = integerOperation('-', end, start, CHECKED, translator)
    return integerOperation('*', days, whole(MICROS_PER_DAY), CHECKED, translator)
  }
  const zone = zoneOf(type, translator)
  if (isFixed(zone)) return integerOperation('-', end, start, CHECKED, translator)
  const [a, b] = [end, start].map((term) => moved(term, DAY, clocksOf(zone, node, translator).toLocal, translator))
  if (a.mayOverflow || b.mayOverflow) translator.refuse(node, 'these timestamps may lie at the end of their range')
  return integerOperation('-', a, b, CHECKED, translator)
})

const multiplyInterval = binary((interval, factor, translator, node) => {
  if (!isIntegral(node.args[1].type)) translator.refuse(node, 'an interval can be multiplied only by an integer')
  return integerOperation('*', interval, factor, { bits: bitsOf(node.type) as number, wraps: false }, translator)
})

/** A call that multiplies its operand. */
function scaled(factor: number): Rule {
  return (node, translator) => {
    const operand = translator.term(node.args[0])
    const bits = bitsOf(node.args[0].type) && bitsOf(node.type)
    if (!bits) return translator.refuse(node, `${nameOf(node)} must be given an integer`)
    const result = integerOperation('*', operand, whole(factor), { bits, wraps: false }, translator)
    return called(node, [operand], result, result.mayOverflow)
  }
}

/** 1970 began on a Thursday, and Monday is 0. */
export const weekdayOf = (days: Sql): Sql => sql`((${days} % 7 + 10) % 7)`

export function dateField(name: Parameters<Calendar['field']>[0], days: Sql, translator: Translator): Sql {
  return translator.dialect.calendar.field(name, sql`(${days} % ${CYCLE})`)
}

const year = plain(
  ([days], translator) =>
    translator.once(days, (d) => sql`(${dateField('year', d, translator)} + ${d} / ${CYCLE} * 400)`),
  2 ** 23,
)

function timeField(unit: number, count: number): Rule {
  return (node, translator) => {
    const moment = translator.term(node.args[0])
    const seconds = localSeconds(moment.sql, node.args[0].type, node, translator)
    return called(node, [moment], { sql: sql`(${floorMod(seconds, unit * count)} / ${unit})`, bound: count })
  }
}

export const datetimeRules: Record<string, Rule> = {
  shift,
  shiftDate,
  difference,
  multiplyInterval,
  negateInterval: scaled(-1),
  addDays: plusDaysOfDate,
  subtractDays: minusDaysOfDate,
  'dates.date_add.moved': plusDaysOfDate,
  'dates.date_sub.moved': minusDaysOfDate,
  'dates.datediff': minusDaysOfDate,
  'dates.add_months': binary(monthsLater),
  'dates.timestamp_seconds': scaled(SECOND),
  'dates.timestamp_millis': scaled(1000),
  'dates.year': year,
  'dates.quarter': plain(([days], translator) => sql`((${dateField('month', days, translator)} + 2) / 3)`, 4),
  'dates.month': plain(([days], translator) => dateField('month', days, translator), 12),
  'dates.day': plain(([days], translator) => dateField('day', days, translator), 31),
  'dates.dayofyear': plain(([days], translator) => dateField('dayofyear', days, translator), 366),
  'dates.dayofweek': plain(([days]) => sql`((${days} % 7 + 11) % 7 + 1)`, 7),
  'dates.weekday': plain(([days]) => weekdayOf(days), 7),
  'dates.hour.ofMoment': timeField(3600, 24),
  'dates.minute.ofMoment': timeField(60, 60),
  'dates.second.ofMoment': timeField(1, 60),
}
