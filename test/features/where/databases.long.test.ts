import { PGlite } from '@electric-sql/pglite'
import { PGLiteSocketServer } from '@electric-sql/pglite-socket'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { freePort } from '../../support/free-port.ts'
import { idsWhere, openSqlite, postgresOn } from './databases.ts'
import { FAULTS } from './faults.ts'
import { faultIn, fuzz, type Trial } from './fuzz.ts'
import { expectLongListsToWork } from './long-lists.ts'
import { unreached } from './reach.ts'
import { expectRecipesToWork } from './recipes.ts'

const SEED = Number(process.env.WHERE_SEED ?? 2)

const pglite = new PGlite()
afterAll(() => pglite.close())

/** Postgres alone knows regions, and so runs the steps that only these need. */
const NEEDS_REGIONS = expect.stringMatching(
  /^(…\(…, … \+ \(… - …\) % …\)|…\(…, …\)|… = …|\(… - CASE WHEN.*|CASE WHEN … = … THEN … ELSE … END|\(… % …\))$/,
)

describe.each([await postgresOn(pglite), await openSqlite()])('$dialect', (database) => {
  const { dialect } = database
  let run: { trials: Trial[]; failures: string[] }
  beforeAll(async () => {
    run = await fuzz(database, SEED, 1500, 8)
  })

  test('keeps the rows that test keeps, and never fails', () => {
    expect(run.failures.slice(0, 3)).toEqual([])
    expect(run.trials.filter(({ where }) => where.exact).length).toBeGreaterThan(0.85 * run.trials.length)
  })

  test('has judged every translation', () => {
    const left = unreached(dialect, run.trials)
    expect(left).toEqual(dialect === 'sqlite' ? left.map(() => NEEDS_REGIONS) : [])
    expect(unreached(dialect, run.trials.slice(0, 10)).length).toBeGreaterThan(50)
  })

  test.each(FAULTS[dialect])('shows the planted fault that %s', async (_name, from, to) => {
    for (const trial of run.trials) {
      const text = trial.where.text.replace(from, to)
      if (text === trial.where.text) continue
      // Class 22 is an error that a row causes. Any other would only show that the fault was planted badly.
      const isShown = await idsWhere(database, { ...trial.where, text }).then(
        (ids) => faultIn(ids, trial) !== undefined,
        (error) => String(error.code).startsWith('22'),
      )
      if (isShown) return
    }
    expect.unreachable('No filter shows it.')
  })

  test('takes lists of 100,000 values', () => expectLongListsToWork(database))
})

test('the recipes work', async () => {
  const port = await freePort()
  const server = new PGLiteSocketServer({ db: pglite, host: '127.0.0.1', port, maxConnections: 2 })
  await server.start()
  onTestFinished(() => server.stop())
  await expectRecipesToWork(port)
})
