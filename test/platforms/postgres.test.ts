// `toWhere` against a Postgres server, in a cluster of its own that listens only on loopback.

import { execFileSync } from 'node:child_process'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { type Database, postgresOn } from '../features/where/databases.ts'
import { fuzz } from '../features/where/fuzz.ts'
import { expectIndexesToServe } from '../features/where/indexes.ts'
import { expectLongListsToWork } from '../features/where/long-lists.ts'
import { expectRecipesToWork } from '../features/where/recipes.ts'
import { freePort } from '../support/free-port.ts'

/** Debian keeps the server's programs off the PATH. */
const DEBIAN = '/usr/lib/postgresql'
const programs = existsSync(DEBIAN) ? join(DEBIAN, String(Math.max(...readdirSync(DEBIAN).map(Number))), 'bin') : ''

const folder = mkdtempSync(join(tmpdir(), 'scheelite-postgres-'))
const data = join(folder, 'data')
const port = await freePort()
const client = new pg.Client({ host: '127.0.0.1', port, user: 'postgres', database: 'postgres' })
let database: Database

/** Postgres does not run as root. */
const idOf = (flag: string) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }))
const owner = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined
const run = (program: string, ...args: string[]) =>
  execFileSync(join(programs, program), ['-D', data, ...args], { ...owner, cwd: folder, stdio: 'pipe' })

beforeAll(async () => {
  if (owner) chownSync(folder, owner.uid, owner.gid)
  // The default collation is a language's, as on most servers.
  run(
    'initdb',
    '-U',
    'postgres',
    '-A',
    'trust',
    '-E',
    'UTF8',
    '--locale=C',
    '--locale-provider=icu',
    '--icu-locale=en',
    '--no-sync',
  )
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off`
  run('pg_ctl', '-l', join(folder, 'log'), '-o', settings, '-w', 'start')
  await client.connect()
  database = await postgresOn(client)
})

afterAll(async () => {
  await client.end()
  if (existsSync(join(data, 'postmaster.pid'))) run('pg_ctl', '-m', 'immediate', 'stop')
  rmSync(folder, { recursive: true })
})

test('keeps the rows that test keeps, and never fails', async () => {
  const { trials, failures } = await fuzz(database, 3, 1500, 4)
  expect(failures.slice(0, 3)).toEqual([])
  expect(trials.filter(({ where }) => where.exact).length).toBeGreaterThan(0.85 * trials.length)
})

test('searches its indexes', () => expectIndexesToServe(database))

test('takes lists of 100,000 values', () => expectLongListsToWork(database))

test('the recipes work', () => expectRecipesToWork(port))
