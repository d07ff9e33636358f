import { PGlite } from '@electric-sql/pglite'
import { afterAll, describe, expect, test } from 'vitest'
import { openSqlite, postgresOn } from './databases.ts'
import { fuzz } from './fuzz.ts'
import { expectIndexesToServe } from './indexes.ts'

const pglite = new PGlite()
afterAll(() => pglite.close())

describe.each([await postgresOn(pglite), await openSqlite()])('$dialect', (database) => {
  test('keeps the rows that test keeps', async () => {
    const { trials, failures } = await fuzz(database, 1, 120)
    expect(failures.slice(0, 3)).toEqual([])
    expect(trials.filter(({ where }) => where.exact).length).toBeGreaterThan(100)
  })

  test('searches its indexes', () => expectIndexesToServe(database))
})
