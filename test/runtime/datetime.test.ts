import { afterEach, describe, expect, test, vi } from 'vitest'
import { civilFromDays, daysFromCivil, weekday } from '../../src/runtime/datetime/calendar.ts'
import * as convert from '../../src/runtime/datetime/convert.ts'
import { patternFormatter } from '../../src/runtime/datetime/pattern-format.ts'
import { patternParser } from '../../src/runtime/datetime/pattern-parse.ts'
import * as text from '../../src/runtime/datetime/text.ts'
import { findZone, timeZone, UTC } from '../../src/runtime/datetime/zone.ts'
import { toWhole } from '../../src/runtime/numbers/whole.ts'
import { ExpressionError } from '../../src/types/errors.ts'
// Recorded from Spark 4.3.0 as [zone, input, pattern if any, answer]. An answer of "!CODE" is an error, and
// DATETIME_OVERFLOW stands for Java's ArithmeticException, to which Spark gives no class.
import answers from './datetime-answers.json'

const whole = (digits) => toWhole(BigInt(digits))

function outcome(run) {
  try {
    return run()
  } catch (error) {
    if (error instanceof ExpressionError) return `!${error.code}`
    throw error
  }
}

// Each is [what to run, how to read its input, how to read Spark's answer].
const operations = {
  parseDate: [text.parseDate, String, whole],
  parseTimestamp: [text.parseTimestamp, String, whole],
  parseTimestampNtz: [text.parseTimestampNtz, String, whole],
  formatDate: [text.formatDate, whole, String],
  formatTimestamp: [text.formatTimestamp, whole, String],
  formatTimestampNtz: [text.formatTimestampNtz, whole, String],
  dateToTimestamp: [convert.dateToTimestamp, whole, whole],
  timestampToDate: [convert.timestampToDate, whole, whole],
  toLocalMicros: [convert.toLocalMicros, whole, whole],
  fromLocalMicros: [convert.fromLocalMicros, whole, whole],
  zone: [(id) => findZone(id)?.id ?? null, String, String],
  parse: [(input, zone, pattern) => patternParser(pattern)(input, zone), String, whole],
  format: [(input, zone, pattern) => patternFormatter(pattern)(input, zone), whole, String],
}

describe.each(Object.keys(operations))('%s agrees with Spark', (name) => {
  const [run, readInput, readAnswer] = operations[name]
  test.each(answers[name].map((row) => [row.slice(0, -1), row.at(-1)]))('%j', ([zone, input, pattern], answer) => {
    const expected = answer === null || answer.startsWith('!') ? answer : readAnswer(answer)
    expect(outcome(() => run(readInput(input), timeZone(zone), pattern))).toBe(expected)
  })
})

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

test('the calendar agrees with Date on every day of a 400-year cycle that spans year 0', () => {
  const wrong = []
  for (let days = -800_000; days < -650_000; days++) {
    const date = new Date(days * 86_400_000)
    const { year, month, day } = civilFromDays(days)
    const isSame = year === date.getUTCFullYear() && month === date.getUTCMonth() + 1 && day === date.getUTCDate()
    if (!isSame || daysFromCivil(year, month, day) !== days || (weekday(days) + 1) % 7 !== date.getUTCDay()) {
      wrong.push(days)
    }
  }
  expect(wrong).toEqual([])
})

test('a time alone means today in its zone', () => {
  vi.useFakeTimers({ now: Date.UTC(2024, 0, 15, 23) })
  expect(text.parseTimestamp('T12', UTC)).toBe(Date.UTC(2024, 0, 15, 12) * 1000)
  expect(text.parseTimestamp('12:00:00+02:00', UTC)).toBe(Date.UTC(2024, 0, 16, 10) * 1000)
})

test('hasZone', () => {
  const zoned = ['2020-01-01 1:2:3Z', '2020-01-01T01:02:03.45-08:00', '1:2:3. UTC']
  const plain = ['2020-01-01', '2020-01-01 01:02:03 ', '2020-01-01 01:02:03.456\n', '1:2:33.']
  expect([...zoned, ...plain].filter(text.hasZone)).toEqual(zoned)
})

test('an unknown zone is an error that names it', () => {
  expect(() => timeZone('Mars/Olympus')).toThrow(/INVALID_TIMEZONE.*Mars\/Olympus/)
})

test('a zone sees a summer time of one week', () => {
  const zone = timeZone('America/Boa_Vista')
  const hours = [7, 10, 16].map((day) => zone.offsetAt(Date.UTC(2000, 9, day) / 1000) / 3600)
  expect(hours).toEqual([-4, -3, -4])
})

test('a zone asks Intl about two questions for each year that it sees once', () => {
  const zone = timeZone('Europe/Madrid')
  const format = vi.spyOn(Intl.DateTimeFormat.prototype, 'format', 'get')
  for (let year = 0; year < 500; year++) zone.offsetAt(year * 2 ** 25)
  expect(format.mock.calls.length).toBeLessThan(1500)
  format.mockRestore()
})

test('a zone asks Intl nothing more about a year that it has seen often', () => {
  const zone = timeZone('Europe/Lisbon')
  const format = vi.spyOn(Intl.DateTimeFormat.prototype, 'format', 'get')
  for (let i = 0; i < 128; i++) zone.offsetAt(1_700_000_000)
  expect(format).toHaveBeenCalled()
  format.mockClear()
  for (let hour = 0; hour < 100; hour++) zone.offsetAt(1_700_000_000 + hour * 3600)
  expect(format).not.toHaveBeenCalled()
})

test('a pattern without a zone reads the local clock', () => {
  expect(patternParser('HH:mm XXX')('01:00 +05:00', null)).toBe(3_600_000_000)
})

test.each([
  ['a zone name that depends on the JVM', () => patternParser('z')('IST', UTC)],
  ['the name of a region', () => patternFormatter('z')(0, timeZone('Europe/Paris'))],
  ['a Julian day', () => patternParser('g')],
  ['a huge pattern', () => patternParser('['.repeat(100_000))],
])('refuses %s', (_, run) => {
  expect(outcome(run)).toBe('!UNSUPPORTED_FEATURE')
})
