import * as arrow from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { compileTuned } from '../../../src/api/compiling.ts'
import { compile, interpret } from '../../../src/index.ts'
import { thrownBy, upTo } from '../../support/engines.ts'
import { CASES, TABLES, table, timeZone } from './arrow-cases.ts'

const engines = [compile, interpret, (sql, options = {}) => compileTuned(sql, options, { simd: false })]

describe.each(Object.entries(TABLES))('a table of %s', (_, given) => {
  test.each(CASES)('select and count agree on %s', (sql, ids) => {
    for (const engine of engines) {
      const { select, count } = engine(sql, { timeZone })
      expect([[...select(given)], count(given)]).toEqual([ids, ids.length])
    }
  })
})

describe('columns that apache-arrow padded with NULLs', () => {
  const names = table.schema.fields.map(({ name }) => name).filter((name) => !['time', 'nothing'].includes(name))
  const long = arrow.makeVector(new Int32Array(70))

  test.each(names)('%s', (name) => {
    // Padding the first chunk of these revives the value that lies behind it, in apache-arrow's own rows too.
    const x = table.batches[['i8', 'i16', 'i32'].includes(name) ? 1 : 0].getChild(name)
    const padded = new arrow.RecordBatch({ x: x.data[0], long: long.data[0] })
    const batches = [new arrow.Table({ x, long }), padded]
    const tests = ['x IS NOT NULL', "string(x) LIKE '%1%'", ...(name === 'tags' ? [] : ['x = x'])]
    if (/text|coded/.test(name)) tests.push("x IN ('mango', '')", "x < 'mango'")
    if (/^([iuf]\d|dec)/.test(name)) tests.push('x <= 1', 'x IN (0, 1, 5)')
    for (const sql of tests) {
      const expected = [...interpret(sql).select({ x })]
      for (const engine of engines) {
        const { select } = engine(sql)
        for (const batch of batches) expect([...select(batch)], sql).toEqual(expected)
      }
    }
    const isNull = compile('x IS NULL')
    const nullRows = upTo(70).filter((i) => i >= x.length || x.get(i) === null)
    for (const batch of batches) expect([...isNull.select(batch)]).toEqual(nullRows)
    expect(isNull.count(padded.slice(20, 30))).toBe(10)
    expect([...isNull.select(padded.slice(1, 5))]).toEqual(upTo(4).filter((i) => nullRows.includes(i + 1)))
  })

  test('a row that is not NULL must still be in the buffers', () => {
    const parts = { length: 3, nullCount: 1, nullBitmap: Uint8Array.of(0b101) }
    const short = arrow.makeData({ type: new arrow.Int32(), data: Int32Array.of(1), ...parts })
    const field = arrow.makeData({ type: new arrow.Int32(), data: Int32Array.of(1) })
    const struct = arrow.makeData({
      type: new arrow.Struct([new arrow.Field('n', field.type)]),
      children: [field],
      ...parts,
    })
    for (const data of [short, struct]) {
      expect(thrownBy(() => compile('x IS NULL').count({ x: arrow.makeVector(data) })).code).toBe('INVALID_BATCH')
    }
  })
})

describe('arithmetic on times without a schema', () => {
  const hours = (count: number) => count * 3_600_000
  const given = new arrow.Table({
    sent: arrow.vectorFromArray([hours(0), hours(2), null], new arrow.TimestampMillisecond('UTC')),
    done: arrow.vectorFromArray([hours(1), hours(5), hours(1)], new arrow.TimestampMillisecond('UTC')),
    wait: arrow.vectorFromArray([3600n, 7200n, 0n], new arrow.DurationSecond()),
  })
  const rows = [
    { sent: new Date(hours(0)), done: new Date(hours(1)), wait: 'PT1H' },
    { sent: new Date(hours(2)), done: new Date(hours(5)), wait: 'PT2H' },
    { sent: null, done: new Date(hours(1)), wait: 'PT0S' },
  ]
  const three = "TIMESTAMP '1970-01-01 03:00:00Z'"

  test.each([
    ['sent + wait < now()', [0, 1]],
    [`sent + wait < ${three}`, [0]],
    [`sent + wait - INTERVAL 2 HOURS < ${three}`, [0, 1]],
    [`sent + wait * 2 - wait > ${three}`, [1]],
    [`${three} BETWEEN sent AND sent + wait`, [1]],
    [`done - wait IN (${three})`, [1]],
    [`coalesce(sent + wait, ${three}) >= ${three}`, [1, 2]],
    ['coalesce(done - sent, INTERVAL 0 SECONDS) < INTERVAL 2 HOURS', [0, 2]],
    ['if(sent IS NULL, INTERVAL 1 DAY, done - sent) > INTERVAL 2 HOURS', [1, 2]],
  ])('%s', (sql, ids) => {
    for (const engine of engines) {
      const { select, filter } = engine(sql)
      expect([[...select(given)], filter(rows)]).toEqual([ids, ids.map((id) => rows[id])])
    }
  })

  test('only a table may have the timestamp last', () => {
    const { count } = compile(`wait + sent < ${three}`)
    expect([count(given), thrownBy(() => count(rows)).code]).toEqual([1, 'INVALID_ROW_VALUE'])
  })

  test.each(['year(sent + wait)', 'greatest(done - sent, INTERVAL 0 SECONDS)', 'day + 1 < current_date()'])(
    '%s asks for a schema',
    (sql) => expect(thrownBy(() => compile(sql)).reason).toContain('give a schema'),
  )
})
