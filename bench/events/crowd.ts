import { EVENT_SCHEMA, loadEvents, loadMixedEvents } from '../data/events.ts'
import { sequence } from '../data/random.ts'
import { loadScheelite } from '../scheelite.ts'

const ZONES = ['UTC', 'UTC', 'Europe/Paris', '+05:30', 'UTC']

const TERMS: ((n: number) => string)[] = [
  (n) => `code > ${200 + (n % 300)}`,
  (n) => `id IN (${sequence(5 + (n % 40), (i) => i * (n + 1) ** 2)})`,
  (n) => `zip IN (${sequence(2 + (n % 30), (i) => `'${10_000 + n + i}'`)})`,
  (n) => `price < ${n}.5`,
  (n) => `ts < '2024-01-0${1 + (n % 9)} 12:00'`,
  (n) => `hour(ts) <> ${n % 24} AND month(ts) > 1`,
  (n) => `url LIKE '%/${n}%'`,
  (n) => `url LIKE ANY (${sequence(20, (i) => `'${['%', '', '%'][n % 3]}/${n + i}${['%', '%', ''][n % 3]}'`)})`,
  (n) => `url RLIKE '/${n}+'`,
  (n) => `lower(method) <> 'm${n}'`,
  (n) => `coalesce(retries, 0) < ${n % 5}`,
]

/** Runs a thousand other filters, so that whatever code they share has met every type and shape. */
export async function runOtherFilters(): Promise<void> {
  const { compile } = await loadScheelite()
  const [plain, mixed] = [loadEvents(200), loadMixedEvents(200)]
  const converted = plain.map((event) => ({ ...event, id: BigInt(event.id), ts: new Date(event.ts), price: 1.5 }))
  const inputs = [plain, mixed, converted, plain.map((event) => new Map(Object.entries(event)))]
  for (let n = 0; n < 1000; n++) {
    const sql = `(${TERMS[n % TERMS.length](n)}) ${n % 3 ? 'AND' : 'OR'} (${TERMS[n % 7](n + 1)})`
    const { filter, test } = compile(sql, { schema: n % 2 ? EVENT_SCHEMA : undefined, timeZone: ZONES[n % 5] })
    const rows: object[] = inputs[(n >> 1) % inputs.length]
    filter(rows)
    rows.forEach(test)
  }
}
