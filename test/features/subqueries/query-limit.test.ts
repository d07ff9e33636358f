import { describe, expect, test } from 'vitest'
import { queryEngines, thrownBy, upTo } from '../../support/engines.ts'

/** A table that counts what is read of it. */
function counted(rowAt: (i: number) => unknown, length = 500) {
  const log = { read: 0, isClosed: false }
  function* rows() {
    try {
      while (log.read < length) yield rowAt(log.read++)
    } finally {
      log.isClosed = true
    }
  }
  return { log, rows: rows() }
}

const rowAt = (n: number) => ({ n, kind: `k${n % 3}` })
const all = upTo(500).map(rowAt)

describe.each(Object.entries(queryEngines))('%s', (_, run) => {
  describe.each([undefined, 'n INT, kind STRING'])('with the schema %s', (schema) => {
    test.each([
      ['SELECT n FROM t LIMIT 3', 3],
      ['SELECT 1 FROM t LIMIT :two', 2],
      ['SELECT * FROM T x WHERE x.n % 10 = 9 LIMIT 2', 20],
      ['SELECT DISTINCT kind FROM t WHERE n > 4 LIMIT 3', 8],
      ['SELECT DISTINCT n DIV 3 AS third FROM t LIMIT 100', 298],
      ['SELECT m FROM (SELECT n * 2 AS m FROM t LIMIT 5) WHERE m > 2', 5],
      ['SELECT * FROM (SELECT DISTINCT kind FROM t) LIMIT 2', 2],
      ['WITH odd AS (SELECT n FROM t WHERE n % 2 = 1) SELECT n FROM odd WHERE n > 2 LIMIT 2', 6],
      ['WITH a AS (SELECT n FROM t), t AS (SELECT n FROM u) SELECT n FROM a LIMIT 2', 2],
      ['SELECT a FROM t AS renamed(a, b) LIMIT 2', 2],
      ['SELECT n FROM t WHERE n IN (SELECT n FROM u) LIMIT 1', 8],
      ['SELECT n FROM t WHERE EXISTS (SELECT 1 FROM u WHERE u.n = t.n + 1) LIMIT 2', 9],
      ['SELECT n FROM t WHERE n < 0 LIMIT 1', 500],
      ['SELECT n FROM t WHERE n + 499 IN (SELECT n FROM t) LIMIT 1', 500],
      ['SELECT n FROM u WHERE n IN (SELECT n FROM t) LIMIT 1', 500],
      ['WITH a AS (SELECT n FROM t) SELECT n FROM a WHERE n + 499 IN (SELECT n FROM a) LIMIT 1', 500],
    ])('%s reads %d rows', (sql, read) => {
      const over = (rows) =>
        run(sql, { params: { two: 2 }, tables: { t: { rows, schema }, u: [{ n: 7 }, { n: 9 }].values() } })
      const { log, rows } = counted(rowAt)
      expect(over(rows)).toEqual(over(all))
      expect(log).toEqual({ read, isClosed: true })
    })
  })

  test('LIMIT 0 reads only what it needs to know the columns', () => {
    const [typed, untyped] = [counted(rowAt), counted(rowAt)]
    expect(run('SELECT n FROM t LIMIT 0', { tables: { t: { rows: typed.rows, schema: 'n INT' } } })).toEqual([])
    expect(run('SELECT n FROM t LIMIT 0', { tables: { t: untyped.rows } })).toEqual([])
    expect([typed.log.read, untyped.log.read]).toEqual([0, 1])
  })

  test('an empty table has every column', () => {
    for (const sql of ['SELECT x FROM t LIMIT 1', 'SELECT x FROM (SELECT * FROM t LIMIT 1)']) {
      expect(run(sql, { tables: { t: [].values() } })).toEqual([])
    }
  })

  test('a column that only later rows have is found, by name and by *', () => {
    const sparse = (n: number) => (n === 2 ? { n, late: true } : n > 5 ? { n, never: true } : { n })
    const over = (sql: string) => run(sql, { tables: { t: counted(sparse).rows } })
    expect(over('SELECT n FROM t WHERE late LIMIT 1')).toEqual([{ n: 2 }])
    expect(over('SELECT * FROM t WHERE n > 0 LIMIT 2')).toEqual([
      { n: 1, late: null },
      { n: 2, late: true },
    ])
  })

  test.each([
    ['SELECT knid FROM t LIMIT 1', rowAt, 'UNRESOLVED_COLUMN.WITH_SUGGESTION'],
    ['SELECT 1 / (n - 2) FROM t LIMIT 5', rowAt, 'DIVIDE_BY_ZERO'],
    ['SELECT n FROM t LIMIT 5', (n: number) => (n < 2 ? { n } : null), 'INVALID_ROW_VALUE'],
  ])('%s fails, and closes its table', (sql, make, code) => {
    const { log, rows } = counted(make)
    expect(thrownBy(() => run(sql, { tables: { t: rows } })).code).toBe(code)
    expect(log.isClosed).toBe(true)
  })
})
