import { type Booking, cacheBookings, loadBookings } from '../data/bookings.ts'
import type { Flight } from '../data/flights.ts'
import { type Filter, timeFilter } from '../harness/filtering.ts'
import { figure, outcomeTable, targetTable, verdict } from '../harness/report.ts'
import { mapValues, type Suite, type Trial } from '../harness/suite.ts'
import { loop } from '../rows/hand-tuned.ts'
import { loadScheelite, WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'

const BY_HAND = 'by hand'
const SCHEMA = 'id INT, delay INT, distance INT, ts TIMESTAMP, email STRING, path STRING, labels ARRAY<STRING>'
const NOW = Date.UTC(2001, 0, 13)
const DAY = 86_400_000

/** Spark's Murmur3 of an INT, with its seed of 42. */
function hashInt(value: number): number {
  const rotate = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by))
  let hash =
    (Math.imul(rotate(42 ^ Math.imul(rotate(Math.imul(value, 0xcc9e2d51), 15), 0x1b873593), 13), 5) + 0xe6546b64) ^ 4
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return hash ^ (hash >>> 16)
}

const API_PATH = /^\/api\/v\d+\/(bookings|seats)\//

const FILTERS: Record<string, [sql: string, byHand: (row: Booking) => boolean]> = {
  'an email domain': [
    "length(email) > 20 AND lower(email) LIKE '%@example.com'",
    ({ email }) => email !== null && email.length > 20 && email.toLowerCase().endsWith('@example.com'),
  ],
  'a route by regex': [
    "path RLIKE '^/api/v\\\\d+/(bookings|seats)/' AND NOT endswith(path, '.png')",
    ({ path }) => API_PATH.test(path) && !path.endsWith('.png'),
  ],
  'recent weekend mornings': [
    'ts > current_timestamp() - INTERVAL 10 DAYS AND dayofweek(ts) IN (1, 7) AND hour(ts) < 12',
    ({ ts }) => {
      const millis = ts.getTime()
      const weekday = (Math.floor(millis / DAY) + 4) % 7
      return millis > NOW - 10 * DAY && (weekday === 0 || weekday === 6) && millis % DAY < DAY / 2
    },
  ],
  'a rollout bucket': [
    'pmod(hash(int(id)), 100) < 10 AND abs(coalesce(delay, 0)) > 5',
    ({ id, delay }) => ((hashInt(id) % 100) + 100) % 100 < 10 && Math.abs(delay ?? 0) > 5,
  ],
  labels: [
    "array_contains(labels, 'wifi') AND NOT exists(labels, label -> startswith(label, 'd')) AND size(labels) > 2",
    ({ labels }) => labels.includes('wifi') && !labels.some((label) => label.startsWith('d')) && labels.length > 2,
  ],
}

function trials([sql, byHand]: (typeof FILTERS)[string]): Record<string, Trial> {
  const reference = byHand as unknown as (row: Flight) => boolean
  const compiled = async (schema?: string): Promise<Filter> =>
    (await loadScheelite()).compile(sql, { schema, clock: () => NOW }).filter
  const filters: Record<string, () => Promise<Filter>> = {
    [WITH_SCHEMA]: () => compiled(SCHEMA),
    [WITHOUT_SCHEMA]: () => compiled(),
    [BY_HAND]: async () => loop(reference),
  }
  return mapValues(
    filters,
    (build) => async () => timeFilter(await build(), loadBookings() as unknown as Flight[], reference),
  )
}

export const functions: Suite = {
  trials: mapValues(FILTERS, trials),
  prepare: cacheBookings,
  report: (outcomes) => [
    'Filters with functions, beside a loop written for the data at hand: ASCII text, UTC, and no check of any type.',
    outcomeTable('median ns per row', outcomes),
    targetTable(
      ['time over the code by hand (1.3x or less)', WITH_SCHEMA, WITHOUT_SCHEMA],
      Object.entries(outcomes).map(([name, row]) => [
        name,
        ...[WITH_SCHEMA, WITHOUT_SCHEMA].map((contender) =>
          verdict(figure(row[contender]) / figure(row[BY_HAND]), { atMost: 1.3 }),
        ),
      ]),
    ),
  ],
}
