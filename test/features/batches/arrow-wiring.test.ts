// An Arrow table wherever rows may stand: in `filter`, and in `tables`.
import * as arrow from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { compile, query } from '../../../src/index.ts'
import { engines, queryEngines, thrownBy, upTo } from '../../support/engines.ts'
import { CASES, TABLES, table, timeZone } from './arrow-cases.ts'

const idsOf = (rows) => rows.map(({ id }) => id)

describe.each(Object.entries(TABLES))('a table of %s', (_, given) => {
  test.each(CASES)('filter keeps the rows that select does for %s', (sql, ids) => {
    for (const engine of Object.values(engines)) expect(idsOf(engine(sql, { timeZone }).filter(given))).toEqual(ids)
  })

  test("filter gives the library's own rows", () => {
    const [[found], own] = [compile('id = 6').filter(given), [...given][6]]
    expect([found.constructor, found.day, found.u64, found.text]).toEqual([own.constructor, own.day, own.u64, own.text])
  })

  test.each([
    ['missing IS NULL', 'UNRESOLVED_COLUMN.WITH_SUGGESTION'],
    ['time > 0', 'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES'],
    ['i32 + 1 > 0', 'ARITHMETIC_OVERFLOW'],
  ])('filter fails as count does for %s', (sql, code) => {
    const { filter, count } = compile(sql)
    expect([filter, count].map((method) => thrownBy(() => method(given)).code)).toEqual([code, code])
  })

  test.each(CASES)('in `tables` it has its own types for %s', (sql, ids) => {
    for (const run of Object.values(queryEngines)) {
      expect(idsOf(run(`SELECT id FROM t WHERE ${sql}`, { tables: { t: given }, timeZone }))).toEqual(ids)
    }
  })

  test('in `tables` it may have a schema', () => {
    const t = { rows: given, schema: 'id STRING, dec9 DECIMAL(12,4), day DATE, time TIME' }
    expect(
      query('SELECT id, string(dec9) AS price, day, string(time) AS time FROM t WHERE id = 1', {
        tables: { t },
        timeZone,
      }),
    ).toEqual([{ id: '1', price: '0.3000', day: new Date('2024-01-01'), time: '00:00:01' }])
    expect(idsOf(query("SELECT * FROM t WHERE time = TIME '00:00:02'", { tables: { t: given } }))).toEqual([2])
  })

  test.each(CASES)('a subquery beside %s changes no type', (sql, ids) => {
    const options = { tables: { t: upTo(9, (id) => ({ id })) }, timeZone }
    for (const engine of Object.values(engines)) {
      expect([...engine(`(${sql}) AND id IN (SELECT id FROM t)`, options).select(given)]).toEqual(ids)
    }
  })
})

describe('other tables', () => {
  test('a record batch, a slice and an empty table are filtered', () => {
    const { filter } = compile('size(list) = 2')
    expect([table.batches[1], table.slice(3, 7), table.slice(0, 0)].map((part) => idsOf(filter(part)))).toEqual([
      [5],
      [5],
      [],
    ])
  })

  test('a column in `tables` may have any name', () => {
    const names = ['__proto__', 'constructor', 'toJSON', 'then', 'length']
    const quoted = names.map((name) => `\`${name}\``)
    const fields = names.map((name) => new arrow.Field(name, new arrow.Int32()))
    const children = names.map((_, i) => arrow.makeData({ type: new arrow.Int32(), data: Int32Array.of(i) }))
    const t = new arrow.RecordBatch(
      new arrow.Schema(fields),
      arrow.makeData({ type: new arrow.Struct(fields), children, length: 1 }),
    )
    for (const run of Object.values(queryEngines)) {
      expect(run(`SELECT array(${quoted}) AS held FROM t`, { tables: { t } })).toEqual([{ held: [0, 1, 2, 3, 4] }])
    }
  })
})
